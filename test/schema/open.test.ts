import { expect, test } from "vitest";
import { build, generateFrom } from "../support/generated.js";
import { api, loose, number, object, ref, string } from "../support/schemas.js";

const sealed = { additionalProperties: false };
const open = (schema, sidecar?, more?) =>
  build({ schema, sidecar: { open: true, ...sidecar }, ...more });
const conditional = { if: { required: ["a"] }, then: { properties: { b: number } } };

test.each([
  [loose({ a: string }, sealed)],
  [loose({ a: string }, { unevaluatedProperties: false })],
  [loose({ a: string }, { ...conditional, unevaluatedProperties: false })],
  [loose({ a: string }, { patternProperties: { "^x": number }, ...sealed })],
  [loose({ a: string }, { patternProperties: { "^x": number }, unevaluatedProperties: false })],
  [loose({ a: string }, { dependentSchemas: { a: loose({ a: string }, sealed) } })],
])("unknownKeys decides for %j", async (schema) => {
  const wire = { a: "a", more: 1 };
  (await open(schema)).reads(wire, { a: "a" }, { a: "a" });
  (await open(schema, { unknownKeys: "keep" })).reads(wire, { a: "a", extra: { more: 1 } });
  (await open(schema, { unknownKeys: "reject" })).refuses(wire, "$.more");
});

test("a closed empty object does not become a map, and a closed one may require more", async () => {
  (await open(loose({}, sealed))).reads({ a: 1 }, {}, {});
  (await open(loose({}, { required: ["a"], ...sealed }))).reads({ a: 1 });
});

test("not and if keep their meaning, also for a definition that is used elsewhere", async () => {
  const $defs = { bare: loose({ a: { enum: ["x", "y"] } }, sealed) };
  const bare = { $ref: "#/$defs/bare" };
  const fields = { a: string, b: number };
  const negated = await open(loose(fields, { not: bare, dependentSchemas: { b: bare }, $defs }));
  negated.reads({ a: "x", b: 1 });
  negated.reads({ a: "z" });
  negated.refuses({ a: "x" });
  const tested = await open(loose(fields, { if: bare, then: { required: ["a"] }, $defs }));
  tested.reads({ b: 1 });
  tested.refuses({});
});

test.each([
  [string, number, [1], ["a"]],
  [{ type: "integer" }, number, [1.5], ["a"]],
  [{ const: "a" }, { const: "b" }, ["b"], ["a"]],
  [{ const: "a" }, { ...string, description: "Only a" }, ["a"], ["b"]],
  [{ ...string, minLength: 2 }, { type: ["string", "null"] }, [null, "ab"], ["a"]],
  [{ type: ["string", "null"] }, string, ["a"], [null]],
  [{ ...string, maxLength: 1 }, { maxLength: 2 }, ["ab"], ["abc", 1]],
  [{ ...number, maximum: 1 }, { minimum: 5 }, [5], [1, "a"]],
  [{ ...number, maximum: 5 }, { minimum: 1 }, [3], [0, 6]],
  [{ type: "array", items: string }, { type: "array", items: number }, [[1]], [["a"]]],
  [
    object({ a: string, b: string }, sealed),
    { ...loose({ b: number, c: number }, sealed), type: ["object", "null"] },
    [{ a: "a", b: 1, c: 2 }, null],
    [{ b: 1 }, { a: "a", b: "b" }],
  ],
])("a property that is %j and then %j", async (first, last, good, bad) => {
  const { reads, refuses, notices } = await open({
    $ref: "#/$defs/base",
    properties: { p: last },
    $defs: { base: loose({ p: first }, sealed) },
  });
  for (const p of good) reads({ p });
  for (const p of bad) refuses({ p });
  expect(notices).toBe("");
});

test("the last part wins in a check too", async () => {
  const parts = [loose({ p: loose({ q: string }) }), loose({ p: loose({ q: number }) })];
  const { reads, refuses } = await open(
    loose({ p: {} }, { dependentSchemas: { p: { allOf: parts } } }),
  );
  reads({ p: { q: 1 } });
  refuses({ p: { q: "a" } }, "$.p.q");
});

