import { describe, expect, test } from "vitest";
import { nameOfRoute } from "../../src/model/routes.js";
import { kindOfMedia } from "../../src/schema/operations/media-types.js";
import { arrayOf, cases, NUMBER, objectOf, STRING } from "../rules/cases.js";
import { failure, generateFrom } from "../support/generated.js";
import { api, body, component, mappersOf, operation, typeNamesOf } from "./operation-documents.js";

const A = objectOf({ a_key: STRING });
const B = objectOf({ b_key: NUMBER });
const replying = (responses) => ({ "/a": { get: { operationId: "get", responses } } });

describe("choosing", () => {
  const paths = {
    "/pets": {
      get: { ...operation("pets/list", A), tags: ["pets"] },
      post: { ...operation("pets/add", A), tags: ["pets", "admin tools"] },
    },
    "/stores/{id}": { get: operation(undefined, B), delete: operation("close") },
    "x-note": { get: operation("hidden", A) },
  };
  const choosing = (operations) => api(paths, { Unused: A }, { openapi: { operations } });

  test.each([
    ["all", "GetStoresById PetsAdd PetsList"],
    ["pets/add", "PetsAdd"],
    [["pets/*"], "PetsAdd PetsList"],
    [["get /stores/{id}"], "GetStoresById"],
    [["GET *"], "GetStoresById PetsList"],
    [["* /p*s"], "PetsAdd PetsList"],
    [["tag:pets", "pets/list"], "PetsAdd PetsList"],
    [["tag:admin*"], "PetsAdd"],
  ])("%j", async (operations, stems) => {
    const { code } = await generateFrom(choosing(operations));
    expect(typeNamesOf(code)).toEqual(stems.split(" ").map((stem) => `${stem}Response`));
  });

  test.each([
    ["pets/lst", 'Did you mean "pets/list"?'],
    ["tag:pet", 'Did you mean "tag:pets"?'],
    ["pets", 'Did you mean "tag:pets"?'],
    ["PUT /stores/:store", '"GET /stores/{id}" or "DELETE /stores/{id}"'],
    ["users/*", "Choose from pets/list"],
    ["close", "None of these operations has a JSON body"],
  ])("%s is an error", async (entry, remedy) => {
    expect(await failure(choosing([entry]))).toContain(remedy);
  });

  const broken = {
    ...paths,
    "/b": { get: { operationId: "b", responses: { 200: { $ref: "#/no" } } } },
    "/c": { $ref: "gone.yaml" },
  };
  cases({
    "a broken operation does not hold up others": {
      ...api(broken, {}, { openapi: { operations: ["pets/add"] } }),
      notice: /cannot be chosen.*gone\.yaml/,
    },
    "a broken operation is an error when chosen": {
      ...api(broken),
      fails: /gone\.yaml[^]*#\/no leads nowhere/,
    },
    "a loop of references is an error": {
      ...api({ "/a": { $ref: "#/paths/~1a" } }),
      fails: /leads back to itself/,
    },
    "only adds components, with both directions": {
      ...api(
        paths,
        { Extra: A, Unused: B },
        { openapi: { operations: ["pets/add"], only: ["Extra"] } },
      ),
      check: (m) =>
        expect(mappersOf(m)).toEqual(["decodeExtra", "decodePetsAddResponse", "encodeExtra"]),
    },
    "without operations, inline bodies are mentioned": {
      openapi: api(paths, { A }).openapi,
      notice: /inline bodies, such as this one of GET \/pets, get none/,
    },
    "without operations or components, the error says what to do": {
      openapi: api(paths).openapi,
      fails: /operations: all/,
    },
    "side needs operations": {
      ...api(paths, { A }, { openapi: { operations: undefined, side: "server" } }),
      fails: /"side" applies to operations/,
    },
  });
});

test.each([
  ["GET", "/stores/{id}", "GetStoresById"],
  ["delete", "/v1/users/{user_id}/keys/{key}.json", "DeleteV1UsersByUserIdKeysByKeyJson"],
  ["GET", "/", "GetRoot"],
])("%s %s is %s", (method, path, name) => expect(nameOfRoute(method, path)).toBe(name));

test.each([
  [
    "json",
    [
      "Application/JSON; charset=utf-8",
      "text/json",
      "application/*+json",
      "application/vnd.api+json;v=2",
      "application/x-amz-json-1.1",
      "text/plain, application/json",
    ],
  ],
  ["any", ["*/*", "application/*"]],
  ["lines", ["application/jsonl", "application/x-ndjson", "application/geo+json-seq"]],
  ["other", ["text/plain", "application/xml", "application/jwt", "image/*"]],
])("media types of the kind %s", (kind, types) => {
  expect(types.map(kindOfMedia)).toEqual(types.map(() => kind));
});

