import { HEADER } from "../emit/module.js";

const REACH = 500;
/** A formatter may put a pragma before the header, so it need not be the first line. */
export function hasHeader(text: string, header = HEADER): boolean {
  return new RegExp(`^\\W*(?:comment\\W*)?${header}`, "m").test(text.slice(0, REACH));
}
