import { LIMITS, type Constraint, type LimitName, type TestedKind } from "../model/constraint.js";
import { notice, problem, type Diagnostic } from "../model/diagnostic.js";
import { isJsonObject, type Json, type JsonObject, type JsonPath } from "../model/json.js";
import { likelyMeant, quoted } from "../model/text.js";
import { canonicalJson } from "../../templates/checks.js";
import { ANNOTATIONS, keywordNamed, KEYWORDS } from "./keywords.js";
import { placeOf, type Location } from "./registry.js";
import type { Schema } from "./schema.js";

export interface Links {
  child(...steps: JsonPath): Schema;
  /** `undefined` if it cannot be reached, which has been reported. */
  reference(
    keyword: "$ref" | "$recursiveRef" | "$dynamicRef",
    reference: string,
    at?: JsonPath,
  ): Schema | undefined;
  nextId(): number;
}

const KNOWN = [...Object.keys(KEYWORDS), ...ANNOTATIONS];

/** Fills a schema in from its JSON. */
export function readKeywords(schema: Schema, links: Links, diagnostics: Diagnostic[]): void {
  const { location } = schema;
  const { value } = location;
  if (value === false) schema.types = [];
  if (typeof value === "boolean") return;
  if (!isJsonObject(value)) {
    diagnostics.push(
      problem(
        `A schema must be an object, true or false, not ${quoted(value)}. Write { "type": ... }.`,
        placeOf(location),
      ),
    );
    return;
  }
  const json = effectiveKeywords(location, value, diagnostics);
  const child = (keyword: string): Schema | undefined =>
    json[keyword] === undefined ? undefined : links.child(keyword);
  const list = (keyword: string): Schema[] =>
    Array.isArray(json[keyword])
      ? json[keyword].map((_, index) => links.child(keyword, index))
      : [];
  const entries = (keyword: string): [string, Json][] =>
    isJsonObject(json[keyword]) ? Object.entries(json[keyword]) : [];
  const map = (keyword: string): Map<string, Schema> =>
    new Map(entries(keyword).map(([key]) => [key, links.child(keyword, key)]));

  const references = (["$ref", "$recursiveRef", "$dynamicRef"] as const).flatMap(
    (keyword) =>
      (typeof json[keyword] === "string" && links.reference(keyword, json[keyword])) || [],
  );
  const condition = child("if");
  const contains = child("contains");
  const isTuple = Array.isArray(json.items);
  Object.assign(schema, annotations(location, value, links), {
    types: json.type === undefined ? undefined : ([json.type].flat() as TestedKind[]),
    values: valuesOf(json),
    format: json.format as string | undefined,
    limits: limitsOf(json),
    all: [...references, ...list("allOf")],
    choices: (["oneOf", "anyOf"] as const)
      .filter((kind) => json[kind])
      .map((kind) => ({ id: links.nextId(), kind, branches: list(kind) })),
    not: child("not"),
    condition: condition && { if: condition, then: child("then"), else: child("else") },
    dependents: ["dependencies", "dependentRequired", "dependentSchemas"].flatMap((keyword) =>
      entries(keyword).map(
        ([key, then]) =>
          [key, Array.isArray(then) ? (then as string[]) : links.child(keyword, key)] as const,
      ),
    ),
    properties: map("properties"),
    required: (json.required ?? []) as string[],
    patterns: map("patternProperties"),
    additional: child("additionalProperties"),
    propertyNames: child("propertyNames"),
    unevaluatedProperties: child("unevaluatedProperties"),
    prefixItems: list(isTuple ? "items" : "prefixItems"),
    items: child(isTuple ? "additionalItems" : "items"),
    contains: contains && {
      schema: contains,
      min: Number(json.minContains ?? 1),
      max: json.maxContains as number | undefined,
      evaluates: location.resource.dialect.draft >= 2020,
    },
    unevaluatedItems: child("unevaluatedItems"),
  } satisfies Partial<Schema>);
}

