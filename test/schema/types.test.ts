import { compile } from "json-schema-to-typescript";
import { expect, test } from "vitest";
import { build } from "../support/generated.js";

const [string, number] = [{ type: "string" }, { type: "number" }];
const when = { type: "string", format: "date-time" };
const at = "2030-06-01T12:00:00.000Z";
const object = (properties, required = Object.keys(properties)) => ({
  type: "object",
  properties,
  required,
});

test.each([
  [
    "fields",
    object({ a_b: string, n: { type: "integer", minimum: 0 }, on: { type: ["boolean", "null"] } }, [
      "a_b",
    ]),
  ],
  ["enums", object({ size: { enum: ["s", "m", 3, null] }, one: { const: "x" } })],
  [
    "arrays and maps",
    object({
      grid: { type: "array", items: { type: "array", items: number } },
      byId: { type: "object", additionalProperties: object({ n: number }) },
    }),
  ],
  ["a tuple", { type: "array", items: [string, number], minItems: 2, maxItems: 2 }],
  [
    "a tagged union",
    { oneOf: [object({ k: { const: "a" }, x: number }), object({ k: { const: "b" }, y: string })] },
  ],
  [
    "a union of kinds",
    { anyOf: [string, { type: "array", items: string }, object({ n: number })] },
  ],
  [
    "allOf",
    {
      allOf: [{ $ref: "#/definitions/Named" }, object({ n: number })],
      definitions: { Named: object({ name: string }) },
    },
  ],
  ["recursion", object({ name: string, parts: { type: "array", items: { $ref: "#" } } }, ["name"])],
])("the types for %s agree with json-schema-to-typescript's", async (_, body) => {
  const schema = { $schema: "http://json-schema.org/draft-07/schema#", ...body };
  const theirs = await compile(structuredClone(schema), "Root", {
    additionalProperties: false,
    format: false,
  });
  await build({
    schema,
    sidecar: { naming: "keep" },
    files: { "theirs.ts": theirs },
    types: `import type { Root } from "./theirs.js";
      type Plain<T> = T extends object ? { [K in keyof T]-?: Plain<T[K]> } : T;
      export const both = (a: Root, b: m.Root, c: Plain<Root>, d: Plain<m.Root>): [m.Root, Root, Plain<m.Root>, Plain<Root>] => [a, b, c, d];`,
  });
});

test("an everyday schema has none of the machinery for rare keywords", async () => {
  const { code } = await build({
    schema: object({
      name: { ...string, description: "As shown.", deprecated: true, default: "x" },
    }),
  });
  expect(code).toContain('   * As shown.\n   * @default "x"\n   * @deprecated\n');
  expect(code.match(/^function \w+/gm)).toEqual(
    ["fail", "mismatch", "describe", "pathTo", "parseJson", "isObject", "object", "string"].map(
      (name) => `function ${name}`,
    ),
  );
});

test("the fields of every anyOf branch that fits are kept, at any depth", async () => {
  const { reads } = await build({
    schema: {
      anyOf: [
        object({ a_b: when, in: object({ c_d: number }) }),
        object({ e_f: number, in: object({ g_h: number }) }),
      ],
    },
  });
  reads(
    { a_b: at, e_f: 1, in: { c_d: 2, g_h: 3 } },
    { aB: new Date(at), eF: 1, in: { cD: 2, gH: 3 } },
  );
  reads({ e_f: 1, in: { g_h: 3 } }, { eF: 1, in: { gH: 3 } });
});

test("a map beside objects is chosen where they would lose keys", async () => {
  const { reads } = await build({
    schema: { anyOf: [object({ a_b: string }), { type: "object", additionalProperties: string }] },
  });
  reads({ a_b: "x" }, { aB: "x" });
  reads({ a_b: "x", c: "y" });
});

