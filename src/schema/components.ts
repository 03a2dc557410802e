import { problem, type Diagnostic } from "../model/diagnostic.js";
import { isJsonObject } from "../model/json.js";
import { joinPath } from "../model/paths.js";
import { didYouMean } from "../model/text.js";
import type { Config } from "../sidecar/read.js";
import { placeOf, type Location } from "./location.js";
import type { Registry } from "./registry.js";

/** The schemas of the sidecar's OpenAPI document, each with whether `only` lets it through. */
export function componentsOf(
  config: Config,
  registry: Registry,
  diagnostics: Diagnostic[],
): { location: Location; isWanted: boolean }[] {
  const { openapi } = config.settings;
  if (openapi === undefined) return [];
  const { file = "", only } =
    typeof openapi === "string" ? { file: openapi, only: undefined } : openapi;
  const root = registry.open(joinPath(config.folder, file));
  const holder = registry.child(root, "components");
  const schemas = holder && registry.child(holder, "schemas");
  const names = schemas && isJsonObject(schemas.value) ? Object.keys(schemas.value) : [];
  if (!root.resource.dialect.openApi) {
    const isSwagger = isJsonObject(root.value) && root.value.swagger !== undefined;
    diagnostics.push(
      problem(
        isSwagger
          ? "This is Swagger 2.0. Convert it to OpenAPI 3, or name its definitions as schemas, as in schema: api.json#/definitions/Order."
          : 'This is no OpenAPI 3 document: it has no "openapi" version. A JSON Schema goes under "types".',
        placeOf(root),
      ),
    );
  } else if (names.length === 0) {
    diagnostics.push(
      problem(
        'The document has no components.schemas. Name a schema inside it under "types", as in schema: api.yaml#/paths/....',
        placeOf(root),
      ),
    );
  }
  for (const [index, name] of (only ?? []).entries()) {
    if (!names.includes(name))
      diagnostics.push(
        problem(
          `${file} has no component "${name}".${didYouMean(name, names)}`,
          config.locate("openapi", "only", index),
        ),
      );
  }
  return names.flatMap((name) => {
    const location = schemas && registry.child(schemas, name);
    return location ? [{ location, isWanted: only?.includes(name) ?? true }] : [];
  });
}
