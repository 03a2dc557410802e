import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { withFiles } from "../../scripts/lib/with-files.js";
import { generateModule } from "../../src/generate/generate.js";
import { createHost } from "../../src/project/host.js";
import { configFromDocument, sidecarJsonSchema } from "../../src/rules/config.js";
import { RULE } from "../../src/rules/catalog/catalog.js";
import { sidecarSpec } from "../../src/sidecar/sidecar-spec.js";
import { validate } from "../../src/sidecar/spec.js";

/** The line of each problem in a sidecar whose first rule is on line 4. */
async function faultyLines(rules) {
  const files = {
    "a.codegen.yaml": `types:\n  Root: { samples: [a.json] }\nrules:\n${rules}`,
    "a.json": { n: 1, s: "12abc", box: { x: 1 } },
  };
  const error = await withFiles(files, async (folder) => {
    const host = createHost(folder);
    return generateModule(configFromDocument(host.readDocument("a.codegen.yaml")), host);
  }).catch((thrown) => thrown);
  expect(error.name, error.stack).toBe("CodegenError");
  for (const { file } of error.diagnostics) expect(file).toBe("a.codegen.yaml");
  return error.diagnostics.map(({ line }) => line).sort();
}

test.each([
  ["an unknown rule", "  Root.n:\n    doc: d\n    nmae: m", [6]],
  ["a selector that matches nothing", "  Root.n: {}\n  Root.m:\n    name: k", [5]],
  ["a conflict", "  Root.n:\n    convert: string\n    values: { 1: a }", [6]],
  ["the wrong kind", "  Root.n:\n    doc: d\n    flatten: true", [6]],
  ["a default that does not decode", "  Root.n:\n    default: x\n    name: m", [5]],
  ["a converter that a sample fails", "  Root.s:\n    name: t\n    convert: number", [6]],
  ["a name that is taken", "  Root.n:\n    name: s\n    doc: d", [5]],
  ["a missing converter", "  Root.n:\n    convert: ./gone.ts#x", [5]],
  ["several problems", "  Root.n: { nmae: m }\n  Root.z: {}\n  Box: { convert: date }", [4, 5, 6]],
  [
    "a profile's key",
    "  Root.n: {}\nprofiles:\n  Log:\n    rules:\n      Root.n: { writeKey: s }",
    [8],
  ],
])("%s is reported at its line", async (_, rules, lines) => {
  expect(await faultyLines(rules)).toEqual(lines);
});

const fitsSchema = new Ajv({ allowUnionTypes: true }).compile(sidecarJsonSchema());
const rule = (settings) => ({ rules: { "Root.a": settings } });

test.each([
  [true, { version: 1, out: "a.ts", types: { A: { samples: "a.json", schema: "s.json" } } }],
  [true, { openapi: { file: "a.yaml", only: ["A"] }, formats: { date: "date", uuid: false } }],
  [
    true,
    { extras: ["safe"], profiles: { Log: { keys: "snake", rules: { "A.b": { mask: true } } } } },
  ],
  [true, rule({ default: null, nullValues: ["", 0], tag: false, fallback: "other" })],
  [true, rule({ convert: { use: "integer", radix: 16 } })],
  [true, rule({ convert: "./a.ts#b", upgrade: "./a.ts#c" })],
  [true, rule({ convert: { use: "./a.ts#b" } })],
  [true, { version: 2 }],
  [false, { version: 3 }],
  [false, { extra: [] }],
  [false, { extras: ["unsafe"] }],
  [false, { types: { "my type": { samples: [] } } }],
  [false, { rules: { "Root..a": {} } }],
  [false, { rules: { "**": {} } }],
  [false, { profiles: { Log: { rules: { "A.b": { skip: "read" } } } } }],
  [false, rule({ mask: true })],
  [false, rule({ tag: true })],
  [false, rule({ name: "" })],
  [false, rule({ typeName: "a b" })],
  [false, rule({ convert: "./a.ts" })],
  [false, rule({ convert: { radix: 16 } })],
  [false, rule({ convert: { use: "date", radix: 16 } })],
  [false, rule({ convert: { use: "integer", radix: 1.5 } })],
])("the JSON Schema and the validation both say %s of %j", (isValid, sidecar) => {
  const problems = [];
  validate(sidecarSpec(RULE), sidecar, [], (_, message) => problems.push(message));
  expect([problems.length === 0, fitsSchema(sidecar)]).toEqual([isValid, isValid]);
});
