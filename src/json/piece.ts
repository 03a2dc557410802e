import { refuse } from "../model/diagnostic.js";
import type { Excerpt } from "./excerpt.js";
import { type Cut, type Scan, scanValue, skipGap } from "./scan.js";
import { TOO_DEEP } from "./source.js";
import type { TextWindow } from "./text-window.js";

/** The text of one top-level value, or of a slice of one. */
export interface Piece {
  /** A slice has brackets in place of the commas at its ends, so offsets stay as in the file. */
  readonly text: string;
  readonly scan: Scan;
  readonly excerpt: Excerpt;
  /** Its offset in the excerpt. */
  readonly start: number;
  /** Whether the excerpt runs to the end of the file. */
  readonly inLastExcerpt: boolean;
}

export interface SliceRequest extends Cut {
  readonly brackets: "[]" | "{}";
}

/** Enough text after a fault to tell what it is. */
const CONTEXT = 200;

/** Moves to the next top-level value, if there is one. */
export function seekValue(window: TextWindow): boolean {
  for (;;) {
    const { text } = window.excerpt;
    const start = skipGap(text, window.position);
    const mayGoOn = start + "```".length > text.length || text.startsWith("/*", start);
    if (window.isLast || !mayGoOn) {
      window.position = start;
      return start < text.length;
    }
    window.extend();
  }
}

/** Takes the value at the window's position, or the next slice of it. */
export function takePiece(window: TextWindow, slice?: SliceRequest): Piece {
  for (;;) {
    const { excerpt, position: start, isLast } = window;
    const scan = scanValue(excerpt.text, start, slice);
    if (scan.stop === "tooDeep") refuse(TOO_DEEP, excerpt.placeAt(scan.end - 1));
    if (!isLast && scan.end + CONTEXT > excerpt.text.length) {
      window.extend();
      continue;
    }
    const end = scan.stop === "malformed" ? excerpt.text.length : scan.end;
    let text = excerpt.text.slice(start, end);
    if (slice && text.startsWith(",")) text = slice.brackets.charAt(0) + text.slice(1);
    if (slice && scan.stop === "cut") text = text.slice(0, -1) + slice.brackets.charAt(1);
    window.position = scan.stop === "cut" ? end - 1 : end;
    return { text, scan, excerpt, start, inLastExcerpt: isLast };
  }
}
