import { distinct, distinctBy, sole } from "../model/collections.js";
import { isScalar, jsonText, kindOf, type Json } from "../model/json.js";

export type JsonSchema = boolean | Keywords;
export type JsonSchemas = Readonly<Record<string, JsonSchema>>;

/** A schema object. A keyword whose value is `undefined` is absent. */
export interface Keywords {
  readonly [keyword: string]: unknown;
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly enum?: readonly Json[];
  readonly properties?: JsonSchemas;
  readonly patternProperties?: JsonSchemas;
  readonly additionalProperties?: JsonSchema;
  readonly required?: readonly string[];
  readonly prefixItems?: readonly JsonSchema[];
  readonly allOf?: readonly JsonSchema[];
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
}

/** Keywords that affect each other, so two schemas that use one group cannot be merged. */
const RELATED_KEYWORDS = [
  ["properties", "patternProperties", "additionalProperties"],
  ["prefixItems", "items"],
  ["contains", "minContains", "maxContains"],
  ["if", "then", "else"],
];

export function keywordsOf(schema: JsonSchema): Keywords {
  if (typeof schema === "boolean") return schema ? {} : { not: {} };
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}

export function isAnything(schema: JsonSchema): boolean {
  return Object.keys(keywordsOf(schema)).length === 0;
}

/** Puts a title, a description and the like in front of a schema's keywords. */
export function annotated(schema: JsonSchema, annotations: Keywords): JsonSchema {
  return isAnything(annotations) ? schema : { ...keywordsOf(annotations), ...keywordsOf(schema) };
}

export function ofValues(values: readonly Json[]): JsonSchema {
  if (values.length === 0) return false;
  const kinds = distinct(values.map(kindOf));
  const isOneKind = kinds.filter((kind) => kind !== "null").length < 2 && values.every(isScalar);
  const type = isOneKind ? (sole(kinds) ?? kinds) : undefined;
  return values.length === 1 ? { type, const: values[0] } : { type, enum: values };
}

export function ofTypes(types: readonly string[]): JsonSchema {
  return anyOf(types.map((type) => ({ type })));
}

/** A value that satisfies every part: one flat schema, as far as the keywords allow. */
export function allOf(parts: readonly JsonSchema[]): JsonSchema {
  if (parts.includes(false)) return false;
  const [first, ...others] = parts.filter((part) => !isAnything(part)).map(keywordsOf);
  return first ? others.reduce(merge, first) : true;
}

function merge(a: Keywords, b: Keywords): Keywords {
  // These see all their siblings, so each keeps a schema to itself.
  const seesSiblings = (each: Keywords): boolean =>
    "unevaluatedProperties" in each || "unevaluatedItems" in each;
  if (seesSiblings(a)) return { allOf: [a, b] };
  const clashes = (keyword: string): boolean => {
    if (keyword === "required" || keyword === "allOf") return false;
    if (keyword === "properties") return "additionalProperties" in a || "additionalProperties" in b;
    const related = RELATED_KEYWORDS.find((each) => each.includes(keyword));
    if (related) return related.some((each) => each in a);
    return keyword in a && jsonText(a[keyword]) !== jsonText(b[keyword]);
  };
  if (seesSiblings(b) || Object.keys(b).some(clashes))
    return { ...a, allOf: [...(a.allOf ?? []), b] };
  return {
    ...a,
    ...b,
    ...(a.required && b.required && { required: distinct([...a.required, ...b.required]) }),
    ...(a.allOf && b.allOf && { allOf: [...a.allOf, ...b.allOf] }),
    ...(a.properties &&
      b.properties && { properties: mergeProperties(a.properties, b.properties) }),
  };
}

function mergeProperties(a: JsonSchemas, b: JsonSchemas): JsonSchemas {
  const merged = new Map(Object.entries(a));
  for (const [key, schema] of Object.entries(b))
    merged.set(key, allOf([merged.get(key) ?? true, schema]));
  return Object.fromEntries(merged);
}

/** A value that satisfies at least one part. */
export function anyOf(parts: readonly JsonSchema[]): JsonSchema {
  if (parts.some(isAnything)) return true;
  const members = distinctBy(
    parts
      .filter((part) => part !== false)
      .map(keywordsOf)
      .flatMap((part) => (hasOnly(part, "anyOf") ? (part.anyOf ?? []).map(keywordsOf) : [part])),
    (member) => jsonText(member),
  );
  if (members.length < 2) return members[0] ?? false;
  const other = sole(members.filter((member) => member.type !== "null"));
  return (other && members.length === 2 && orNull(other)) || { anyOf: members };
}

function hasOnly(schema: Keywords, keyword: string): boolean {
  return sole(Object.keys(schema)) === keyword;
}

function orNull(schema: Keywords): Keywords | undefined {
  const speaksOfNull = ["$ref", "const", "allOf", "anyOf", "oneOf", "not", "if"];
  if (typeof schema.type !== "string" || speaksOfNull.some((keyword) => keyword in schema))
    return undefined;
  const values = schema.enum && { enum: [...schema.enum, null] };
  return { ...schema, type: [schema.type, "null"], ...values };
}

/** An object that has a key. Strict validators want a required key declared in the same place. */
export function having(key: string, value: JsonSchema = true): Keywords {
  return { properties: { [key]: value }, required: [key] };
}

/** Gives each key the same schema. Without keys, the keyword is left out. */
export function forEachKey(keys: readonly string[], schema: JsonSchema): JsonSchemas | undefined {
  return keys.length > 0 ? Object.fromEntries(keys.map((key) => [key, schema])) : undefined;
}
