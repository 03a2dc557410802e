import { execFileSync, execSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { build } from "esbuild";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { STRICT_FLAGS } from "../scripts/lib/compile.js";
import { withFiles } from "../scripts/lib/with-files.js";

const modules = readdirSync("generated").map((name) => `generated/${name}`);
const sources = Object.fromEntries(
  [...modules, "samples/stock/money.ts"].map((file) => [file, readFileSync(file, "utf8")]),
);
const run = (script, args, cwd = ".") =>
  execFileSync(process.execPath, [path.resolve("node_modules", script), ...args], {
    cwd,
    encoding: "utf8",
  });

const compilers = ["typescript-5.9", "typescript", "typescript-7"];

test.each(
  compilers.flatMap((name) => [
    [name, "module"],
    [name, "commonjs"],
  ]),
)("the showcase compiles with %s as a %s package, and runs", async (compiler, type) => {
  // This flag forbids `export` in CommonJS files, whoever writes them.
  const compilerOptions = {
    ...STRICT_FLAGS,
    verbatimModuleSyntax: type === "module",
    module: "nodenext",
    target: "es2022",
    lib: ["es2022"],
    types: [],
    rootDir: ".",
    outDir: "out",
  };
  await withFiles(
    { ...sources, "package.json": { type }, "tsconfig.json": { compilerOptions } },
    async (folder) => {
      expect(run(`${compiler}/bin/tsc`, [], folder)).toBe("");
      const script =
        'import("./out/generated/stock.js").then((m) => console.log(m.parseStockReport(process.argv[1]).holds[0].value.cents))';
      const report = readFileSync("samples/stock/report-1.json", "utf8");
      expect(
        execFileSync(process.execPath, ["-e", script, report], { cwd: folder, encoding: "utf8" }),
      ).toContain("184000");
    },
  );
});

test("the showcase passes typescript-eslint's recommended rules", async () => {
  const eslint = new ESLint({
    overrideConfigFile: true,
    overrideConfig: tseslint.configs.recommended,
  });
  const results = await eslint.lintFiles(modules);
  expect(results).toHaveLength(modules.length);
  expect(results.flatMap((result) => result.messages)).toEqual([]);
});

async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    format: "iife",
    globalName: "api",
    write: false,
  });
  return outputFiles[0].text;
}

test.each([
  ["orders", "Order", "orders/order-1.json"],
  ["deploys", "DeployEvent", "deploys/events.jsonl"],
  ["stock", "StockReport", "stock/report-2.json"],
  ["pipeline", "Pipeline", "pipeline/nightly.json"],
  ["parcels", "Parcel", "parcels/parcel-1.json"],
])("%s runs bundled, without any of Node's globals", async (name, type, file) => {
  const text = readFileSync(`samples/${file}`, "utf8").split(/\n(?=\{)/)[0];
  const code = await bundle(`export * from "./generated/${name}.ts";`);
  const written = vm.runInNewContext(
    `${code}; api.serialize${type}(api.parse${type}(text))`,
    { text },
    { contextCodeGeneration: { strings: false } },
  );
  const module = await import(`../generated/${name}.ts`);
  expect(module[`parse${type}`](written)).toStrictEqual(module[`parse${type}`](text));
});

test("a bundle that only parses has no code for writing", async () => {
  const code = await bundle('export { parseLoan } from "./generated/library.ts";');
  expect(code).toContain("function decodeLoan");
  expect(code).not.toMatch(/encodeLoan|writeDateTime|patchLoan|standardSchema/);
});

test("the package passes publint and attw", async () => {
  await withFiles({}, async (folder) => {
    // Other tests use dist/, which packing with the `prepare` script would build again.
    const manifest = { ...JSON.parse(readFileSync("package.json", "utf8")), scripts: {} };
    for (const name of [...manifest.files, "LICENSE"])
      cpSync(name, path.join(folder, name), { recursive: true });
    writeFileSync(path.join(folder, "package.json"), JSON.stringify(manifest));
    const tarball = path.join(
      folder,
      execSync("npm pack --silent", { cwd: folder, encoding: "utf8" }).trim(),
    );
    expect(run("publint/src/cli.js", [tarball, "--strict"])).toContain("All good");
    expect(() =>
      run("@arethetypeswrong/cli/dist/index.js", [
        tarball,
        "--profile",
        "esm-only",
        "--no-definitely-typed",
      ]),
    ).not.toThrow();
  });
});
