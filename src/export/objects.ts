import type { Documented } from "../model/annotations.js";
import { isRequired, wireFieldsOf } from "../model/fields.js";
import { casesOf, objectOf } from "../model/model.js";
import type { Field, MapShape, ObjectShape } from "../model/shape.js";
import type { ExportContext } from "./context.js";
import {
  allOf,
  annotated,
  anyOf,
  forEachKey,
  having,
  type JsonSchema,
  type Keywords,
} from "./json-schema.js";
import { patternExcept } from "./patterns.js";

export function documentation({ doc, deprecated }: Documented): Keywords {
  const reason = typeof deprecated === "string" ? `Deprecated: ${deprecated}` : undefined;
  return {
    description: [doc, reason].filter(Boolean).join("\n\n") || undefined,
    deprecated: deprecated ? true : undefined,
  };
}

/** `groups` and `flatten` change only the decoded value, so they do not show here. */
export function objectSchema(context: ExportContext, shape: ObjectShape): JsonSchema {
  const base = separateBase(context, shape);
  const fields = wireFieldsOf(context.model, base ? { ...shape, base: undefined } : shape);
  const properties = new Map([
    ...(shape.skipped ?? []).map((key): [string, JsonSchema] => [key, true]),
    ...fields.flatMap((field) => aliasesOf(context, field)),
    ...fields.map((field): [string, JsonSchema] => [field.key, fieldSchema(context, field)]),
  ]);
  const ordered = new Map([...fields.map((field) => [field.key, true] as const), ...properties]);
  // With keys in any letter case, none is sure to be there and none is sure to be unknown.
  const isExact = !shape.ignoreCase;
  const required = fields
    .filter((field) => isExact && isRequired(field) && !field.aliases?.length)
    .map((field) => field.key);
  const own: Keywords = {
    type: "object",
    allOf: base === undefined ? undefined : [base],
    properties: Object.fromEntries(ordered),
    required: required.length > 0 ? required : undefined,
    ...(isExact && otherKeys(context, shape, [...properties.keys()])),
  };
  const renamed = fields.filter((field) => field.aliases?.length && field.skip !== "read");
  return isExact && !context.typesOnly
    ? allOf([own, ...renamed.map((field) => oneSpelling(context, field))])
    : own;
}

/** `additionalProperties` does not see the keys of a base, so there they are copied in. */
function separateBase(context: ExportContext, shape: ObjectShape): JsonSchema | undefined {
  const isOpen = (object: ObjectShape | undefined): boolean =>
    object !== undefined && !object.extra && !object.ignoreCase && object.unknownKeys !== "reject";
  const { base } = shape;
  return base && !context.typesOnly && isOpen(shape) && isOpen(objectOf(context.model, base))
    ? context.schemaOf(base)
    : undefined;
}

function fieldSchema(context: ExportContext, field: Field): JsonSchema {
  const isUnchecked = !context.typesOnly && (field.skip === "read" || field.tentative);
  const fallback = field.default === undefined ? field.documentedDefault : field.default;
  return annotated(isUnchecked ? true : context.schemaOf(field.shape), {
    ...documentation(field),
    default: context.typesOnly ? undefined : fallback,
    readOnly: field.skip === "write" || undefined,
    writeOnly: field.skip === "read" || undefined,
  });
}

function aliasesOf(context: ExportContext, field: Field): [string, JsonSchema][] {
  const description = `An older name of ${JSON.stringify(field.key)}.`;
  return (field.aliases ?? []).map((alias) => [
    alias,
    annotated(context.typesOnly ? context.schemaOf(field.shape) : true, {
      description,
      deprecated: true,
    }),
  ]);
}

/** An alias is read only where the current key is absent. */
function oneSpelling(context: ExportContext, field: Field): JsonSchema {
  const aliases = field.aliases ?? [];
  return anyOf([
    having(field.key),
    ...aliases.map((alias) => having(alias, context.schemaOf(field.shape))),
    !isRequired(field) && { properties: forEachKey(aliases, false) },
  ]);
}

function otherKeys(context: ExportContext, shape: ObjectShape, known: readonly string[]): Keywords {
  if (shape.extra) return dynamicKeys(context, shape.extra, known);
  return shape.unknownKeys === "reject" ? { additionalProperties: false } : {};
}

export function mapSchema(context: ExportContext, shape: MapShape): JsonSchema {
  const map = { type: "object", ...dynamicKeys(context, shape, []) };
  const readsEmptyArray = shape.readsEmptyArray === true && !context.typesOnly;
  return anyOf([map, readsEmptyArray && { type: "array", maxItems: 0 }]);
}

function dynamicKeys(context: ExportContext, map: MapShape, known: readonly string[]): Keywords {
  const { value, only } = map;
  if (context.typesOnly || (value.kind !== "keyed" && !only))
    return { additionalProperties: context.schemaOf(value) };
  const cases = casesOf(map);
  const rest = only ? undefined : cases.at(-1);
  const patterns = cases
    .filter((each) => each !== rest)
    .map(({ pattern, shape }) => [patternExcept(pattern, known), context.schemaOf(shape)] as const);
  return {
    patternProperties: patterns.length > 0 ? Object.fromEntries(patterns) : undefined,
    additionalProperties: rest && context.schemaOf(rest.shape),
  };
}
