import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { beforeAll, expect, test } from "vitest";
import { typeErrors } from "../../scripts/lib/compile.js";
import { loadModule } from "../../scripts/lib/load.js";
import { withFiles } from "../../scripts/lib/with-files.js";
import { arrayOf, defined, NUMBER, objectOf, orNull, STRING } from "../rules/cases.js";
import { generateFrom } from "../support/generated.js";

// What compilers and linters have objected to, in one schema.
const schema = {
  ...objectOf(
    {
      id: { type: "integer", maximum: 2 ** 63, multipleOf: 2 },
      code: { type: "string", pattern: "^(?<area>[a-z_\\-]+)(?s).$" },
      mode: { anyOf: [{ enum: ["a", "b"] }, defined("Name")] },
      mixed: { anyOf: [STRING, { type: "null" }, arrayOf(defined("Cat"))] },
      pet: { oneOf: [defined("Cat"), defined("Dog"), { type: "object", maxProperties: 0 }] },
      both: { anyOf: [defined("Cat"), defined("Dog")] },
      note: orNull(STRING),
    },
    ..."mode mixed pet both note".split(" "),
  ),
  patternProperties: { "^x-": defined("Name"), "^y-": defined("Label") },
  $defs: {
    Name: { type: "string", minLength: 1 },
    Label: { type: "string", maxLength: 9 },
    Cat: objectOf({ purr_level: NUMBER }),
    Dog: objectOf({ bark: STRING }),
  },
};
const moduleWith = async (sidecar) =>
  (
    await generateFrom({
      schema,
      sidecar: { extras: ["safe", "standardSchema", "patch"], ...sidecar },
    })
  ).code;
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => [`${folder}/${name}`, readFileSync(`${folder}/${name}`, "utf8")]);

let files;
beforeAll(async () => {
  files = Object.fromEntries([
    ["out.ts", await moduleWith({})],
    ...["templates", "generated", "samples"].flatMap(filesIn),
  ]);
});

test("keyAccess: brackets suits noPropertyAccessFromIndexSignature", async () => {
  const options = { noPropertyAccessFromIndexSignature: true };
  const code = await moduleWith({ keyAccess: "brackets" });
  expect(
    typeErrors({ ...Object.fromEntries(filesIn("templates")), "out.ts": code }, options),
  ).toEqual([]);
  expect(typeErrors({ "out.ts": files["out.ts"] }, options)).not.toEqual([]);
  const { decodeRoot, encodeRoot } = loadModule(code);
  const wire = { id: 2, code: "a-b\n", pet: { purr_level: 1 }, note: null };
  expect(encodeRoot(decodeRoot(wire))).toEqual(wire);
});

test("modules and helpers compile with strict off", () => {
  const off = { strict: false, exactOptionalPropertyTypes: false, noUncheckedIndexedAccess: false };
  expect(typeErrors(files, off)).toEqual([]);
});

test("modules compile with isolatedDeclarations", () => {
  const errors = typeErrors(files, { isolatedDeclarations: true, declaration: true });
  expect(errors.filter((error) => /^(out|generated)/.test(error))).toEqual([]);
});

test("modules and helpers pass typescript-eslint's recommendedTypeChecked", async () => {
  const compilerOptions = { strict: true, target: "es2022", module: "preserve", types: [] };
  await withFiles({ ...files, "tsconfig.json": { compilerOptions } }, async (cwd) => {
    const parserOptions = { project: "tsconfig.json", tsconfigRootDir: cwd };
    const overrideConfig = [
      ...tseslint.configs.recommendedTypeChecked,
      { languageOptions: { parserOptions } },
    ];
    const results = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles([
      "**/*.ts",
    ]);
    expect(results).toHaveLength(Object.keys(files).length);
    expect(
      results.flatMap(({ filePath, messages }) =>
        messages.map((each) => `${filePath}:${each.line} ${each.ruleId}`),
      ),
    ).toEqual([]);
  });
});

test("modules and helpers pass Biome's default rules", async () => {
  await withFiles(files, async (cwd) => {
    const biome = path.resolve("node_modules/@biomejs/biome/bin/biome");
    const { stdout, stderr, status } = spawnSync(
      process.execPath,
      [biome, "lint", "--error-on-warnings"],
      { cwd, encoding: "utf8" },
    );
    expect(stdout + stderr).toContain(`Checked ${Object.keys(files).length} files`);
    expect(stdout + stderr).not.toContain("lint/");
    expect(status).toBe(0);
  });
});
