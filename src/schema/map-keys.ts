import { distinct } from "../model/collections.js";
import { isVocabulary } from "../model/constraint.js";
import type { MapKeys } from "../model/shape.js";
import type { Builder } from "./builder.js";
import { flattenAllOf, valuesOf } from "./conjunction.js";
import { target, type Schema } from "./schema.js";

/** The keys that `propertyNames` lists. Its check stays, and is what refuses the others. */
export function listedKeys(builder: Builder, parts: readonly Schema[]): MapKeys | undefined {
  const { typesKeys, checks } = builder.options;
  const schemas = typesKeys ? parts.flatMap((part) => part.propertyNames ?? []) : [];
  const names = listedTexts(schemas);
  // Every object has a `toString`, so that key could not have the type of the values.
  if (!names?.length || names.some((name) => name in Object.prototype)) return undefined;
  const named = schemas.map(target).find((schema) => schema.isNamed);
  return {
    names,
    open: !checks || (builder.open && isVocabulary(names)),
    definition: named && builder.named(named),
  };
}

/** All the texts that may fit these schemas, if `enum`, `const` or a choice of them lists those. */
function listedTexts(schemas: readonly Schema[]): string[] | undefined {
  const parts = flattenAllOf(schemas);
  const values = valuesOf(parts);
  if (values) return distinct(values.filter((value) => typeof value === "string"));
  for (const { branches } of parts.flatMap((part) => part.choices)) {
    const lists = branches.map((branch) => listedTexts([branch]));
    if (lists.every((list) => list !== undefined)) return distinct(lists.flat());
  }
  return undefined;
}
