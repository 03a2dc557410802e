import { isScalar, type Json } from "../model/json.js";
import { listed, quoted } from "../model/text.js";
import { flattenAllOf, intersect, kindOfValue, typeKinds, type Kinds } from "./conjunction.js";
import type { Messages } from "./messages.js";
import { branchesOf, type Schema } from "./schema.js";

/** Reports `enum` and `const` values that a `type` rules out. Returns the schemas that list them. */
export function noteRuledOutValues(schemas: readonly Schema[], messages: Messages): Set<Schema> {
  const noted = new Set<Schema>();
  for (const schema of schemas) {
    if (!schema.values && schema.all.length + schema.choices.length === 0) continue;
    const parts = flattenAllOf([schema]);
    const kinds = intersect(parts.map(typeKinds));
    const isNullable = parts.some((part) => part.nullable);
    // A named list may be narrowed on purpose where it is used.
    const inline = [...schema.all, ...branchesOf(schema)].filter((part) => !part.isNamed);
    for (const lister of [schema, ...inline]) {
      const values = (lister.values ?? []).filter((value) =>
        value === null && (isNullable || lister.nullable) ? false : !kinds.has(kindOfValue(value)),
      );
      if (values.length === 0 || kinds.size === 0 || noted.has(lister)) continue;
      noted.add(lister);
      const remedy = remedyFor(values, kinds, lister);
      const outcome =
        values.length === lister.values?.length && lister === schema && !isNullable
          ? "so nothing fits here"
          : `so ${values.length > 1 ? "they are" : "it is"} refused`;
      const message = `The "type" rules out the listed ${listed(values.map(quoted), "and", 4)}, ${outcome}. ${remedy}`;
      messages.noticeOnce(message, lister.node, ["enum"], remedy);
    }
  }
  return noted;
}

function remedyFor(values: readonly Json[], kinds: Kinds, { node }: Schema): string {
  if (values.every((value) => value === null))
    return node.resource.dialect.openApi && node.resource.dialect.draft < 2020
      ? 'Add "nullable: true", or quote it if it is text.'
      : 'Add "null" to "type", or quote it if it is text.';
  if (kinds.has("string") && values.every(isScalar))
    return 'Put text in quotes, as in "01" or "true", or else correct "type".';
  return kinds.has("array")
    ? 'For the elements of an array, "enum" goes in "items".'
    : 'Correct the list or the "type".';
}
