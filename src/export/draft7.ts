import { keywordsOf, type JsonSchema, type Keywords } from "./json-schema.js";

/**
 * A schema of types alone, in the draft 7 spellings that code generators read. `adapt` is given
 * each schema after those inside it.
 */
export function inDraft7(schema: JsonSchema, adapt: (schema: Keywords) => Keywords): Keywords {
  const of = (inner: JsonSchema): Keywords => inDraft7(inner, adapt);
  const slot = (inner: JsonSchema | undefined): JsonSchema | undefined =>
    inner === undefined || inner === false ? inner : of(inner);
  const { prefixItems, items, properties, additionalProperties, anyOf, oneOf, ...others } =
    keywordsOf(schema);
  const rest = slot(items as JsonSchema | undefined);
  const fields = Object.entries(properties ?? {}).map(([key, value]) => [key, of(value)] as const);
  return adapt(
    keywordsOf({
      ...others,
      anyOf: (anyOf ?? oneOf)?.map(of),
      properties: properties && Object.fromEntries(fields),
      // Unless a record says that it is closed, generators give it an index signature.
      additionalProperties: slot(additionalProperties ?? (properties && false)),
      ...(prefixItems ? { items: prefixItems.map(of), additionalItems: rest } : { items: rest }),
    }),
  );
}

export function isImpossible(schema: JsonSchema): boolean {
  return "not" in keywordsOf(schema);
}