test("a part after a union overrides its members, and closed variants keep their tags", async () => {
  const openapi = api({
    Root: { allOf: [ref("Pet"), loose({ name: { nullable: true } })] },
    Pet: { oneOf: [ref("Cat"), ref("Dog")], discriminator: { propertyName: "kind" } },
    Animal: object({ kind: { enum: ["animal"] }, name: string }, sealed),
    Cat: { allOf: [ref("Animal"), object({ kind: { enum: ["cat"] }, purr: number }, sealed)] },
    Dog: { allOf: [ref("Animal"), object({ kind: { enum: ["dog"] } }, sealed)] },
  });
  const { reads, refuses, notices } = await build({ openapi, sidecar: { open: true } });
  reads({ kind: "cat", name: null, purr: 1 });
  refuses({ kind: "cat", name: "a" }, "$.purr");
  expect(notices).toBe("");
});

test("a oneOf that is a check takes a value that fits several branches", async () => {
  const oneOf = [{ required: ["a"] }, { required: ["b"] }];
  const { reads, refuses } = await open(loose({ a: string, b: string }, { oneOf }));
  reads({ a: "a", b: "b" });
  refuses({});
});

test.each([["strip"], ["keep"]])("closed members are told apart with %s", async (unknownKeys) => {
  const oneOf = [
    loose({}, sealed),
    object({ at: { ...string, format: "date-time" } }, sealed),
    object({ at: string, zone: string }, sealed),
  ];
  const { reads } = await open({ oneOf }, { unknownKeys });
  const at = "2024-03-01T10:00:00.000Z";
  reads({});
  reads({ at }, { at: new Date(at) });
  reads({ at, zone: "UTC" });
});

test("a closed member does not take what another has dynamic keys for", async () => {
  const oneOf = [
    object({ a: string }, sealed),
    object({ a: string }, { additionalProperties: number }),
  ];
  (await open({ oneOf })).reads({ a: "a", n: 1 }, { a: "a", extra: { n: 1 } });
});

test("an enum that is a check takes new values, and a constant does not", async () => {
  const then = { properties: { a: { enum: ["x", "y"] }, b: { const: "x" } } };
  const { reads, refuses } = await open(
    loose({ a: {}, b: string }, { if: { required: ["a"] }, then }),
  );
  reads({ a: "z", b: "x" });
  refuses({ a: 1 }, "$.a");
  refuses({ a: "x", b: "z" }, "$.b");
});

test("an enum with a converter takes new values, unless the place is closed", async () => {
  const codes = { enum: ["1", "2"] };
  const rules = {
    "Root.a": { convert: "number" },
    "Root.b": { convert: "number", fallback: false },
    "Root.c": { convert: "./codes.ts#length" },
  };
  const files = {
    "codes.ts": `export const length = { decode: (wire: unknown): number => String(wire).length, encode: (value: number): string => "x".repeat(value) };`,
  };
  const { module, refuses } = await open(
    loose({ a: codes, b: codes, c: codes }),
    {},
    { rules, files },
  );
  expect(module.decodeRoot({ a: "3", c: "xxx" })).toEqual({ a: 3, c: 3 });
  refuses({ b: "3" }, "$.b");
});

test.each([
  [{ allOf: [loose({ a: string }, sealed), loose({ b: string })] }],
  [{ allOf: [loose({ a: loose({ b: string }) }), loose({ a: loose({ b: number }) })] }],
  [loose({}, { required: ["a"], ...sealed })],
  [{ oneOf: [loose({ a: string }), loose({ b: string })] }],
  [{ oneOf: ["email", "uri"].map((format) => ({ ...string, format })) }],
])("the notice for %j offers open, which answers it", async (schema) => {
  const { notices } = await generateFrom({ schema });
  expect(notices).toMatchObject([{ message: expect.stringContaining('"open: true"') }]);
  expect((await generateFrom({ schema, sidecar: { open: true } })).notices).toEqual([]);
});

test.each([[false], [true]])("a contradiction that open leaves is told (%s)", async (isOpen) => {
  const schema = { ...number, minimum: 2, maximum: 1 };
  const { notices } = await generateFrom({ schema, sidecar: { open: isOpen } });
  expect(notices).toMatchObject([{ message: expect.not.stringContaining("open") }]);
});
