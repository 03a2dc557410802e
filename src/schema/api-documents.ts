import { problem, type Diagnostic } from "../model/diagnostic.js";
import { isJsonObject, type Json } from "../model/json.js";
import { fileNameOf } from "../model/paths.js";
import type { Messages } from "./messages.js";
import { keysOf, nodeAt, placeOf, type SchemaNode } from "./node.js";

const COMPONENTS = ["components", "schemas"];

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

/** Whether it is a whole OpenAPI or Swagger document. */
export function isApiDocument({ value }: SchemaNode): boolean {
  return (versionOf(value, "openapi") ?? versionOf(value, "swagger")) !== undefined;
}

/** Where the named schemas stand in the API document that a node belongs to. */
export function componentsPathOf({ resource }: SchemaNode): readonly string[] {
  return resource.dialect.swagger ? ["definitions"] : COMPONENTS;
}

/** Reports a version other than Swagger 2.0 and OpenAPI 3.0 to 3.2. */
export function checkOpenApiVersion(root: SchemaNode, messages: Messages): void {
  const openApi = versionOf(root.value, "openapi");
  const swagger = versionOf(root.value, "swagger");
  if (openApi !== undefined && !/^3(\.[012](\D.*)?)?$/.test(openApi)) {
    const message = `OpenAPI ${openApi} is not a known version: 3.0, 3.1 and 3.2 are read, and swagger: "2.0". Correct "openapi", or convert the document to 3.1.`;
    messages.error(message, placeOf(root, "openapi"));
  } else if (openApi === undefined && swagger !== undefined && !/^2(\.0)*$/.test(swagger)) {
    const message = `Swagger ${swagger} is not a known version: 2.0 is read. Correct "swagger", or convert the document to OpenAPI 3.`;
    if (root.resource.dialect.openApi) messages.error(message, placeOf(root, "swagger"));
  }
}

/** The error for an AsyncAPI document that is given whole. Its schemas can be read one by one. */
export function unsupportedDocument(root: SchemaNode): Diagnostic | undefined {
  const asyncApi = versionOf(root.value, "asyncapi");
  if (asyncApi === undefined) return undefined;
  const [name = "Order"] = keysOf(nodeAt(root, COMPONENTS));
  const message = `This is AsyncAPI ${asyncApi}, which is not read as a whole. Name the schemas of its payloads under "types", as in schema: ${fileNameOf(root.document.file)}#/components/schemas/${name}.`;
  return problem(message, placeOf(root, "asyncapi"));
}