/** The keywords that count in this dialect and are well formed. The others are reported. */
function effectiveKeywords(
  location: Location,
  value: JsonObject,
  diagnostics: Diagnostic[],
): JsonObject {
  const { dialect } = location.resource;
  const onlyRef = dialect.draft <= 7 && typeof value.$ref === "string";
  const effective: JsonObject = {};
  for (const [name, setting] of Object.entries(value)) {
    const keyword = keywordNamed(name);
    const tell = (message: string): unknown =>
      diagnostics.push(notice(message, placeOf(location, name)));
    if (!keyword) {
      const meant =
        KNOWN.includes(name) || name.length < 3 || name.startsWith("x-")
          ? undefined
          : likelyMeant(name, KNOWN);
      if (meant && keywordNamed(meant))
        tell(`"${name}" is no keyword, so it checks nothing. Did you mean "${meant}"?`);
      if (name === "nullable" && setting === true && !dialect.openApi)
        tell('"nullable" counts only in OpenAPI. Add "null" to "type".');
    } else if (
      name === "$defs" ||
      name === "definitions" ||
      (keyword.validates && dialect.withoutValidation)
    ) {
      continue;
    } else if (onlyRef && name !== "$ref") {
      if (name !== "type")
        tell(
          `Before draft 2019-09, "${name}" beside "$ref" is ignored. Put the "$ref" in an "allOf".`,
        );
    } else if ((keyword.since ?? 0) > dialect.draft) {
      tell(
        `"${name}" belongs to a later draft than this schema's, so it is ignored. Change "$schema" to use it.`,
      );
    } else if (keyword.must[1](setting, dialect)) {
      effective[name] = setting;
    } else {
      diagnostics.push(
        problem(
          `"${name}" must be ${keyword.must[0]}, not ${quoted(setting)}.`,
          placeOf(location, name),
        ),
      );
    }
  }
  return effective;
}

function valuesOf(json: JsonObject): readonly Json[] | undefined {
  const listed = json.enum as Json[] | undefined;
  if (json.const === undefined) return listed;
  return !listed || listed.map(canonicalJson).includes(canonicalJson(json.const))
    ? [json.const]
    : [];
}

function limitsOf(json: JsonObject): Constraint[] {
  const exclusive: Partial<Record<LimitName, LimitName>> = {
    ...(json.exclusiveMinimum === true && { minimum: "exclusiveMinimum" }),
    ...(json.exclusiveMaximum === true && { maximum: "exclusiveMaximum" }),
  };
  const limits = (Object.keys(LIMITS) as LimitName[]).flatMap((name): Constraint[] => {
    const limit = name === "uniqueItems" && json[name] === true ? 1 : json[name];
    const isVacuous = limit === 0 && /^min[A-Z]/.test(name);
    return typeof limit === "number" && !isVacuous
      ? [{ kind: "limit", name: exclusive[name] ?? name, limit }]
      : [];
  });
  return typeof json.pattern === "string"
    ? [...limits, { kind: "pattern", pattern: json.pattern }]
    : limits;
}

function annotations(location: Location, value: JsonObject, links: Links): Partial<Schema> {
  const text = (given: Json | undefined): string | undefined =>
    typeof given === "string" ? given : undefined;
  const common = {
    title: text(value.title),
    doc: text(value.description),
    default: value.default,
    deprecated: value.deprecated === true ? (text(value.deprecationMessage) ?? true) : undefined,
  };
  const { discriminator } = value;
  const key = isJsonObject(discriminator) ? text(discriminator.propertyName) : undefined;
  if (!location.resource.dialect.openApi) return common;
  const targets =
    isJsonObject(discriminator) && isJsonObject(discriminator.mapping)
      ? Object.entries(discriminator.mapping)
      : [];
  const mapping = targets.flatMap(([tag, name]) => {
    const reference = /[#/]|\.(json|ya?ml)$/.test(String(name))
      ? String(name)
      : `#/components/schemas/${name}`;
    const found = links.reference("$ref", reference, ["discriminator", "mapping", tag]);
    return found ? [[tag, found] as const] : [];
  });
  return {
    ...common,
    readOnly: value.readOnly === true,
    writeOnly: value.writeOnly === true,
    nullable: value.nullable === true,
    discriminator: key === undefined ? undefined : { key, mapping: new Map(mapping) },
  };
}
