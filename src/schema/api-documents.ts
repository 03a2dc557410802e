import { problem, type Diagnostic } from "../model/diagnostic.js";
import { isJsonObject, type Json } from "../model/json.js";
import { fileNameOf } from "../model/paths.js";
import type { Messages } from "./messages.js";
import { keysOf, nodeAt, placeOf, type SchemaNode } from "./node.js";

/** The version that an API document states under one of these keys. */
export function versionOf(
  document: Json,
  key: "openapi" | "swagger" | "asyncapi",
): string | undefined {
  const version = isJsonObject(document) ? document[key] : undefined;
  // YAML reads an unquoted 3.0 as a whole number.
  if (typeof version === "number")
    return Number.isInteger(version) ? `${version}.0` : String(version);
  return typeof version === "string" ? version : undefined;
}

/** Reports an OpenAPI version other than 3.0 and 3.1. */
export function checkOpenApiVersion(root: SchemaNode, messages: Messages): void {
  const version = versionOf(root.value, "openapi");
  if (version === undefined || /^3(\.[01](\D.*)?)?$/.test(version)) return;
  const place = placeOf(root, "openapi");
  if (/^3\.2(\D|$)/.test(version)) {
    const message = `OpenAPI ${version} is read as 3.1, so a discriminator's "defaultMapping" is ignored. To accept other tags, give its union the rule "fallback: true".`;
    return messages.notice(message, place);
  }
  const message = `OpenAPI ${version} is not a known version: 3.0, 3.1 and 3.2 are read. Correct "openapi", or convert the document to 3.1.`;
  messages.error(message, place);
}

/** The error for a Swagger or AsyncAPI document that is given whole. Its schemas can be read one by one. */
export function unsupportedDocument(root: SchemaNode): Diagnostic | undefined {
  const example = (...steps: string[]): string => {
    const [name = "Order"] = keysOf(nodeAt(root, steps));
    return `under "types", as in schema: ${fileNameOf(root.document.file)}#/${steps.join("/")}/${name}`;
  };
  const swagger = versionOf(root.value, "swagger");
  if (swagger !== undefined) {
    const message = `This is Swagger ${swagger}. Convert it to OpenAPI 3, or name its definitions ${example("definitions")}.`;
    return problem(message, placeOf(root, "swagger"));
  }
  const asyncApi = versionOf(root.value, "asyncapi");
  if (asyncApi === undefined) return undefined;
  const message = `This is AsyncAPI ${asyncApi}, which is not read as a whole. Name the schemas of its payloads ${example("components", "schemas")}.`;
  return problem(message, placeOf(root, "asyncapi"));
}
