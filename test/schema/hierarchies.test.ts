import { expect, test } from "vitest";
import { build } from "../support/generated.js";
import { api, loose, number, object, ref, string } from "../support/schemas.js";

const by = (mapping?) => ({ discriminator: { propertyName: "code", mapping } });
const extend = (parent, properties?) => ({
  allOf: [ref(parent), ...(properties ? [loose(properties)] : [])],
});
const tools = {
  Tool: object({ code: string }, by({ SAW: "Saw", JIG: "Jigsaw" })),
  Saw: extend("Tool", { teeth: number }),
  Jigsaw: extend("Saw", { watts: number }),
  Drill: extend("Tool", { rpm: number }),
};
const [saw, jigsaw] = [
  { code: "SAW", teeth: 3 },
  { code: "JIG", teeth: 1, watts: 9 },
];

test("the middle of a hierarchy takes its descendants, and no others", async () => {
  const { reads, refuses, module } = await build({
    openapi: api({ Root: object({ saw: ref("Saw") }), ...tools, Mini: extend("Jigsaw") }),
  });
  for (const each of [saw, jigsaw, { code: "Mini", watts: 1 }]) {
    reads({ saw: each });
    expect(module.decodeTool(each)).toEqual(each);
  }
  for (const code of ["Drill", "Tool"]) refuses({ saw: { code } }, "$.saw.code");
  expect(() => module.decodeJigsaw(saw)).toThrow();
});

test.each([
  [{ oneOf: [ref("Saw"), ref("Jigsaw")] }],
  [{ oneOf: [ref("Saw"), ref("Jigsaw")], ...by() }],
  [{ oneOf: [ref("Saw"), ref("Drill")], ...by() }],
  [{ oneOf: [ref("Saw"), ref("Drill")], ...by({ SAW: "Saw" }) }],
])("a choice reaches the middle and below it: %j", async (Root) => {
  const { reads, notices } = await build({ openapi: api({ Root, ...tools }) });
  reads(saw);
  reads(jigsaw);
  expect(notices).toBe("");
});

test("a parent may list both a child and a grandchild", async () => {
  const Tool = { ...tools.Tool, oneOf: [ref("Saw"), ref("Jigsaw"), ref("Drill")] };
  const { reads, module } = await build({ openapi: api({ Root: ref("Saw"), ...tools, Tool }) });
  reads(jigsaw);
  expect(module.decodeTool(saw)).toEqual(saw);
});

test("a rule on a field of the middle holds wherever that field is", async () => {
  const { module } = await build({
    openapi: api(tools),
    rules: { "Saw.teeth": { name: "points" } },
  });
  for (const decode of [module.decodeTool, module.decodeSaw, module.decodeJigsaw])
    expect(decode(jigsaw).points).toBe(1);
  expect(module.decodeTool(saw).points).toBe(3);
});

test("the middle keeps its name, and gives it to the types inside it", async () => {
  const openapi = api({
    ...tools,
    Saw: extend("Tool", { blade: loose({ size: number }) }),
    Drill: extend("Tool", { blade: loose({ kind: string }) }),
  });
  const types = 'same<m.SawBlade["size"], number | undefined>(true); export type Kept = m.Saw;';
  await build({ openapi, types });
  await build({ openapi, types, sidecar: { openapi: { file: "schema.json", only: ["Tool"] } } });
});

test.each([
  [string, undefined, "Root"],
  [{ enum: ["Root", "Axe"] }, { Axe: "Axe" }, "Root"],
  [string, { any: "Root" }, "any"],
])("a parent has a tag of its own: %j %j", async (code, mapping, tag) => {
  const { reads, refuses } = await build({
    openapi: api({ Root: object({ code, size: number }, by(mapping)), Axe: extend("Root") }),
    types: 'same<m.Axe["code"], "Axe">(true);',
  });
  reads({ code: tag, size: 1 });
  reads({ code: "Axe", size: 1 });
  refuses({ code: tag }, "$.size");
  refuses({ code: "other", size: 1 }, "$.code");
});

test("a parent that lists its children may map a tag to itself", async () => {
  const Root = object({ code: string }, { oneOf: [ref("Axe")], ...by({ any: "Root" }) });
  const { reads } = await build({ openapi: api({ Root, Axe: extend("Root", { size: number }) }) });
  reads({ code: "any" });
  reads({ code: "Axe", size: 1 });
});

test("a parent whose name the tag cannot hold is no variant", async () => {
  const { refuses } = await build({
    openapi: api({
      Root: object({ code: { enum: ["Axe", "Awl"] } }, by()),
      Axe: extend("Root"),
      Awl: extend("Root"),
    }),
    types: "same<m.Root, m.Axe | m.Awl>(true);",
  });
  refuses({ code: "Root" }, "$.code");
});

test.each([
  [{ Root: object({ code: string }, by()) }, "Root", "RootBase"],
  [
    { Root: { oneOf: [ref("Axe"), ref("Awl")], ...by() }, Tool: object({ code: string }) },
    "Tool",
    "Tool",
  ],
])("children without fields keep their own tags: %j", async (schemas, parent, base) => {
  const { reads, module } = await build({
    openapi: api({ ...schemas, Axe: extend(parent), Awl: extend(parent) }),
    types: `same<m.Awl["code"], "Awl">(true); same<m.${base}["code"], string>(true);`,
  });
  reads({ code: "Axe" });
  expect(() => module.decodeAwl({ code: "Axe" })).toThrow(/code/);
});
