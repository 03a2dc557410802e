import type { Place } from "../model/diagnostic.js";

interface ExactPlace extends Place {
  readonly line: number;
  readonly column: number;
}

/** Part of a file's text, which can turn an offset into a line and column. */
export class Excerpt {
  readonly text: string;
  private readonly start: ExactPlace;
  private lineStarts: number[] | undefined;

  constructor(text: string, start: ExactPlace) {
    this.text = text;
    this.start = start;
  }

  placeAt(offset: number): ExactPlace {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    let breaks = 0;
    for (let most = starts.length; breaks < most;) {
      const middle = (breaks + most) >>> 1;
      if ((starts[middle] ?? 0) <= offset) breaks = middle + 1;
      else most = middle;
    }
    const { file, line, column } = this.start;
    const lineStart = starts[breaks - 1] ?? 1 - column;
    return { file, line: line + breaks, column: offset - lineStart + 1 };
  }
}

function findLineStarts(text: string): number[] {
  const starts: number[] = [];
  if (text.includes("\r")) {
    for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) starts.push(lineEnd.lastIndex);
  } else {
    for (let start = 0; (start = text.indexOf("\n", start) + 1) > 0;) starts.push(start);
  }
  return starts;
}
