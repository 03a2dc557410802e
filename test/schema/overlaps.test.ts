import { expect, test } from "vitest";
import { build, generateFrom } from "../support/generated.js";
import { api, loose, number, object, ref, string } from "../support/schemas.js";

const sealed = { additionalProperties: false };

test("members that keys tell apart are named, and the rule answers the notice", async () => {
  const openapi = api({
    Root: object({ pet: { oneOf: [ref("Cat"), ref("Dog")], nullable: true } }),
    Cat: object({ name: string }),
    Dog: object({ name: string, bark: string }),
  });
  const wire = { pet: { name: "a", bark: "b" } };
  const before = await build({ openapi });
  before.refuses(wire, "$.pet");
  expect(before.notices).toContain("Root.pet: { as: union } # Cat and Dog");
  const after = await build({ openapi, rules: { "Root.pet": { as: "union" } } });
  for (const each of [wire, { pet: { name: "a" } }, { pet: null }]) after.reads(each);
  expect(after.notices).toBe("");
});

test.each([
  [number, { type: "integer" }, 1],
  [string, { enum: ["a"] }, '"a"'],
  [{ type: "array", items: string }, { type: "array", items: number }, []],
  [object({ id: number }), object({ id: { type: ["number", "string"] } }), { id: 1 }],
  [loose({ a: string }, sealed), loose({ b: string }, sealed), {}],
])("%j and %j overlap, and anyOf answers the notice", async (a, b, wire) => {
  const before = await build({ schema: { oneOf: [a, b] } });
  before.refuses(wire);
  expect(before.notices).toContain('change "oneOf" to "anyOf"');
  const after = await build({ schema: { anyOf: [a, b] } });
  after.reads(wire);
  expect(after.notices).toBe("");
});

test.each([
  [object({ a: string }), object({ b: string })],
  [object({ a: string }), object({ a: number })],
  [object({ a: string }, sealed), object({ a: string, b: string })],
  [object({ a: object({ k: { const: 1 } }) }), object({ a: object({ k: { const: 2 } }) })],
  [object({ k: { const: 1 } }), loose({ k: { const: 2 } })],
  [
    { ...string, pattern: "^a" },
    { ...string, pattern: "^b" },
  ],
  [
    { ...number, maximum: -1 },
    { ...number, minimum: 0 },
  ],
  [
    { type: "array", items: string, minItems: 1 },
    { type: "array", items: number },
  ],
  [object({ next: { $ref: "#" } }), object({ next: { $ref: "#" }, a: string })],
])("%j and %j get no notice", async (a, b) => {
  expect((await generateFrom({ schema: { oneOf: [a, b] } })).notices).toEqual([]);
});
