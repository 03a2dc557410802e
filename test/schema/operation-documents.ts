export const component = (name) => ({ $ref: `#/components/schemas/${name}` });

export const body = (schema, mediaType = "application/json") => ({
  content: { [mediaType]: { schema } },
});

/** An operation that replies with a schema, and may take one. */
export const operation = (operationId, reply, request) => ({
  operationId,
  ...(request && { requestBody: body(request) }),
  responses: reply ? { 200: body(reply) } : {},
});

/** The input of `build` for a document, with every operation chosen unless `openapi` says otherwise. */
export const api = (paths, schemas = {}, { openapi, document, ...settings } = {}) => ({
  openapi: { openapi: "3.1.0", paths, components: { schemas }, ...document },
  sidecar: {
    version: 2,
    openapi: { file: "schema.json", operations: "all", ...openapi },
    ...settings,
  },
});

export const mappersOf = (module) =>
  Object.keys(module)
    .filter((name) => /^(de|en)code/.test(name))
    .sort();

export const typeNamesOf = (code) =>
  [...code.matchAll(/^export (?:interface|type) (\w+)/gm)]
    .map(([, name]) => name)
    .filter((name) => !/^(Json|JsonObject|PathKey|InspectResult|WithGaps)$/.test(name))
    .sort();