describe("bodies", () =>
  cases({
    "equal bodies are one, and different ones a union that reads each": {
      ...api(
        replying({
          200: body(A),
          201: body({ ...A, description: "The same" }),
          "4XX": body(component("Fault")),
          404: body({ allOf: [component("Fault")] }),
          422: body(objectOf({ text: STRING, bad_keys: arrayOf(STRING) }, "text", "bad_keys")),
          default: body(arrayOf(STRING)),
        }),
        { Fault: objectOf({ text: STRING, help_url: STRING }, "text", "help_url") },
      ),
      types:
        "same<m.GetResponse, { aKey: string }>(true); same<m.GetError, m.Fault | m.GetError422 | string[]>(true);",
      check(m) {
        expect(m.decodeGetError({ text: "t", help_url: "u" })).toEqual({ text: "t", helpUrl: "u" });
        expect(m.decodeGetError({ text: "t", bad_keys: ["k"] })).toEqual({
          text: "t",
          badKeys: ["k"],
        });
        expect(m.decodeGetError(["e"])).toEqual(["e"]);
      },
    },
    "a lone default is both reply and error": {
      ...api(replying({ default: body(A, "*/*") })),
      check: (m) => expect(mappersOf(m)).toEqual(["decodeGetError", "decodeGetResponse"]),
    },
    "bodies that are not JSON share a notice": {
      ...api(
        replying({
          200: body({ ...STRING, format: "binary" }, "*/*"),
          400: body(STRING, "text/plain"),
          500: { content: { "text/xml": { schema: B }, "text/json": { schema: A } } },
        }),
      ),
      notice: /^This body and 1 more are not JSON \(\*\/\* and text\/plain\)[^\n]*$/,
      check: (m) => expect(mappersOf(m)).toEqual(["decodeGetError"]),
    },
    "OpenAPI 3.2 has streams and more methods": {
      ...api(
        {
          "/a": {
            query: { responses: { 200: { content: { "application/jsonl": { itemSchema: A } } } } },
            additionalOperations: {
              COPY: {
                responses: {
                  200: {
                    content: {
                      "application/json": { schema: arrayOf(B) },
                      "application/json-seq": { $ref: "#/x-stream" },
                    },
                  },
                },
              },
            },
          },
        },
        {},
        { document: { openapi: "3.2.0", "x-stream": { itemSchema: B } } },
      ),
      check(m) {
        expect(m.parseQueryAResponse('{"a_key":"x"}')).toEqual({ aKey: "x" });
        expect(m.decodeCopyAResponse([{ b_key: 1 }])).toEqual([
          m.decodeCopyAResponseItem({ b_key: 1 }),
        ]);
      },
    },
    "an inline body that extends a parent does not become its variant": {
      ...api(
        {
          "/a": {
            get: operation("get", component("Pet")),
            put: operation("put", { allOf: [component("Pet"), B] }),
          },
        },
        {
          Pet: { ...objectOf({ kind: STRING }), discriminator: { propertyName: "kind" } },
          Cat: { allOf: [component("Pet"), A] },
        },
      ),
      types: 'same<m.GetResponse["kind"], "Cat" | "Pet">(true);',
      check: (m) =>
        expect(m.decodePutResponse({ kind: "Cat", a_key: "a", b_key: 1 })).toEqual({
          kind: "Cat",
          aKey: "a",
          bKey: 1,
        }),
    },
    "a tag may be narrowed from a choice of constants": {
      ...api(
        replying({
          200: body({
            oneOf: ["x", "y"].map((tag) =>
              objectOf({ kind: { enum: [tag], allOf: [component("Kind")] } }),
            ),
          }),
        }),
        {
          Kind: { ...STRING, oneOf: [{ const: "x" }, { const: "y" }] },
        },
      ),
      check: (m) => expect(m.decodeGetResponse({ kind: "y" })).toEqual({ kind: "y" }),
    },
    "every level may be in another file": {
      ...api({ $ref: "paths.json" }),
      files: {
        "paths.json": { "/a": { $ref: "a/item.json", put: operation("put", B) } },
        "a/item.json": { post: { $ref: "post.json" } },
        "a/post.json": {
          operationId: "post",
          requestBody: { $ref: "../shared.json#/NewThing" },
          responses: { $ref: "replies.json" },
        },
        "a/replies.json": { 404: { $ref: "../not-found.json" } },
        "shared.json": { NewThing: body(A) },
        "not-found.json": body(B),
      },
      types: "same<m.PostRequest, m.NewThing>(true); same<m.PostError, m.NotFound>(true);",
      check: (m) =>
        expect(mappersOf(m)).toEqual(["decodePostError", "decodePutResponse", "encodePostRequest"]),
    },
    "Swagger 2.0 has body parameters, and media types for whole operations": {
      sidecar: api().sidecar,
      openapi: {
        swagger: "2.0",
        produces: ["application/x-tar"],
        parameters: { thing: { in: "body", name: "thing", schema: A } },
        paths: {
          "/a": {
            parameters: [{ $ref: "#/parameters/thing" }],
            post: { responses: { 200: { schema: { type: "file" } }, 500: { schema: B } } },
            put: {
              produces: ["application/json"],
              parameters: [{ in: "body", name: "thing", schema: B }],
              responses: { 200: { schema: A } },
            },
          },
          "/b": { post: { parameters: [{ in: "formData", name: "f", type: "file" }] } },
        },
      },
      notice: /1 more are not JSON/,
      check(m) {
        expect(mappersOf(m)).toEqual([
          "decodePostAError",
          "decodePutAResponse",
          "encodePostARequest",
          "encodePutARequest",
        ]);
        expect([m.encodePostARequest({ aKey: "a" }), m.encodePutARequest({ bKey: 1 })]).toEqual([
          { a_key: "a" },
          { b_key: 1 },
        ]);
      },
    },
  }));

