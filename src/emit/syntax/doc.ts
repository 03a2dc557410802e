import { builders, printer } from "prettier/doc";
import { isAscii } from "../../model/text.js";

export { builders };
export type Doc = builders.Doc;

export const WIDTH = 100;

/** Whether text fits on a line at some depth. Wide characters are left to the printer to measure. */
export function fitsLine(text: string, depth: number): boolean {
  return text.length + 2 * depth <= WIDTH && isAscii(text);
}

/** Not the opposite of `fitsLine`: text with wide characters is neither. */
export function isTooLong(text: string, depth: number): boolean {
  return text.length + 2 * depth > WIDTH && isAscii(text);
}

export function indented(text: string, depth: number): string {
  return "  ".repeat(depth) + text;
}

/** Lays a document out as Prettier would at this depth. */
export function layOut(doc: Doc, depth: number): string {
  const placed = builders.align(2 * depth, [indented("", depth), doc]);
  return printer.printDocToString(placed, { printWidth: WIDTH, tabWidth: 2 }).formatted;
}
