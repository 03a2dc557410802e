import { expect, test } from "vitest";
import { build, failure } from "../support/generated.js";
import { api, number, object, ref } from "../support/schemas.js";

const range = { properties: { min: number }, minLength: 2 };
const schema = object({ rolls: range, list: { items: number } });

test("one notice lists the places, and either setting answers it", async () => {
  expect((await build({ schema })).notices).toMatch(/^[^\n]*at Root\.rolls and Root\.list,.*\n.*$/);
  for (const impliedTypes of [true, false])
    expect((await build({ schema, sidecar: { impliedTypes } })).notices).toBe("");
});

test("a type that is stated elsewhere is not implied", async () => {
  const oneOf = [{ properties: { a: number } }];
  const stated = object({
    a: { allOf: [{ type: "object" }, range] },
    b: { type: "object", oneOf },
  });
  expect((await build({ schema: stated })).notices).toBe("");
});

test.each([
  [undefined, { "Root.rolls": { impliedTypes: false }, "Root.list": { impliedTypes: true } }],
  [false, { "Root.list": { impliedTypes: true } }],
])("the rule holds for one place, with the setting %s", async (impliedTypes, rules) => {
  const { reads, refuses, notices } = await build({ schema, rules, sidecar: { impliedTypes } });
  for (const rolls of [1, "ab", null, true, [1], { min: 1 }]) reads({ rolls, list: [] });
  refuses({ rolls: "a", list: [] }, "$.rolls");
  refuses({ rolls: { min: "1" }, list: [] }, "$.rolls.min");
  refuses({ rolls: 1, list: 1 }, "$.list");
  expect(notices).toBe("");
});

test("the rule widens one use of a type, or the type itself", async () => {
  const openapi = api({ Root: object({ a: ref("Range"), b: ref("Range") }), Range: range });
  const use = await build({ openapi, rules: { "Root.a": { impliedTypes: false } } });
  use.reads({ a: 1, b: {} });
  use.refuses({ a: 1, b: 1 }, "$.b");
  const type = await build({ openapi, rules: { Range: { impliedTypes: false } } });
  type.reads({ a: 1, b: { min: 1 } });
  expect(type.notices).toBe("");
});

test("the rule is refused where no type is implied", async () => {
  expect(await failure({ schema, rules: { Root: { impliedTypes: false } } })).toMatch(
    /"impliedTypes" is for/,
  );
});

test("only a sample that an implied type refuses names the setting", async () => {
  const input = { schema: { type: "array", items: schema }, samples: [[{ rolls: 1, list: [] }]] };
  expect(await failure(input)).toContain("Root[*].rolls: { impliedTypes: false }");
  (await build({ ...input, rules: { "Root[*].rolls": { impliedTypes: false } } })).reads(
    input.samples[0],
  );
  for (const sample of [{ list: [] }, { rolls: { min: "1" }, list: [] }, 1])
    expect(await failure({ schema, samples: [sample] })).not.toContain("impliedTypes");
});