describe("names", () =>
  cases({
    "a component that is the body of its name is one type": {
      ...api(
        { "/a": { post: operation("add", component("AddResponse"), component("add_request")) } },
        { AddResponse: A, add_request: objectOf({ id: { ...NUMBER, readOnly: true }, n: NUMBER }) },
      ),
      types: "same<m.AddRequest, { n: number }>(true);",
      check: (_, code) => expect(typeNamesOf(code)).toEqual(["AddRequest", "AddResponse"]),
    },
    "another component of that name yields, even if the operation is not chosen": {
      ...api(
        { "/a": { get: operation("get", B), put: operation("put", component("GetResponse")) } },
        { GetResponse: A },
        { openapi: { operations: ["put"] } },
      ),
      notice: /is called GetResponseModel/,
      types: "same<m.PutResponse, m.GetResponseModel>(true);",
    },
    "a component of the body's name may stand in another file": {
      ...api(replying({ 200: body(component("GetResponse")) }), {
        GetResponse: { $ref: "a.json" },
      }),
      files: { "a.json": A },
      check: (_, code) => expect(typeNamesOf(code)).toEqual(["GetResponse"]),
    },
    "a repeated id gives way to the route": {
      ...api({
        "/a": { get: operation("get_it", A), put: operation("getIt", B), post: operation(2, B) },
      }),
      notice: /start with PutA/,
      check: (m) =>
        expect(mappersOf(m)).toEqual([
          "decodeGetItResponse",
          "decodeOperation2Response",
          "decodePutAResponse",
        ]),
    },
    "a type of the sidecar cannot take an operation's name": {
      ...api(
        replying({ 200: body(A) }),
        { A },
        { types: { GetResponse: { schema: "schema.json#/components/schemas/A" } } },
      ),
      fails: /also a type of GET \/a/,
    },
    "rules start at an operation's type": {
      ...api(
        {
          "/a": { get: operation("get", component("A")), put: operation("put", component("A"), B) },
        },
        { A },
      ),
      rules: { "GetResponse.a_key": { name: "first" }, PutRequest: { typeName: "Change" } },
      check(m) {
        expect([m.decodeGetResponse({ a_key: "x" }), m.decodePutResponse({ a_key: "x" })]).toEqual([
          { first: "x" },
          { aKey: "x" },
        ]);
        expect(m.encodeChange({ bKey: 1 })).toEqual({ b_key: 1 });
      },
    },
  }));

describe("sides", () => {
  const callbacks = {
    onDone: { "{$request.body#/url}": { post: operation(undefined, undefined, B) } },
  };
  const onSide = (side, mappers) => ({
    ...api(
      { "/a": { post: { ...operation("add", A, B), callbacks } } },
      {},
      {
        openapi: { side },
        document: { webhooks: { newPet: { post: operation(undefined, A, B) } } },
      },
    ),
    check: (m) => expect(mappersOf(m)).toEqual(mappers.sort()),
  });
  const [sent, received] = [
    ["AddRequest", "PostNewPetResponse"],
    ["AddResponse", "AddOnDoneRequest", "PostNewPetRequest"],
  ];
  const mappers = (written, read) => [
    ...written.map((name) => `encode${name}`),
    ...read.map((name) => `decode${name}`),
  ];
  cases({
    client: onSide("client", mappers(sent, received)),
    server: onSide("server", mappers(received, sent)),
    both: onSide("both", mappers([...sent, ...received], [...sent, ...received])),
    "tolerant leaves what is written as it is": {
      ...api(
        {
          "/a": {
            post: operation(
              "add",
              objectOf({ to: component("Address") }),
              objectOf({ to: component("Address"), size: { enum: ["s", "m"] } }),
            ),
          },
        },
        { Address: objectOf({ zip_code: STRING }) },
        { tolerant: true },
      ),
      types: `same<m.AddRequest, { to: m.StrictAddress; size: "s" | "m" }>(true);
        same<m.StrictAddress, { zipCode: string }>(true); same<m.Address, { zipCode?: string }>(true);`,
      check(m) {
        expect(m.decodeAddResponse({ to: { zip_code: 1 } })).toEqual({ to: {} });
        expect(m.encodeAddRequest({ to: { zipCode: "z" }, size: "s" })).toEqual({
          to: { zip_code: "z" },
          size: "s",
        });
      },
    },
  });
});
