// Reads JSON and YAML files, and finds the line and column of any value in them. This file reads
// schemas and sidecars whole; `samples.ts` streams samples of any size.
//
//   a.yaml, with the text "types:\n  Order: {}"
//   -> value { types: { Order: {} } }, and locate(["types", "Order"]) gives a.yaml:2:3

import { refuse } from "../model/diagnostic.js";
import type { Document } from "../model/host.js";
import { locator } from "./locate.js";
import { parsePiece } from "./parse.js";
import { seekValue, takePiece } from "./piece.js";
import { skipGap } from "./scan.js";
import { EMPTY, MIB, type Parsers, type Source } from "./source.js";
import { TextWindow } from "./text-window.js";
import { readYaml } from "./yaml.js";

const MAX_SIZE = 64 * MIB;

/** A schema or sidecar. Its extension tells JSON from YAML, or else its first character. */
export function readDocument(source: Source, parsers: Parsers): Document {
  const { file } = source;
  if (source.size > MAX_SIZE) {
    refuse(
      `The file is larger than ${MAX_SIZE / MIB} MiB, the limit for a schema or sidecar. Split it, or list it under samples if it is data.`,
      { file },
    );
  }
  const window = new TextWindow(source);
  window.extend(Infinity);
  if (isYaml(file, window.excerpt.text)) return readYaml(file, window.excerpt, parsers);

  if (!seekValue(window)) refuse(EMPTY, { file });
  const role = /\.codegen\.json$/i.test(file) ? "sidecar" : "schema";
  const piece = takePiece(window);
  const { value, hasRepeats } = parsePiece(piece, role, parsers);
  if (seekValue(window)) {
    const second = takePiece(window);
    // Stray text has a better explanation than this one.
    parsePiece(second, role, parsers);
    refuse(
      "A second value starts here, but a schema or sidecar is one value. Remove it, or list the file under samples.",
      second.excerpt.placeAt(second.start),
    );
  }
  return { file, value, locate: locator(piece, hasRepeats) };
}

function isYaml(file: string, text: string): boolean {
  if (/\.ya?ml$/i.test(file)) return true;
  return !/\.(?:json[cl5]?|ndjson)$/i.test(file) && !/[{[]/.test(text.charAt(skipGap(text, 0)));
}
