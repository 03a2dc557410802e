import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { transform } from "esbuild";
import { expect, test } from "vitest";
import { withFiles } from "../../scripts/lib/with-files.js";
import { CodegenError, generate } from "../../src/browser.js";
import { generate as generateOnDisk } from "../../src/index.js";

const outcome = (promise) =>
  promise.catch((error) => {
    if (!(error instanceof CodegenError)) throw error;
    return { errors: error.diagnostics };
  });

/** Gives what both libraries make of the same files. */
async function same(sidecar, files) {
  const expected = await withFiles(files, (baseDir) =>
    outcome(generateOnDisk(sidecar, { baseDir })),
  );
  expect(await outcome(generate(sidecar, { files }))).toEqual(expected);
  return expected;
}

// Each file has a key of its own, so the module shows which were read, and in what order.
const TREE = Object.fromEntries(
  [
    "a.json",
    "b.JSON",
    "x.codegen.json",
    "notes/read.txt",
    "in/1.json",
    "in/10.jsonl",
    "in/2.json",
    "in/deep/3.ndjson",
    "in/deep/4.json",
    "in/.hidden/5.json",
    "in/.6.json",
    "in/node_modules/7.json",
    "[id]/8.json",
    "é (1).json",
  ].map((name, index) => [name, `{"key${"abcdefghijklmn"[index]}": 1}`]),
);

test.each([
  ".",
  "a.json",
  "./a.json",
  "in",
  "in/",
  "in\\deep",
  "in/../a.json",
  "*.json",
  "**/*.json",
  "**",
  "in/*",
  "in/?.json",
  "in/[12].json",
  "in/{1,2}.json",
  "{in,notes}/*.*",
  "*/deep/*",
  "in/!(1).json",
  "in/.hidden",
  "in/.*.json",
  "in/node_modules/*.json",
  "[id]",
  "[id]/*.json",
  "é (1).json",
  "notes/read.txt",
])("%s finds the same samples as on disk", async (samples) => {
  expect(await same({ types: { Item: { samples } } }, TREE)).toHaveProperty("code");
});

test.each([
  "notes",
  "c.json",
  "in/3.json",
  "im/1.json",
  "*.yaml",
  "a.json/b",
  "https://example.com/a.json",
])("%s is refused as on disk", async (samples) => {
  expect(await same({ types: { Item: { samples } } }, TREE)).toHaveProperty("errors");
});

test("every metaschema can be referred to", async () => {
  const drafts = ["draft-04", "draft-06", "draft-07", "draft/2019-09", "draft/2020-12"];
  for (const draft of drafts) {
    const files = { "a.json": JSON.stringify({ $ref: `https://json-schema.org/${draft}/schema` }) };
    expect(await same({ types: { Form: { schema: "a.json" } } }, files)).toHaveProperty("code");
  }
});

test("references between files, a folder as the output, and bytes in UTF-16", async () => {
  const files = {
    "api/pet.yaml": "type: object\nproperties: { owner: { $ref: ../shared/owner.json } }",
    "shared/owner.json": Buffer.from(
      '\ufeff{ "properties": { "né": {} }, "type": "object" }',
      "utf16le",
    ),
  };
  const result = await same({ version: 2, out: "src/api/", schemas: "api/*.yaml" }, files);
  expect(Object.keys(result.files)).toContain("src/api/index.ts");
  expect(result.code).toContain("né");
});

test("faults in files have the same places", async () => {
  const files = { "a.json": '{\n  "a": 1 2 }', "s.json": '{ "$ref": "gone.json" }' };
  const types = { A: { samples: "a.json" }, S: { schema: "s.json" } };
  expect((await same({ types }, files)).errors).toHaveLength(2);
});

const filesOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [`${folder}/${name}`, readFileSync(path.join(folder, name))]),
  );

test.each(["orders", "deploys", "library", "parcels", "pipeline"])(
  "the sidecar of %s, by its path, gives what the command wrote",
  async (name) => {
    const sidecar = `samples/${name}/${name}.codegen.yaml`;
    const { files } = await generate(sidecar, { files: filesOf(`samples/${name}`) });
    const out = `generated/${name}.ts`;
    expect(files).toEqual({ [out]: readFileSync(out, "utf8") });
  },
);

test("what needs the user's project is an error at its place", async () => {
  const files = {
    "a.json": '{ "price": "2 EUR" }',
    "a.codegen.yaml":
      "types: { A: { samples: a.json } }\nprettier: true\nrules:\n  A.price: { convert: ./money.ts#money }",
  };
  expect((await outcome(generate("a.codegen.yaml", { files }))).errors).toMatchObject([
    { line: 2, message: expect.stringContaining("needs the Prettier of your project") },
    { line: 4, message: expect.stringContaining("money.ts#money is your own code") },
  ]);
});

test.each([
  [undefined, '"files" must be an object'],
  [{ files: new Map() }, '"files" must be an object'],
  [{ files: { "a.json": { id: 1 } } }, "a.json: This file must be text"],
  [{ files: { "a.json": "1", "./a.json": "2" } }, "two spellings"],
])("the options %j are refused", async (options, message) => {
  await expect(generate({ types: { A: { samples: "a.json" } } }, options)).rejects.toThrow(message);
});

test("the built entry runs without Node's globals", async () => {
  const built = readFileSync("dist/browser.js", "utf8");
  const { code } = await transform(built, { format: "iife", globalName: "entry" });
  const sidecar = { types: { A: { schema: "a.yaml", samples: "*.json" } } };
  const files = { "a.yaml": "{ type: array, items: { type: integer } }", "a.json": "[1] // one" };
  const call = `entry.generate(${JSON.stringify(sidecar)}, ${JSON.stringify({ files })})`;
  const result = await vm.runInNewContext(`${code};${call}`, { TextEncoder, TextDecoder, URL });
  expect(result.code).toBe((await same(sidecar, files)).code);
});
