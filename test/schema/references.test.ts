import { expect, test } from "vitest";
import { build, failure } from "../support/generated.js";

const number = { type: "number" };

test("references reach YAML files, anchors, mapped addresses and metaschemas", async () => {
  const { reads, refuses } = await build({
    schema: {
      $id: "https://example.com/root.json",
      type: "object",
      properties: {
        a: { $ref: "parts/a.yaml#size" },
        b: { $ref: "https://other.example/v1/b.json" },
        c: { $ref: "http://json-schema.org/draft-07/schema#" },
      },
    },
    files: {
      "parts/a.yaml": "$defs:\n  Size: { $anchor: size, type: integer }\n",
      "vendor/b.json": { type: "boolean" },
    },
    sidecar: { refs: { "https://other.example/v1/": "vendor" } },
    types: 'same<m.Root["a"], m.Size | undefined>(true);',
  });
  reads({ a: 1, b: true, c: { type: "string" } });
  refuses({ a: 1.5 }, "$.a");
  refuses({ c: { minLength: -1 } }, "$.c.minLength");
});

test("a dynamic reference is resolved for each scope", async () => {
  const list = {
    $id: "list",
    type: "array",
    items: { $dynamicRef: "#item" },
    $defs: { item: { $dynamicAnchor: "item" } },
  };
  const of = (type) => ({
    $id: type,
    $ref: "list",
    $defs: { item: { $dynamicAnchor: "item", type } },
  });
  const { reads, refuses } = await build({
    schema: {
      $id: "https://example.com/r",
      properties: { a: of("string"), b: of("number") },
      $defs: { list },
    },
  });
  reads({ a: ["x"], b: [1] });
  refuses({ a: [1] }, "$.a[0]");
});

test("each draft has its own spellings", async () => {
  const four = await build({
    schema: { type: "number", minimum: 1, exclusiveMinimum: true },
    sidecar: { dialect: "draft4" },
  });
  four.refuses("1");
  const seven = await build({
    schema: {
      $schema: "http://json-schema.org/draft-07/schema#",
      properties: { a: { $ref: "#/definitions/n", minimum: 5 } },
      definitions: { n: number },
    },
  });
  seven.reads({ a: 1 });
  expect(seven.notices).toContain('"minimum" beside "$ref" is ignored');
});

test("a type may be a part of a file", async () => {
  const { reads } = await build({
    schema: { $defs: { "a/b": number } },
    sidecar: { types: { Root: { schema: "schema.json#/$defs/a~1b" } } },
  });
  reads("2");
});

test("mistakes are reported together, each with its line", async () => {
  const message = await failure({
    schema:
      '{\n"type": "strng",\n"minLength": -1,\n"properties": {\n"a": { "$ref": "#/$defs/Thing" } },\n"$defs": { "Things": true } }',
  });
  expect(message).toMatch(/schema\.json:2:\d+: "type" must be one of/);
  expect(message).toMatch(/schema\.json:3:\d+: "minLength" must be/);
  expect(message).toMatch(/schema\.json:5:\d+: .*Did you mean "Things"/);
});

test("a keyword that looks like a slip gets a notice", async () => {
  const { notices } = await build({
    schema: { type: "object", requird: ["a"], "x-require": 1, example: {} },
  });
  expect(notices).toBe('"requird" is no keyword, so it checks nothing. Did you mean "required"?');
});

test("samples beside a schema are checked against it", async () => {
  const schema = { type: "object", properties: { n: number } };
  expect(await failure({ schema, samples: ['{\n"n": "1"}'] })).toMatch(
    /sample-0\.json:2:\d+: .*\$\.n: expected a number/,
  );
  expect((await build({ schema, samples: [{ n: 1, more: 2 }] })).notices).toMatch(
    /Root\.more.*unknownKeys: keep/,
  );
});
