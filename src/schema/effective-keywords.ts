import { repeatedKey } from "../json/keys.js";
import { isJsonObject, REPEATS, type Json, type JsonObject } from "../model/json.js";
import { likelyMeant, quoted } from "../model/text.js";
import { nullableKeywords, type Dialect } from "./dialect.js";
import { ANNOTATIONS, keywordNamed, KEYWORDS } from "./keywords.js";
import type { Messages } from "./messages.js";
import { placeOf, type SchemaNode } from "./node.js";

const KNOWN = [...Object.keys(KEYWORDS), ...ANNOTATIONS];
const SCHEMA_LISTS = ["allOf", "anyOf", "oneOf", "prefixItems"];

/** The keywords that count in this dialect and are well formed. The others are reported. */
export function effectiveKeywords(
  node: SchemaNode,
  value: JsonObject,
  messages: Messages,
): JsonObject {
  const { dialect } = node.resource;
  const onlyRef = dialect.draft <= 7 && typeof value.$ref === "string";
  const effective: JsonObject = {};
  const warn = (name: string, message: string | undefined, group?: string): void => {
    if (message !== undefined) messages.noticeOnce(message, node, [name], group);
  };
  for (const [name, setting] of Object.entries(value)) {
    const keyword = keywordNamed(name);
    const twice = repeatedAt(value, name);
    if (twice !== undefined) warn(name, repeatedKey(twice), "repeated key");
    if (name === "$defs" || name === "definitions") continue;
    if (keyword?.validates && dialect.withoutValidation) continue;
    if (!keyword) {
      warn(name, describeUnknown(name, setting, dialect));
    } else if (onlyRef && name !== "$ref") {
      const message = `Before draft 2019-09, "${name}" beside "$ref" is ignored. Put the "$ref" in an "allOf".`;
      if (name !== "type") warn(name, message, "beside $ref");
    } else if ((keyword.since ?? 0) > dialect.draft) {
      const message = `"${name}" belongs to a later draft than this schema's, so it is ignored. Change "$schema" to use it.`;
      warn(name, message);
    } else if (keyword.accepts(setting, dialect)) {
      effective[name] = setting;
    } else {
      const fault = `"${name}" must be ${keyword.expected}, not ${quoted(setting)}`;
      if (isTolerated(name, setting, dialect)) warn(name, `${fault}, so it is ignored.`);
      else messages.error(`${fault}.`, placeOf(node, name));
    }
  }
  return effective;
}

/** The duplicated key: the keyword itself, or a name in its mapping. */
function repeatedAt(schema: JsonObject, name: string): string | undefined {
  if (schema[REPEATS]?.has(name)) return name;
  const setting = schema[name];
  const isMapping = keywordNamed(name)?.holds === "map" && isJsonObject(setting);
  return isMapping ? [...(setting[REPEATS]?.keys() ?? [])][0] : undefined;
}

function describeUnknown(name: string, setting: Json, dialect: Dialect): string | undefined {
  if (name === "nullable" && setting === true && !dialect.openApi)
    return '"nullable" counts only in OpenAPI. Add "null" to "type".';
  if (name === "x-nullable" && setting === true && !nullableKeywords(dialect).includes(name))
    return '"x-nullable" counts only in OpenAPI and Swagger. Add "null" to "type".';
  if (ANNOTATIONS.includes(name) || name.length < 3 || name.startsWith("x-")) return undefined;
  const meant = likelyMeant(name, KNOWN);
  return meant && keywordNamed(meant)
    ? `"${name}" is no keyword, so it checks nothing. Did you mean "${meant}"?`
    : undefined;
}

/** Malformed values that schema generators write for "nothing", such as an empty `allOf`. */
function isTolerated(name: string, setting: Json, { openApi }: Dialect): boolean {
  if (Array.isArray(setting)) return setting.length === 0 && SCHEMA_LISTS.includes(name);
  if (name === "required" && typeof setting === "boolean") return !setting || openApi === true;
  // In YAML, `type: null` is a slip for "null".
  return setting === null && openApi === true && name !== "type" && name !== "$ref";
}
