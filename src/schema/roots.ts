import { attempt, problem, type Diagnostic } from "../model/diagnostic.js";
import { isJsonObject } from "../model/json.js";
import { joinPath } from "../model/paths.js";
import { offerNames } from "../model/text.js";
import type { Config } from "../sidecar/read.js";
import { checkOpenApiVersion, unsupportedDocument } from "./api-documents.js";
import { SchemaGraph } from "./graph.js";
import { placeOf, type Location } from "./location.js";
import type { Registry } from "./registry.js";
import type { Schema } from "./schema.js";

/** A schema that gets exported functions. An OpenAPI component has no name from the sidecar. */
export interface Root {
  readonly name: string | undefined;
  readonly schema: Schema;
}

export function readRoots(
  config: Config,
  registry: Registry,
  graph: SchemaGraph,
  diagnostics: Diagnostic[],
): Root[] {
  // Every document is opened before any reference is followed, so that they know each other's ids.
  const listed = listedSchemas(config, registry, diagnostics);
  const components =
    attempt(
      diagnostics,
      () => componentsOf(config, registry, diagnostics),
      config.locate("openapi"),
    ) ?? [];
  const wanted = components
    .filter((each) => each.isWanted)
    .map(({ location }) => ({ name: undefined, location }));
  const roots = [...listed, ...wanted].map(({ name, location }) => ({
    name,
    schema: graph.root(location),
  }));
  // A parent's children may be outside `only`.
  if ([...graph.schemas.values()].some((each) => each.discriminator && each.choices.length === 0)) {
    for (const { location } of components)
      if (isJsonObject(location.value) && location.value.allOf) graph.root(location);
  }
  return roots;
}

function listedSchemas(
  config: Config,
  registry: Registry,
  diagnostics: Diagnostic[],
): { name: string; location: Location }[] {
  return Object.entries(config.settings.types ?? {}).flatMap(([name, { schema }]) => {
    if (schema === undefined) return [];
    const place = config.locate("types", name, "schema");
    const [file = "", pointer = ""] = schema.split(/#(?=\/|$)/);
    const open = (): Location => {
      const root = registry.open(joinPath(config.folder, file));
      diagnostics.push(...checkOpenApiVersion(root));
      return registry.follow(root, pointer, schema, () => place);
    };
    const location = attempt(diagnostics, open, place);
    if (location?.resource.dialect.openApi && location.path.length === 0) {
      const message = `${file} is an OpenAPI document. Name it under "openapi", or point into it with #/components/schemas/${name}.`;
      diagnostics.push(problem(message, place));
    }
    const unsupported = location?.path.length === 0 && unsupportedDocument(location);
    if (unsupported) diagnostics.push(unsupported);
    return location && !unsupported ? [{ name, location }] : [];
  });
}

/** The schemas of the sidecar's OpenAPI document, each with whether `only` lets it through. */
function componentsOf(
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
    diagnostics.push(
      unsupportedDocument(root) ??
        problem(
          'This is no OpenAPI 3 document: it has no "openapi" version. A JSON Schema goes under "types".',
          placeOf(root),
        ),
    );
    return [];
  }
  diagnostics.push(...checkOpenApiVersion(root));
  if (names.length === 0) {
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
          `${file} has no component "${name}".${offerNames(name, names)}`,
          config.locate("openapi", "only", index),
        ),
      );
  }
  return names.flatMap((name) => {
    const location = schemas && registry.child(schemas, name);
    return location ? [{ location, isWanted: only?.includes(name) ?? true }] : [];
  });
}
