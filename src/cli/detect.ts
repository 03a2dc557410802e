import { skipGap } from "../json/scan.js";
import { isJsonObject, JSON_KINDS, type JsonObject } from "../model/json.js";
import { isOfficialSchema } from "../model/vocabulary.js";
import { headOf } from "../project/excerpts.js";
import type { ProjectHost } from "../project/host.js";
import { libraries } from "../project/package-files.js";

export type InputKind = "samples" | "schema" | "openapi";

export interface Detection {
  readonly kind: InputKind;
  /** The file does not say so itself, and merely has the form. */
  readonly isGuess?: boolean;
}

const HEAD_LENGTH = 64 * 1024;
const SAMPLES: Detection = { kind: "samples" };

/** Most samples have none of these, and need not be parsed. */
const TELLTALE =
  /"(?:\$schema|\$ref|\$defs|definitions|openapi|swagger|components|paths|properties|(?:all|any|one)Of)"\s*:|"type"\s*:\s*\[?\s*"(?:object|array)"/;
const SCHEMA_START = /^\{\s*"\$schema"\s*:\s*"https?:\/\/json-schema\.org\//;
const YAML_START = /^(?:---|#|[\w$"]+:\s)/;
const OPENAPI_KEY =
  /^(?:components|externalDocs|info|jsonSchemaDialect|paths|security|servers|tags|webhooks|x-.*)$/;
const KEYWORD =
  /^(?:\$\w+|x-.*|id|title|description|type|enum|const|default|examples?|format|pattern|required|nullable|deprecated|(?:read|write)Only|discriminator|definitions|dependencies|dependent(?:Required|Schemas)|properties|propertyNames|items|contains|(?:additional|pattern|unevaluated|min|max)Properties|(?:additional|prefix|unevaluated|unique|min|max)Items|(?:min|max)(?:imum|Length|Contains)|exclusiveM(?:in|ax)imum|multipleOf|(?:all|any|one)Of|not|if|then|else|content(?:Encoding|MediaType|Schema))$/;
const TYPE_NAMES: readonly unknown[] = [...JSON_KINDS, "integer"];

/** What a file is, from its beginning alone. Only YAML, which is never a sample, is read whole. */
export function detectKind(host: ProjectHost, file: string): Detection {
  const { text, isWhole } = headOf(host.open(file), HEAD_LENGTH);
  const content = text.slice(skipGap(text, 0));
  if (/\.ya?ml$/i.test(file)) {
    const { value } = host.readDocument(file);
    return { kind: isJsonObject(value) && isOpenApi(value, true) ? "openapi" : "schema" };
  }
  if (YAML_START.test(content)) {
    if (/^"?(?:openapi|swagger)"?:/m.test(content)) return { kind: "openapi" };
    return /^"?(?:\$schema|properties)"?:/m.test(content) ? { kind: "schema" } : SAMPLES;
  }
  if (SCHEMA_START.test(content)) return { kind: "schema" };
  const value = content.startsWith("{") && TELLTALE.test(content) && parseStart(content);
  if (!isJsonObject(value)) return SAMPLES;
  if (isOpenApi(value, isWhole)) return { kind: "openapi" };
  // A configuration file's `$schema` names the schema that it follows.
  if (typeof value.$schema === "string")
    return isOfficialSchema(value.$schema) ? { kind: "schema" } : SAMPLES;
  return hasSchemaForm(value) ? { kind: "schema", isGuess: true } : SAMPLES;
}

/** As much of the first value as the text holds. */
function parseStart(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    try {
      return libraries.jsonc().parse(text);
    } catch {
      // It is nested too deeply, as the reader of samples will say.
      return undefined;
    }
  }
}

function isOpenApi(root: JsonObject, isWhole: boolean): boolean {
  const parts = [root.components, root.paths, root.webhooks];
  const version = root.openapi ?? root.swagger;
  if (typeof version === "string" || typeof version === "number")
    return /^[23](?:\.|$)/.test(String(version)) && [root.info, ...parts].some(isJsonObject);
  // With sorted keys, the version comes long after the components.
  return (
    !isWhole &&
    Object.keys(root).every((key) => OPENAPI_KEY.test(key)) &&
    isJsonObject(root.components) &&
    ["schemas", "examples", "headers", "parameters", "responses", "requestBodies"].some((key) =>
      isJsonObject((root.components as JsonObject)[key]),
    )
  );
}

/** Nothing but keywords at the top, and schemas within them. */
function hasSchemaForm(root: JsonObject): boolean {
  if (!Object.keys(root).every((key) => KEYWORD.test(key))) return false;
  if (root.type !== undefined && !namesTypes(root.type)) return false;
  const { properties, patternProperties, definitions, $defs, allOf, anyOf, oneOf } = root;
  const parts = [
    ...[properties, patternProperties, definitions, $defs].filter(isJsonObject).flatMap(valuesOf),
    ...[allOf, anyOf, oneOf].flatMap((list) => (Array.isArray(list) ? list : [])),
    ...(root.type === undefined ? [] : [root.items, root.prefixItems, root.additionalProperties]),
  ]
    .flat()
    .filter((part) => part !== undefined);
  return (
    parts.every((part) => typeof part === "boolean" || isJsonObject(part)) &&
    parts.filter(isJsonObject).some(describesValue)
  );
}

function valuesOf(object: JsonObject): unknown[] {
  return Object.values(object);
}

function describesValue({ type, $ref, ...rest }: JsonObject): boolean {
  return (
    typeof $ref === "string" ||
    namesTypes(type) ||
    isJsonObject(rest.properties) ||
    [rest.enum, rest.allOf, rest.anyOf, rest.oneOf].some(Array.isArray)
  );
}

function namesTypes(type: unknown): boolean {
  const names = [type].flat();
  return names.length > 0 && names.every((name) => TYPE_NAMES.includes(name));
}
