import { canonicalJson } from "../../templates/checks.js";
import { isJsonObject, type Json, type JsonObject, type JsonPath } from "../model/json.js";
import { LIMITS, type LimitName } from "../model/limits.js";
import type { Constraint, TestedKind } from "../model/shape.js";
import { quoted } from "../model/text.js";
import { nullableKeywords } from "./dialect.js";
import { effectiveKeywords } from "./effective-keywords.js";
import type { Messages } from "./messages.js";
import { placeOf } from "./node.js";
import { javaScriptPattern } from "./patterns.js";
import type { Discriminator, Schema } from "./schema.js";

export interface Links {
  child(...steps: JsonPath): Schema;
  /** `undefined` if it cannot be reached, which has been reported. */
  reference(keyword: (typeof REFERENCES)[number], reference: string): Schema | undefined;
  /** Resolves a variant that a discriminator names at `steps`. An unreachable one is only a notice. */
  mapped(steps: JsonPath, variant: string): Schema | undefined;
  nextId(): number;
}

const REFERENCES = ["$ref", "$recursiveRef", "$dynamicRef"] as const;
const DEPENDENCIES = ["dependencies", "dependentRequired", "dependentSchemas"];
const LIMIT_NAMES = Object.keys(LIMITS) as LimitName[];

/** Fills a blank schema in from its JSON. */
export function readKeywords(schema: Schema, links: Links, messages: Messages): void {
  const { node } = schema;
  const { value } = node;
  if (value === false) schema.types = [];
  if (typeof value === "boolean") return;
  if (!isJsonObject(value)) {
    const message = `A schema must be an object, true or false, not ${quoted(value)}. Write { "type": ... }.`;
    return messages.error(message, placeOf(node));
  }
  const json = effectiveKeywords(node, value, messages);
  const child = (keyword: string): Schema | undefined =>
    json[keyword] === undefined ? undefined : links.child(keyword);
  const list = (keyword: string): Schema[] =>
    Array.isArray(json[keyword]) ? json[keyword].map((_, at) => links.child(keyword, at)) : [];
  const map = (keyword: string, rename = (key: string): string => key): Map<string, Schema> =>
    new Map(
      Object.keys(json[keyword] ?? {}).map((key) => [rename(key), links.child(keyword, key)]),
    );

  readAnnotations(schema, value, links);
  // Swagger's `file` is what OpenAPI 3 calls a binary string.
  const type = json.type === "file" ? "string" : json.type;
  if (type !== undefined) schema.types = (Array.isArray(type) ? type : [type]) as TestedKind[];
  schema.values = listedValues(json);
  schema.format = json.format as string | undefined;
  schema.limits = limitsOf(json);

  for (const keyword of REFERENCES) {
    const found = typeof json[keyword] === "string" && links.reference(keyword, json[keyword]);
    if (found) schema.all.push(found);
  }
  if (json.allOf) schema.all = [...schema.all, ...list("allOf")];
  for (const kind of ["oneOf", "anyOf"] as const)
    if (json[kind]) schema.choices.push({ id: links.nextId(), kind, branches: list(kind) });
  schema.not = child("not");
  const condition = child("if");
  schema.condition = condition && { if: condition, then: child("then"), else: child("else") };

  for (const keyword of DEPENDENCIES) {
    if (!isJsonObject(json[keyword])) continue;
    for (const [key, then] of Object.entries(json[keyword])) {
      const needs = Array.isArray(then) ? (then as string[]) : links.child(keyword, key);
      schema.dependents.push([key, needs]);
    }
  }
  if (json.properties) schema.properties = map("properties");
  if (json.patternProperties)
    schema.patterns = map("patternProperties", (key) => javaScriptPattern(key) ?? key);
  if (json.required) schema.required = json.required as string[];
  schema.additional = child("additionalProperties");
  schema.propertyNames = child("propertyNames");
  schema.unevaluatedProperties = child("unevaluatedProperties");

  const isTuple = Array.isArray(json.items);
  schema.prefixItems = list(isTuple ? "items" : "prefixItems");
  schema.items = child(isTuple ? "additionalItems" : "items");
  const contains = child("contains");
  schema.contains = contains && {
    schema: contains,
    min: Number(json.minContains ?? 1),
    max: json.maxContains as number | undefined,
    evaluates: node.resource.dialect.draft >= 2020,
  };
  schema.unevaluatedItems = child("unevaluatedItems");
}

function listedValues(json: JsonObject): readonly Json[] | undefined {
  const listed = json.enum as Json[] | undefined;
  if (json.const === undefined) return listed;
  return !listed || listed.map(canonicalJson).includes(canonicalJson(json.const))
    ? [json.const]
    : [];
}

function limitsOf(json: JsonObject): Constraint[] {
  const limits: Constraint[] = [];
  const hasLimits = Object.keys(json).some((name) => Object.hasOwn(LIMITS, name));
  for (const name of hasLimits ? LIMIT_NAMES : []) {
    const limit = name === "uniqueItems" && json[name] === true ? 1 : json[name];
    const isVacuous = limit === 0 && /^min[A-Z]/.test(name);
    if (typeof limit === "number" && !isVacuous)
      limits.push({ kind: "limit", name: modernName(name, json), limit });
  }
  const pattern = typeof json.pattern === "string" ? javaScriptPattern(json.pattern) : undefined;
  if (pattern !== undefined) limits.push({ kind: "pattern", pattern });
  return limits;
}

/** Draft 4 makes a bound exclusive with a flag beside it. */
function modernName(name: LimitName, json: JsonObject): LimitName {
  if (name === "minimum" && json.exclusiveMinimum === true) return "exclusiveMinimum";
  return name === "maximum" && json.exclusiveMaximum === true ? "exclusiveMaximum" : name;
}

const textOf = (given: Json | undefined): string | undefined =>
  typeof given === "string" ? given : undefined;

function readAnnotations(schema: Schema, value: JsonObject, links: Links): void {
  schema.title = textOf(value.title);
  schema.doc = textOf(value.description);
  schema.default = value.default;
  if (value.deprecated === true) schema.deprecated = textOf(value.deprecationMessage) ?? true;
  const { dialect } = schema.node.resource;
  if (nullableKeywords(dialect).some((keyword) => value[keyword] === true)) schema.nullable = true;
  if (!dialect.openApi) return;
  schema.readOnly = value.readOnly === true;
  schema.writeOnly = value.writeOnly === true;
  const { discriminator } = value;
  if (isJsonObject(discriminator)) schema.discriminator = discriminatorOf(discriminator, links);
  else if (typeof discriminator === "string" && dialect.swagger)
    schema.discriminator = { key: discriminator, mapping: new Map() };
}

function discriminatorOf(json: JsonObject, links: Links): Discriminator | undefined {
  const key = textOf(json.propertyName);
  if (key === undefined) return undefined;
  const mapping = new Map<string, Schema>();
  for (const [tag, name] of isJsonObject(json.mapping) ? Object.entries(json.mapping) : []) {
    const found = links.mapped(["mapping", tag], String(name));
    if (found) mapping.set(tag, found);
  }
  const name = textOf(json.defaultMapping);
  const otherwise = name === undefined ? undefined : links.mapped(["defaultMapping"], name);
  return { key, mapping, otherwise };
}
