import { decodeChunks, Undecodable } from "./encoding.js";
import type { Source } from "./source.js";

/** A part of a line, cut to a width around a column. */
export interface LinePart {
  readonly text: string;
  /** How many characters of the line come before it. */
  readonly skipped: number;
  readonly continues: boolean;
}

/** The text of a file up to its end, or up to bytes that are not text. */
export function* textOf({ chunks }: Source): Generator<string, void> {
  try {
    yield* decodeChunks(chunks);
  } catch (error) {
    if (!(error instanceof Undecodable)) throw error;
    yield error.before;
  }
}

export function headOf(source: Source, length: number): { text: string; isWhole: boolean } {
  let text = "";
  for (const chunk of textOf(source)) {
    text += chunk;
    if (text.length > length) return { text: text.slice(0, length), isWhole: false };
  }
  return { text, isWhole: true };
}

/** Holds only that part in memory: a minified file is one line of any length. */
export function linePartOf(
  source: Source,
  line: number,
  column: number,
  width: number,
): LinePart | undefined {
  const skipped = column <= width * 0.75 ? 0 : column - Math.floor(width / 2);
  let [current, passed, text] = [1, 0, ""];
  let endedInReturn = false;
  for (const chunk of textOf(source)) {
    const start = endedInReturn && chunk.startsWith("\n") ? 1 : 0;
    endedInReturn = chunk.endsWith("\r");
    const pieces = chunk.slice(start).split(/\r\n?|\n/);
    for (const [index, piece] of pieces.entries()) {
      if (index > 0 && ++current > line) return { text, skipped, continues: false };
      if (current < line) continue;
      text += piece.slice(Math.max(skipped - passed, 0));
      passed += piece.length;
      if (text.length > width) return { text: text.slice(0, width), skipped, continues: true };
    }
  }
  return current === line ? { text, skipped, continues: false } : undefined;
}
