import { isJsonObject, type Json, type JsonObject, type JsonPath } from "../model/json.js";
import type { Dialect } from "./dialect.js";
import { javaScriptPattern } from "./patterns.js";

interface Keyword {
  /** The words after "must be". */
  readonly expected: string;
  readonly accepts: (value: Json, dialect: Dialect) => boolean;
  /** Where schemas stand in its value. */
  readonly holds?: "schema" | "list" | "map";
  /** The first draft that has it. Draft 4 takes those of 6 and 7, as validators commonly do. */
  readonly since?: number;
  readonly validates?: boolean;
}

const TYPES = ["null", "boolean", "integer", "number", "string", "array", "object"];

const isSchema = (value: Json): boolean => typeof value === "boolean" || isJsonObject(value);
const isNames = (value: Json): boolean =>
  Array.isArray(value) && value.every((each) => typeof each === "string");
const isPattern = (value: Json): boolean =>
  typeof value === "string" && javaScriptPattern(value) !== undefined;
const isMapOf =
  (test: (value: Json) => boolean) =>
  (value: Json): boolean =>
    isJsonObject(value) && Object.values(value).every(test);

const schema: Keyword = { expected: "a schema", accepts: isSchema, holds: "schema" };
const schemas: Keyword = {
  expected: "a list of schemas",
  accepts: (value) => Array.isArray(value) && value.length > 0,
  holds: "list",
};
const schemaMap: Keyword = {
  expected: "a mapping of names to schemas",
  accepts: isJsonObject,
  holds: "map",
};
const text: Keyword = { expected: "text", accepts: (value) => typeof value === "string" };
const number: Keyword = {
  expected: "a number",
  accepts: (value) => typeof value === "number",
  validates: true,
};
const count: Keyword = {
  expected: "a whole number, 0 or more",
  accepts: (value) => Number.isInteger(value) && Number(value) >= 0,
  validates: true,
};
const bound: Keyword = {
  expected: "a number (true or false in draft 4)",
  accepts: (value, { draft, lenient }) =>
    typeof value === "number" || (typeof value === "boolean" && (draft === 4 || lenient === true)),
  validates: true,
};

/** The keywords that bear on what a schema accepts. */
export const KEYWORDS: Readonly<Record<string, Keyword>> = {
  $ref: text,
  $recursiveRef: { ...text, since: 2019 },
  $dynamicRef: { ...text, since: 2020 },
  $defs: schemaMap,
  definitions: schemaMap,
  allOf: schemas,
  anyOf: schemas,
  oneOf: schemas,
  not: schema,
  if: schema,
  then: schema,
  else: schema,
  type: {
    expected: `one of ${TYPES.join(", ")}, or a list of them`,
    accepts: (value, { openApi }) =>
      (value === "file" && openApi === true) ||
      (Array.isArray(value) ? value : [value]).every((each) => TYPES.includes(each as string)),
    validates: true,
  },
  enum: { expected: "a list of values", accepts: Array.isArray, validates: true },
  const: { expected: "a value", accepts: () => true, validates: true },
  format: text,
  minimum: number,
  maximum: number,
  exclusiveMinimum: bound,
  exclusiveMaximum: bound,
  multipleOf: {
    expected: "a number above 0",
    accepts: (value) => typeof value === "number" && value > 0 && value < Infinity,
    validates: true,
  },
  minLength: count,
  maxLength: count,
  pattern: {
    expected: "a regular expression that JavaScript can run",
    accepts: isPattern,
    validates: true,
  },
  items: {
    expected: "a schema (for a list of them, 2020-12 has prefixItems)",
    accepts: (value, { draft, lenient }) =>
      isSchema(value) || (Array.isArray(value) && (draft < 2020 || lenient === true)),
    holds: "schema",
  },
  prefixItems: { ...schemas, since: 2020 },
  additionalItems: schema,
  unevaluatedItems: { ...schema, since: 2019 },
  contains: schema,
  minContains: { ...count, since: 2019 },
  maxContains: { ...count, since: 2019 },
  minItems: count,
  maxItems: count,
  uniqueItems: {
    expected: "true or false",
    accepts: (value) => typeof value === "boolean",
    validates: true,
  },
  properties: schemaMap,
  patternProperties: {
    expected: "a mapping of regular expressions to schemas",
    accepts: (value) => isJsonObject(value) && Object.keys(value).every(isPattern),
    holds: "map",
  },
  additionalProperties: schema,
  unevaluatedProperties: { ...schema, since: 2019 },
  propertyNames: schema,
  required: {
    expected: "a list of key names, beside the properties",
    accepts: isNames,
    validates: true,
  },
  minProperties: count,
  maxProperties: count,
  dependencies: {
    expected: "a mapping of keys to schemas or lists of keys",
    accepts: isMapOf((each) => isSchema(each) || isNames(each)),
    holds: "map",
  },
  dependentRequired: {
    expected: "a mapping of keys to lists of keys",
    accepts: isMapOf(isNames),
    since: 2019,
    validates: true,
  },
  dependentSchemas: { ...schemaMap, since: 2019 },
};

export const ANNOTATIONS =
  `$schema $id id $anchor $dynamicAnchor $recursiveAnchor $vocabulary $comment title description default
  deprecated readOnly writeOnly examples example contentEncoding contentMediaType contentSchema nullable discriminator xml
  externalDocs name`.split(/\s+/);

const BY_NAME = new Map(Object.entries(KEYWORDS));

export function keywordNamed(name: string): Keyword | undefined {
  return BY_NAME.get(name);
}

/** The steps that lead to each schema directly inside a schema. */
export function subschemasOf(value: JsonObject): JsonPath[] {
  const paths: JsonPath[] = [];
  for (const [name, inner] of Object.entries(value)) {
    const holds = keywordNamed(name)?.holds;
    if (holds === undefined) continue;
    if (Array.isArray(inner)) inner.forEach((_, index) => paths.push([name, index]));
    else if (holds !== "map") paths.push([name]);
    else if (isJsonObject(inner)) for (const key of Object.keys(inner)) paths.push([name, key]);
  }
  return paths;
}
