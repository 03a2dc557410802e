import { expect, test } from "vitest";
import { compareModules } from "../../src/changes/changes.js";
import { nameMembers } from "../../src/naming/member-names.js";
import { build, generateFrom } from "../support/generated.js";
import { api, object, ref, string } from "../support/schemas.js";

const extras = ["enums"];

test.each([
  { InProgress: "in_progress", Done: "DONE", Empty: "", ApplicationJson: "application/json" },
  { Value404: 404, Value1_5: 1.5, Minus1: -1, Value2xx: "2xx", True: true },
  { Plus1: "+1", Minus1: "-1", Name: "name", MinusName: "-name" },
  { C: "c", CPlusPlus: "c++", CHash: "c#", Star: "*", LessEqual: "<=" },
  { m: "m", M: "M", a_b: "a_b", "a-b": "a-b", "👍": "👍" },
  { Value1: 1, Value1_2: "1" },
])("members are named %j", (expected) => {
  const members = Object.values(expected).map((value) => ({ value, label: undefined }));
  expect(Object.fromEntries(nameMembers(members))).toEqual(expected);
});

test.each([{}, { directions: "none" }, { version: 2, open: true }])(
  "each named enum gets a constant, with %j",
  async (settings) => {
    const schemas = {
      Level: { enum: [0, null, 1], "x-enum-varnames": ["LOW", "None", "very high"] },
      Size: { enum: [1, 2, 3], "x-enumNames": ["Small", "Small"] },
      Mode: { oneOf: [{ const: 1, title: "read only" }, { const: 2 }] },
      Tier: { enum: ["a"], "x-ms-enum": { values: [{ value: "a", name: "Basic" }] } },
      Both: { anyOf: [ref("Tier"), { enum: ["*/ <b>", "__proto__", "proto", "_proto_"] }, string] },
      Root: object({ level: ref("Level"), inline: { enum: ["x", "y"] } }),
    };
    const { module, code } = await build({
      openapi: api(schemas, "3.1.0"),
      sidecar: { extras, ...settings },
      types: "same<typeof m.Level.LOW, 0>(true);",
    });
    expect(module.Level).toEqual({ LOW: 0, VeryHigh: 1 });
    expect(module.Size).toEqual({ Value1: 1, Value2: 2, Value3: 3 });
    expect(module.Mode).toEqual({ ReadOnly: 1, Value2: 2 });
    expect(Object.values(module.Both)).toEqual(["a", "*/ <b>", "__proto__", "proto", "_proto_"]);
    expect(module.Both.Basic).toBe("a");
    expect(module.Root).toBeUndefined();
    expect(code.includes("class MappingError")).toBe(!("directions" in settings));
  },
);

test("the constant holds what the parser gives, for samples too", async () => {
  const { module } = await build({
    samples: [{ state: 1 }, { state: 2 }],
    rules: { "Root.state": { values: { 1: "on_hold", 2: "done" }, typeName: "State" } },
    sidecar: { extras },
  });
  expect(module.State).toEqual({ OnHold: "on_hold", Done: "done" });
  expect(module.decodeRoot({ state: 1 }).state).toBe(module.State.OnHold);
});

test("the change report lists names that move", async () => {
  const codeOf = async (names) => {
    const schema = { enum: [0, 1, 2], "x-enum-varnames": names };
    return (await generateFrom({ schema, sidecar: { extras } })).code;
  };
  expect(compareModules(await codeOf(["A", "B", "C"]), await codeOf(["A", "C", "D"]))).toEqual([
    { subject: "Root", breaking: true, description: "member B renamed to C" },
    { subject: "Root", breaking: true, description: "member C was 2, and is now 1" },
  ]);
});
