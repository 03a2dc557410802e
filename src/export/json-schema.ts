import { distinct, distinctBy, sole } from "../model/collections.js";
import { isScalar, jsonText, kindOf, type Json } from "../model/json.js";

export type Schema = boolean | Keywords;
export type Schemas = Readonly<Record<string, Schema>>;

/** A schema object. A keyword whose value is `undefined` is absent. */
export interface Keywords {
  readonly [keyword: string]: unknown;
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly enum?: readonly Json[];
  readonly properties?: Schemas;
  readonly patternProperties?: Schemas;
  readonly additionalProperties?: Schema;
  readonly required?: readonly string[];
  readonly prefixItems?: readonly Schema[];
  readonly allOf?: readonly Schema[];
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
}

/** Keywords that take their meaning from each other, so two schemas cannot pool them. */
const FAMILIES = [
  ["properties", "patternProperties", "additionalProperties"],
  ["prefixItems", "items"],
  ["contains", "minContains", "maxContains"],
  ["if", "then", "else"],
];

export function keywordsOf(schema: Schema): Keywords {
  if (typeof schema === "boolean") return schema ? {} : { not: {} };
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}

export function isAnything(schema: Schema): boolean {
  return Object.keys(keywordsOf(schema)).length === 0;
}

/** Puts a title, a description and the like in front of a schema's keywords. */
export function annotated(schema: Schema, annotations: Keywords): Schema {
  return isAnything(annotations) ? schema : { ...keywordsOf(annotations), ...keywordsOf(schema) };
}

export function ofValues(values: readonly Json[]): Schema {
  if (values.length === 0) return false;
  const kinds = distinct(values.map(kindOf));
  const isOneKind = kinds.filter((kind) => kind !== "null").length < 2 && values.every(isScalar);
  const type = isOneKind ? (sole(kinds) ?? kinds) : undefined;
  return values.length === 1 ? { type, const: values[0] } : { type, enum: values };
}

export function ofTypes(types: readonly string[]): Schema {
  return either(types.map((type) => ({ type })));
}

/** A value that satisfies every part: one flat schema, as far as the keywords allow. */
export function every(parts: readonly Schema[]): Schema {
  if (parts.includes(false)) return false;
  const [first, ...others] = parts.filter((part) => !isAnything(part)).map(keywordsOf);
  return first ? others.reduce(pool, first) : true;
}

function pool(a: Keywords, b: Keywords): Keywords {
  // These see all their siblings, so each keeps a schema to itself.
  const seesSiblings = (each: Keywords): boolean =>
    "unevaluatedProperties" in each || "unevaluatedItems" in each;
  if (seesSiblings(a)) return { allOf: [a, b] };
  const clashes = (keyword: string): boolean => {
    if (keyword === "required" || keyword === "allOf") return false;
    if (keyword === "properties") return "additionalProperties" in a || "additionalProperties" in b;
    const family = FAMILIES.find((each) => each.includes(keyword));
    if (family) return family.some((each) => each in a);
    return keyword in a && jsonText(a[keyword]) !== jsonText(b[keyword]);
  };
  if (seesSiblings(b) || Object.keys(b).some(clashes))
    return { ...a, allOf: [...(a.allOf ?? []), b] };
  return {
    ...a,
    ...b,
    ...(a.required && b.required && { required: distinct([...a.required, ...b.required]) }),
    ...(a.allOf && b.allOf && { allOf: [...a.allOf, ...b.allOf] }),
    ...(a.properties && b.properties && { properties: poolProperties(a.properties, b.properties) }),
  };
}

function poolProperties(a: Schemas, b: Schemas): Schemas {
  const pooled = new Map(Object.entries(a));
  for (const [key, schema] of Object.entries(b))
    pooled.set(key, every([pooled.get(key) ?? true, schema]));
  return Object.fromEntries(pooled);
}

/** A value that satisfies at least one part. */
export function either(parts: readonly Schema[]): Schema {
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
export function having(key: string, value: Schema = true): Keywords {
  return { properties: { [key]: value }, required: [key] };
}

/** Gives each key the same schema. Without keys, the keyword is left out. */
export function forEachKey(keys: readonly string[], schema: Schema): Schemas | undefined {
  return keys.length > 0 ? Object.fromEntries(keys.map((key) => [key, schema])) : undefined;
}
