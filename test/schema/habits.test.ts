import { expect, test } from "vitest";
import { javaScriptPattern } from "../../src/schema/patterns.js";
import { build, failure } from "../support/generated.js";

const $schema = "http://json-schema.org/draft-07/schema#";
const api = (schemas) => ({ openapi: "3.0.3", paths: {}, components: { schemas } });

test.each([
  ["^\\_\\-\\@$", "^\\_\\-\\@$"],
  ["^a\\\\z$", "^a\\\\z$"],
  ["(?i)^a[b-d_]\\d$", "^[aA][b-dB-D_]\\d$"],
  ["(?i:a)b((?i)c)d", "(?:[aA])b([cC])d"],
  ["(?s)a.", "a[^]"],
  ["\\Aa\\z", "^a$"],
  ["^\\p{L}\\_[\\w-.]$", "^\\p{L}_[\\w\\-.]$"],
  ["(?P<n>a)++(?>b{2}+)", "(?<n>a)+(?:b{2})"],
  ["(a", undefined],
])("the pattern %s is read as %s", (pattern, expected) => {
  expect(javaScriptPattern(pattern)).toBe(expected);
});

test("patterns of other engines check values and keys", async () => {
  const { reads, refuses } = await build({
    schema: { patternProperties: { "(?i)^x": { type: "string", pattern: "(?i)^on$" } } },
  });
  reads({ X: "On" });
  refuses({ X: "off" }, "$.X");
});

test("keywords with nothing to say are ignored, with a notice", async () => {
  const { reads, notices } = await build({
    openapi: api({ Root: { type: "number", allOf: [], oneOf: [], enum: null, required: true } }),
  });
  reads("1");
  expect(notices.split("\n")).toHaveLength(4);
  expect(await failure({ schema: { required: true } })).toContain('"required" must be a list');
});

test("ignored siblings of $ref get one notice", async () => {
  const a = { $ref: "#/definitions/n", minimum: 1, maximum: 2 };
  const { notices } = await build({
    schema: {
      $schema,
      type: "object",
      properties: { a, b: a },
      definitions: { n: { type: "number" } },
    },
  });
  expect(notices).toMatch(/^[^\n]*first of 4 such places\.$/);
});

test("a pointer stays in its own file when two files have one id", async () => {
  const part = (type) => ({
    $id: "https://example.com/part",
    $ref: "#/$defs/V",
    $defs: { V: { type } },
  });
  const { reads } = await build({
    schema: { properties: { a: { $ref: "a.json" }, b: { $ref: "b.json" } } },
    files: { "a.json": part("string"), "b.json": part("number") },
  });
  reads({ a: "x", b: 1 });
});

test("a pointer under an inner id may start at the top of the file", async () => {
  const { refuses } = await build({
    schema: {
      $schema,
      properties: { a: { $id: "a", items: { $ref: "#/definitions/a%20number" } } },
      definitions: { "a number": { type: "number" } },
    },
  });
  refuses({ a: ["x"] }, "$.a[0]");
});

test("nullable counts beside a reference to a schema without a type", async () => {
  const { reads } = await build({
    openapi: api({
      Root: { allOf: [{ $ref: "#/components/schemas/Note" }], nullable: true },
      Note: { properties: { text: { type: "string" } } },
    }),
    types: "same<m.Root, m.Note | null>(true);",
  });
  reads("null");
});
