import { readDocument } from "../json/document.js";
import { headOf, textOf } from "../json/file-text.js";
import { outlineOf, topLevelYamlKeys } from "../json/outline.js";
import { skipGap } from "../json/scan.js";
import type { Parsers, Source } from "../json/source.js";
import { refuse } from "../model/diagnostic.js";
import type { Host } from "../model/host.js";
import { isJsonObject, JSON_KINDS, type JsonObject } from "../model/json.js";
import { STANDARD_INPUT } from "../model/paths.js";
import { isOfficialSchema } from "../model/vocabulary.js";

export type InputKind = "samples" | "schema" | "openapi";

export interface Detection {
  readonly kind: InputKind;
  /** The file looks like a schema, but does not declare itself one. */
  readonly isGuess?: boolean;
  /** The sample is a HAR file. */
  readonly isCapture?: boolean;
}

const HEAD_LENGTH = 64 * 1024;
const SAMPLES: Detection = { kind: "samples" };

/** Most samples have none of these, and need not be parsed. */
const SCHEMA_HINT =
  /"(?:\$schema|\$ref|\$defs|definitions|openapi|swagger|asyncapi|properties|(?:all|any|one)Of)"\s*:|"type"\s*:\s*\[?\s*"(?:object|array)"/;
const SCHEMA_START = /^\{\s*"\$schema"\s*:\s*"https?:\/\/json-schema\.org\//;
const HAR_START = /^\{\s*"log"\s*:\s*\{[^]*"(?:entries|creator)"\s*:/;
const VERSION_KEY = /"(?:\$schema|openapi|swagger|asyncapi)"/;
const YAML_START = /^(?:---|#|%YAML|[\w$"'.-]+:\s)/;
/** An API document has at least one of these objects beside its version. */
const API_PARTS = ["info", "components", "paths", "webhooks", "channels"];
/** The top-level keys by which a file says what it is. They may stand anywhere in it. */
const DECLARING = new Set(["$schema", "openapi", "swagger", "asyncapi", ...API_PARTS]);
const DECLARING_IN_YAML = new Set([...DECLARING, "properties"]);
const KEYWORD =
  /^(?:\$\w+|x-.*|id|title|description|type|enum|const|default|examples?|format|pattern|required|nullable|deprecated|(?:read|write)Only|discriminator|definitions|dependencies|dependent(?:Required|Schemas)|properties|propertyNames|items|contains|(?:additional|pattern|unevaluated|min|max)Properties|(?:additional|prefix|unevaluated|unique|min|max)Items|(?:min|max)(?:imum|Length|Contains)|exclusiveM(?:in|ax)imum|multipleOf|(?:all|any|one)Of|not|if|then|else|content(?:Encoding|MediaType|Schema))$/;
const TYPE_NAMES: readonly unknown[] = [...JSON_KINDS, "integer"];

/** What a file is. Only a file named as YAML, which is never a sample, is held whole. */
export function detectKind(
  open: (file: string) => Source,
  file: string,
  parsers: Parsers,
  readWhole: Host["readDocument"] = (name) => readDocument(open(name), parsers),
): Detection {
  const { text, isWhole } = headOf(open(file), HEAD_LENGTH);
  const content = text.slice(skipGap(text, 0));
  if (/\.ya?ml$/i.test(file)) {
    const { value } = readWhole(file);
    return (isJsonObject(value) && detectApi(value, file)) || { kind: "schema" };
  }
  if (YAML_START.test(content)) {
    const keys = topLevelYamlKeys(textOf(open(file)), DECLARING_IN_YAML);
    if (keys.has("asyncapi")) refuseAsyncApi(file);
    if (keys.has("openapi") || keys.has("swagger")) return { kind: "openapi" };
    return keys.has("$schema") || keys.has("properties") ? { kind: "schema" } : SAMPLES;
  }
  if (SCHEMA_START.test(content)) return { kind: "schema" };
  if (!content.startsWith("{")) return SAMPLES;
  if (HAR_START.test(content)) return { kind: "samples", isCapture: true };
  const parsed = SCHEMA_HINT.test(content) && parseStart(content, parsers);
  const start = isJsonObject(parsed) ? parsed : {};
  const isDeclared = isWhole || detectApi(start, file) !== undefined;
  // Searching for the keys is much faster than following the structure, and most samples have none.
  const needsOutline = !isDeclared && hasMatch(textOf(open(file)), VERSION_KEY);
  const declared = needsOutline ? outlineOf(textOf(open(file)), DECLARING) : start;
  const api = detectApi(declared, file);
  if (api) return api;
  // A configuration file's `$schema` names the schema that it follows.
  if (typeof declared.$schema === "string")
    return isOfficialSchema(declared.$schema) ? { kind: "schema" } : SAMPLES;
  return hasSchemaForm(start) ? { kind: "schema", isGuess: true } : SAMPLES;
}

/** For a pattern that matches at most 16 characters, which may span two chunks. */
function hasMatch(chunks: Iterable<string>, pattern: RegExp): boolean {
  let tail = "";
  for (const chunk of chunks) {
    if (pattern.test(tail + chunk.slice(0, 16)) || pattern.test(chunk)) return true;
    tail = (tail + chunk.slice(-16)).slice(-16);
  }
  return false;
}

/** As much of the first value as the text holds. */
function parseStart(text: string, parsers: Parsers): unknown {
  try {
    return JSON.parse(text);
  } catch {
    try {
      return parsers.jsonc().parse(text);
    } catch {
      // It is nested too deeply, as the reader of samples will say.
      return undefined;
    }
  }
}

/** Any version counts, so that the reader of documents can name one that it does not know. */
function detectApi(root: JsonObject, file: string): Detection | undefined {
  if (!API_PARTS.some((key) => isJsonObject(root[key]))) return undefined;
  if (isVersion(root.asyncapi)) refuseAsyncApi(file);
  return isVersion(root.openapi ?? root.swagger) ? { kind: "openapi" } : undefined;
}

function isVersion(value: unknown): boolean {
  return ["string", "number"].includes(typeof value) && /^v?\d+(?:\.|$)/.test(String(value));
}

function refuseAsyncApi(file: string): never {
  const document = file === STANDARD_INPUT ? "events.yaml" : file;
  return refuse(
    `This is an AsyncAPI document, which cannot be read as a whole. Name one schema in its file, as in "${document}#/components/schemas/Order". If it is a sample, add "--from samples".`,
    { file },
  );
}

/** Whether every top-level key is a keyword, and some subschema describes a value. */
function hasSchemaForm(root: JsonObject): boolean {
  if (!Object.keys(root).every((key) => KEYWORD.test(key))) return false;
  if (root.type !== undefined && !namesTypes(root.type)) return false;
  const { properties, patternProperties, definitions, $defs, allOf, anyOf, oneOf } = root;
  const parts = [
    ...[properties, patternProperties, definitions, $defs]
      .filter(isJsonObject)
      .flatMap(Object.values),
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
