import { expect, test } from "vitest";
import { build, failure, generateFrom } from "../support/generated.js";
import { api, object, ref, string } from "../support/schemas.js";

const nullable = { "x-nullable": true };
const Note = object({ text: { ...string, ...nullable } });
const swagger = { swagger: "2.0", definitions: { Note } };
const asyncApi = { asyncapi: "3.0.0", components: { schemas: { Note } } };

test.each(["3.0.3", "3.1.0"])("x-nullable adds null wherever it stands in %s", async (version) => {
  const Root = object({
    a: { ...ref("Note"), ...nullable },
    b: { allOf: [ref("Note")], ...nullable },
    c: { enum: ["x"], ...nullable },
    d: { type: "array", items: { oneOf: [string, ref("Note")], ...nullable } },
    e: ref("Note"),
  });
  const { reads, refuses } = await build({ openapi: api({ Root, Note }, version) });
  const wire = { a: null, b: null, c: null, d: [null], e: { text: null } };
  reads(wire);
  refuses({ ...wire, e: null }, "$.e");
});

test("x-nullable counts in Swagger, and gets a notice in plain JSON Schema", async () => {
  const types = { Root: { schema: "schema.json#/definitions/Note" } };
  (await build({ schema: swagger, sidecar: { types } })).reads({ text: null });
  const { refuses, notices } = await build({ schema: Note });
  refuses({ text: null }, "$.text");
  expect(notices).toContain('"x-nullable" counts only in OpenAPI');
});

test("AsyncAPI is named, with a remedy that works", async () => {
  const document = asyncApi;
  const message = await failure({ openapi: document });
  expect(message).toContain("AsyncAPI 3.0.0");
  expect(await failure({ schema: document })).toBe(message);
  const [, schema] = /schema: (\S+)\.$/.exec(message) ?? [];
  (await build({ schema: document, sidecar: { types: { Root: { schema } } } })).reads({
    text: "a",
  });
});

test.each(["4.0.0", "2.0", "3.10.0", "latest"])("OpenAPI %s is refused", async (version) => {
  const document = api({ Note }, version);
  const types = { Root: { schema: "schema.json#/components/schemas/Note" } };
  for (const input of [{ openapi: document }, { schema: document, sidecar: { types } }])
    expect(await failure(input)).toContain(`OpenAPI ${version} is not a known version`);
});

test.each([3, 3.1, "3.0", "3.1.0-rc1", "3.2.0"])("OpenAPI %j is known", async (version) => {
  expect((await generateFrom({ openapi: api({ Note }, version) })).notices).toEqual([]);
});
