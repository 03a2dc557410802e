// Describes the wire format of a model for other tools. Every target starts from the JSON Schema
// that `document.ts` writes.
//
//   a field `placedAt: Date`, read from the key placed_at
//   -> "placed_at": { "type": "string", "format": "date-time" }

import type { Diagnostic } from "../model/diagnostic.js";
import { jsonText } from "../model/json.js";
import { schemaDocument, type ExportInput } from "./document.js";
import { withExportHeader } from "./header.js";
import { inLanguage } from "./languages.js";
import { wireTypes } from "./wire-types.js";

/**
 * Describes the wire format as `schema` (JSON Schema 2020-12), as `wire-types` (TypeScript) or in a
 * language of quicktype. Throws a `CodegenError` for any other target.
 */
export async function exportWireFormat(
  input: ExportInput,
  target: string,
  notices: Diagnostic[] = [],
): Promise<string> {
  const describe = async (): Promise<string> => {
    if (target === "schema" || target === "json-schema")
      return `${jsonText(schemaDocument(input), 2)}\n`;
    if (target === "wire-types") return wireTypes(input);
    return inLanguage(input, target, notices);
  };
  return withExportHeader(await describe(), target);
}
