import type { Diagnostic } from "../model/diagnostic.js";
import type { Naming } from "../model/shape.js";
import type { RuleSetting } from "../rules/rules.js";
import { breakUpDeepShapes } from "./deep-shapes.js";
import type { ExportOptions } from "./exports.js";
import { nameProperties } from "./properties.js";
import { shareFields } from "./shared-fields.js";
import { aliasTags } from "./tag-aliases.js";
import { nameTypes } from "./types.js";

/** The last pass over a model: names for its properties, for the fields that types share, and for its types. */
export function nameModel(
  options: ExportOptions & { readonly naming: Naming },
): RuleSetting["name"] {
  return (given, labels) => {
    const diagnostics: Diagnostic[] = [];
    const shared = shareFields(
      nameProperties(breakUpDeepShapes(given), options.naming, diagnostics),
    );
    const definitions = new Map(
      [...shared.definitions].map(([id, definition]) => [id, { ...definition, ...labels.get(id) }]),
    );
    const model = { ...shared, definitions };
    const names = nameTypes(model, options);
    return { model: { ...model, tagAliases: aliasTags(model, names) }, names, diagnostics };
  };
}
