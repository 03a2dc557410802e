import type { Diagnostic } from "../model/diagnostic.js";
import { jsonText } from "../model/json.js";
import { schemaDocument, type NamedModel } from "./document.js";
import { withExportHeader } from "./header.js";
import { inLanguage } from "./languages.js";
import { wireTypes } from "./wire-types.js";

/**
 * Describes the wire format as `schema` (JSON Schema 2020-12), as `wire-types` (TypeScript) or in a
 * language of quicktype. Throws a `CodegenError` for any other target.
 */
export async function exportWireFormat(
  analysis: NamedModel,
  target: string,
  notices: Diagnostic[] = [],
): Promise<string> {
  return withExportHeader(await describe(analysis, target, notices), target);
}

async function describe(
  analysis: NamedModel,
  target: string,
  notices: Diagnostic[],
): Promise<string> {
  if (target === "schema" || target === "json-schema")
    return `${jsonText(schemaDocument(analysis), 2)}\n`;
  if (target === "wire-types") return wireTypes(analysis);
  return inLanguage(analysis, target, ["schema", "wire-types"], notices);
}
