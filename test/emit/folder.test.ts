import { execFileSync } from "node:child_process";
import path from "node:path";
import { format } from "prettier";
import ts from "typescript";
import { expect, test } from "vitest";
import { typeErrors } from "../../scripts/lib/compile.js";
import { loadModule } from "../../scripts/lib/load.js";
import { withFiles } from "../../scripts/lib/with-files.js";
import { compareModules } from "../../src/changes/changes.js";
import { fileNameFor } from "../../src/emit/link/file-names.js";
import { generate } from "../../src/index.js";

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, required = []) => ({ type: "object", properties, required });
const text = { type: "string" };
const colour = { enum: ["aquamarine", "burgundy", "chartreuse", "dandelion", "emerald"] };
const id = { type: ["string", "integer"] };
const SCHEMAS = {
  Owner: object({
    id,
    colour,
    pets: { type: "array", items: ref("Pet") },
    home: object({ city: text }),
  }),
  Pet: object({ id, colour, age: { type: "integer" }, owner: ref("Owner"), price: text }),
  Index: object({ by: { anyOf: [ref("Owner"), ref("Pet")] } }),
  Store: object({ name: text }),
};
const MONEY = `export interface Money { cents: number }
export const money = {
  decode: (json: unknown): Money => ({ cents: Number(json) }),
  encode: (value: Money): unknown => String(value.cents),
};`;

const generateApi = (settings, schemas = SCHEMAS) =>
  withFiles(
    { "api.json": { openapi: "3.1.0", components: { schemas } }, "money.ts": MONEY },
    (baseDir) => generate({ out: "src/api/", openapi: "api.json", ...settings }, { baseDir }),
  );
const FULL = {
  tolerant: true,
  extras: ["safe", "standardSchema", "patch"],
  profiles: { Public: { keys: "kebab" } },
  rules: { "Pet.price": { convert: "./money.ts#money" } },
};
const namesOf = (files) => Object.keys(files).map((file) => path.basename(file, ".ts"));

test.each([
  ["js", {}],
  ["ts", { tolerant: false }],
  ["none", { tolerant: false, directions: "none" }],
])(
  "a folder with the extension %s compiles, and exports what one file does",
  async (importExtension, settings) => {
    const { code, files } = await generateApi({ ...FULL, importExtension, ...settings });
    const money = MONEY.replace(
      "money =",
      "money: { decode(json: unknown): Money; encode(value: Money): unknown } =",
    );
    const options = { declaration: true, isolatedDeclarations: true };
    expect(typeErrors({ ...files, "money.ts": money }, options)).toEqual([]);
    for (const content of Object.values(files))
      expect(content).toBe(await format(content, { parser: "typescript", printWidth: 100 }));
    const parts = new Map(Object.entries(files).map(([file, each]) => [path.basename(file), each]));
    const folder = { index: parts.get("index.ts"), parts };
    expect([...compareModules(code, folder), ...compareModules(folder, code)]).toEqual([]);
  },
);

test.each([
  ["module", ts.ModuleKind.ES2022],
  ["commonjs", ts.ModuleKind.CommonJS],
])(
  "files that import each other load in a %s package, and share their state",
  async (type, module) => {
    const { code, files } = await generateApi(FULL);
    const compiled = Object.entries({ ...files, "money.ts": MONEY }).map(([file, source]) => [
      file.replace(/ts$/, "js"),
      ts.transpile(source, { module, target: ts.ScriptTarget.ES2022 }),
    ]);
    const script = `const api = await import("./src/api/index.js");
    const { value, problems } = api.inspectOwner({ pets: [{ age: "x", price: "5", owner: { colour: "emerald" } }] });
    console.log(JSON.stringify({
      names: Object.keys(api).filter((name) => !/^(default|__esModule|module.exports)$/.test(name)),
      value,
      paths: problems.map((each) => each.path),
      validated: api.PetSchema["~standard"].validate({ owner: { id: 1 } }),
    }));`;
    const printed = await withFiles(
      { ...Object.fromEntries(compiled), "package.json": { type } },
      async (cwd) =>
        execFileSync(process.execPath, ["--input-type=module", "-e", script], {
          cwd,
          encoding: "utf8",
        }),
    );
    expect(JSON.parse(printed)).toEqual({
      names: Object.keys(loadModule(code, { "../../money.ts": MONEY })).sort(),
      value: { pets: [{ price: { cents: 5 }, owner: { colour: "emerald" } }] },
      paths: ["$.pets[0].age"],
      validated: { value: { owner: { id: 1 } } },
    });
  },
);

test("a component has a file with its inner types, and a new root touches only the index", async () => {
  const only = (...names) => generateApi({ openapi: { file: "api.json", only: names } });
  const [{ files: before }, { files: after }] = [await only("Owner"), await only("Owner", "Store")];
  expect(namesOf(before)).toEqual(["helpers", "owner", "pet", "shared", "index"]);
  expect(before["src/api/owner.ts"]).toMatch(/export interface \w*Home/);
  const changed = Object.keys(after).filter((file) => after[file] !== before[file]);
  expect(changed).toEqual(["src/api/store.ts", "src/api/index.ts"]);
});

test("a very large type gives its large inner types their own files", async () => {
  const wide = (prefix, count) =>
    object(Object.fromEntries(Array.from({ length: count }, (_, at) => [`${prefix}${at}`, text])));
  const withParts = async (count) => {
    const Report = object({ sales: wide("s", count), stock: wide("t", count), note: wide("n", 2) });
    return namesOf((await generateApi({}, { Report })).files);
  };
  expect(await withParts(50)).toEqual(["helpers", "report", "index"]);
  expect((await withParts(150)).join()).toMatch(/^helpers,report,[\w-]*sales,[\w-]*stock,index$/);
});

test("names that differ only in case share a file", async () => {
  const { files } = await generateApi({
    out: "./",
    openapi: undefined,
    types: {
      UserID: { schema: "api.json#/components/schemas/Store" },
      UserId: { schema: "api.json#/components/schemas/Owner/properties/home" },
    },
  });
  expect(Object.keys(files)).toEqual(["helpers.ts", "user-id.ts", "index.ts"]);
  expect(typeErrors(files)).toEqual([]);
});

test.each([
  ["OrderLine", "order-line"],
  ["Index", "index-type"],
  ["HELPERS", "helpers-type"],
  ["Aux", "aux-type"],
  ["Com1", "com1-type"],
  ["Test", "test-type"],
  ["Straße", "strasse"],
  ["注文", "注文"],
  ["$", "type"],
  [`L${"o".repeat(300)}ng`, `l${"o".repeat(99)}`],
])("the file of %s is %s", (name, file) => expect(fileNameFor(name)).toBe(file));

test("for one file, files holds the code", async () => {
  const { code, files } = await generateApi({ out: "src/api.ts" });
  expect(files).toEqual({ "src/api.ts": code });
});
