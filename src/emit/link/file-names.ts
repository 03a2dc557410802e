import { isAscii } from "../../model/text.js";
import { respell } from "../../model/words.js";

export const INDEX_FILE = "index";
export const HELPERS_FILE = "helpers";
export const SHARED_FILE = "shared";

/** Test runners take these for files of tests. */
const TEST_FILES = ["test", "spec"];
const TAKEN = new Set([INDEX_FILE, HELPERS_FILE, SHARED_FILE, ...TEST_FILES]);
/** Windows takes these for devices, whatever their extension. */
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;

/** File systems allow 255 bytes, and a temporary name is longer than its file's. */
const MAX_ASCII_LENGTH = 100;
const MAX_LENGTH = 50;

/**
 * The file for a type, without an extension: `OrderLine` gives `order-line`. Names that some file
 * system cannot tell apart give the same file, so none needs a number that could shift.
 */
export function fileNameFor(typeName: string): string {
  const folded = respell(typeName.normalize("NFKC"), "kebab").toUpperCase().toLowerCase();
  const name = Array.from(folded.normalize("NFC"))
    .slice(0, isAscii(folded) ? MAX_ASCII_LENGTH : MAX_LENGTH)
    .join("");
  if (name === "") return "type";
  return TAKEN.has(name) || DEVICE.test(name) ? `${name}-type` : name;
}
