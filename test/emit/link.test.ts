import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { typeErrors } from "../../scripts/lib/compile.js";
import { loadModule } from "../../scripts/lib/load.js";
import { withFiles } from "../../scripts/lib/with-files.js";
import { link } from "../../src/emit/link/link.js";
import { emitUnits } from "../../src/emit/module.js";
import { files, samples } from "../properties/random-rules.js";
import { generateFrom } from "../support/generated.js";

const OPTIONS = {
  readonly: true,
  extras: ["safe", "standardSchema", "patch"],
  profiles: [],
  importExtension: "js",
  keyAccess: "dot",
};

test.each([
  ["section", (unit) => unit.section],
  [
    "declaration",
    (unit) => (unit.section === "helpers" ? "helpers" : `${unit.symbol.kind}-${unit.symbol.name}`),
  ],
])("a module with a file for each %s compiles and runs", async (_, fileOf) => {
  const rules = {
    "Root.id": { convert: "./user.ts#boxed" },
    "Root.status": { values: { 1: "open", 2: "shut" } },
  };
  const { model, names, code } = await generateFrom({ samples, rules, files });
  const { units, external } = emitUnits(model, names, OPTIONS);
  const emitted = link(units, external, { fileOf, extension: ".js" });
  expect(emitted.size).toBeGreaterThan(5);
  const sources = {
    ...files,
    ...Object.fromEntries([...emitted].map(([name, { text }]) => [`${name}.ts`, text])),
  };
  expect(typeErrors(sources)).toEqual([]);

  const contents = [...emitted.keys()].map((name) => `export * from "./${name}.js";`).join("\n");
  const bundle = await withFiles(sources, async (resolveDir) =>
    buildSync({ stdin: { contents, resolveDir }, bundle: true, format: "esm", write: false }),
  );
  const [split, whole] = [loadModule(bundle.outputFiles[0].text), loadModule(code, files)];
  const text = JSON.stringify(samples[1]);
  expect(split.parseRoot(text)).toEqual(whole.parseRoot(text));
  expect(JSON.parse(split.serializeRoot(split.parseRoot(text)))).toEqual(samples[1]);
});