test("the encoder finds the variant by property, by kind and by content", async () => {
  const { reads } = await build({
    schema: {
      oneOf: [
        object({ seen_at: when }),
        object({ seenAt: number }),
        object({ user_id: number }),
        when,
        { type: "array", items: when, minItems: 1 },
        { type: "array", items: object({ a_b: number }), minItems: 1 },
      ],
    },
  });
  reads({ seen_at: at }, { seenAt: new Date(at) });
  reads({ seenAt: 5 });
  reads({ user_id: 5 }, { userId: 5 });
  reads(`"${at}"`, new Date(at));
  reads([at], [new Date(at)]);
  reads([{ a_b: 1 }], [{ aB: 1 }]);
});

test("a conditional field is kept where it fits, and never makes a valid value fail", async () => {
  const { reads, refuses } = await build({
    schema: {
      ...object({ paid: { type: "boolean" } }),
      if: { properties: { paid: { const: true } } },
      then: object({ paid_at: when }),
      else: { properties: { due: number } },
    },
  });
  reads({ paid: true, paid_at: at }, { paid: true, paidAt: new Date(at) });
  reads({ paid: false, due: 3, paid_at: 7 }, { paid: false, due: 3 }, { paid: false, due: 3 });
  refuses({ paid: false, due: "3" }, "$.due");
});

test("pattern properties have a type for each pattern", async () => {
  const { reads, refuses } = await build({
    schema: {
      ...object({ id: number }),
      patternProperties: { "^at_": when, "^n_": number },
      additionalProperties: false,
    },
  });
  reads({ id: 1, at_x: at, n_y: 2 }, { id: 1, extra: { at_x: new Date(at), n_y: 2 } });
  refuses({ id: 1, n_y: at }, "$.n_y");
  refuses({ id: 1, other: 1 }, "$.other");
});

test("unevaluated keys and elements depend on the branches that fit", async () => {
  const keys = await build({
    schema: {
      type: "object",
      anyOf: [object({ a: number }), object({ b: number })],
      unevaluatedProperties: false,
    },
  });
  keys.reads({ a: 1, b: 2 });
  keys.refuses({ a: 1, b: "2" }, "$.b");
  const items = await build({
    schema: { type: "array", contains: string, unevaluatedItems: number },
  });
  items.reads(["a", 1]);
  items.refuses(["a", null], "$[1]");
});

test("properties without a type mean an object, unless the letter is asked for", async () => {
  const schema = { properties: { n: number } };
  (await build({ schema })).refuses("5", "$");
  (await build({ schema, sidecar: { impliedTypes: false } })).reads("5");
  (await build({ schema: { anyOf: [{ items: number }, { type: "array", items: string }] } })).reads(
    { any: 1 },
  );
});

test("a boolean schema counts in oneOf like any other", async () => {
  (await build({ schema: { oneOf: [true, true] } })).refuses("1");
});

test("formats are checked on request, and int64 is a bigint on request", async () => {
  const schema = object({
    mail: { ...string, format: "email" },
    id: { type: "integer", format: "int64", minimum: 1 },
  });
  (await build({ schema })).reads({ mail: "none", id: 1 });
  const { module, refuses } = await build({
    schema,
    sidecar: { assertFormats: true, formats: { int64: "bigint" } },
  });
  expect(module.parseRoot('{"mail":"a@example.com","id":9007199254740993}').id).toBe(
    9007199254740993n,
  );
  refuses({ mail: "none", id: 1 }, "$.mail");
  refuses({ mail: "a@example.com", id: 0 }, "$.id");
});

test("members without a tag are named after a key of their own, inherited or not", async () => {
  const $defs = { Card: object({ last4: string }), Bank: object({ iban: string }) };
  const { names } = await build({
    schema: {
      ...object({ id: number }),
      oneOf: [{ $ref: "#/$defs/Card" }, { $ref: "#/$defs/Bank" }],
      $defs,
    },
  });
  expect([...names.values()]).toEqual(expect.arrayContaining(["RootWithLast4", "RootWithIban"]));
});

test("a key's pattern may pick a value that can be null", async () => {
  const patternProperties = {
    "^x": when,
    "^y": { anyOf: [object({ a_b: number }), { type: "null" }] },
  };
  const { reads } = await build({ schema: { type: "object", patternProperties } });
  reads({ x: at, y1: null, y2: { a_b: 1 } }, { x: new Date(at), y1: null, y2: { aB: 1 } });
});
