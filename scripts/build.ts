import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { build, type BuildOptions, type Metafile, type Plugin } from "esbuild";
import { sidecarJsonSchema } from "../src/rules/config.js";

/** Every run needs these, and they load much faster from within the bundle. */
const BUNDLED = /^(?:yargs|pluralize|fastest-levenshtein|picocolors|prettier\/doc)$/;

const REQUIRE = `import { createRequire as createBundleRequire } from "node:module";
const require = createBundleRequire(import.meta.url);`;

/** yargs needs these for help or for its own faults, and they take longer to load than the rest of it. */
const SELDOM_NEEDED: Readonly<Record<string, readonly string[]>> = {
  cliui: ["default"],
  "string-width": ["default"],
  assert: ["strictEqual", "notStrictEqual"],
};

const deferSeldomNeeded: Plugin = {
  name: "defer-seldom-needed",
  setup(bundler) {
    bundler.onResolve({ filter: /^\w/ }, ({ path: name, importer, resolveDir }) =>
      Object.hasOwn(SELDOM_NEEDED, name) && /node_modules.yargs.lib/.test(importer)
        ? { path: name, namespace: "deferred", pluginData: resolveDir }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "deferred" }, ({ path: name, pluginData }) => ({
      contents: exporting(
        SELDOM_NEEDED[name] ?? [],
        (each) => `(...args) => require("${name}").${each}(...args)`,
      ),
      resolveDir: pluginData as string,
    }));
  },
};

function exporting(names: readonly string[], valueOf: (name: string) => string): string {
  return names
    .map((name) => `const $${name} = ${valueOf(name)}; export { $${name} as ${name} };`)
    .join("\n");
}

/** As a module with named exports: the bundler would copy each of them for every importer. */
async function builtinModule(name: string): Promise<string> {
  const names = Object.keys((await import(name)) as object);
  const valueOf = (each: string): string =>
    each === "default" ? "builtin" : `/* @__PURE__ */ (() => builtin.${each})()`;
  return `const builtin = require("${name}");\n${exporting(names, valueOf)}`;
}

/**
 * Leaves the other packages outside. An `import` statement would rise to the top of the bundle and
 * slow every run, so it becomes a `require`, which waits until its module is needed. For Node's own
 * modules, that also spares loading their lazy parts.
 */
const requirePackages: Plugin = {
  name: "require-packages",
  setup(bundler) {
    bundler.onResolve({ filter: /^[\w@]/ }, ({ path: name, importer, namespace, kind }) => {
      const isWithinPackage = importer.includes("node_modules") || namespace === "deferred";
      const isBundled = BUNDLED.test(name) || (isWithinPackage && !isBuiltin(name));
      if (isBundled || kind === "entry-point") return undefined;
      return kind === "import-statement"
        ? { path: name, namespace: "required" }
        : { path: name, external: true };
    });
    bundler.onLoad({ filter: /./, namespace: "required" }, async ({ path: name }) => ({
      contents: isBuiltin(name)
        ? await builtinModule(name)
        : `module.exports = require("${name}");`,
    }));
  },
};

function licencesOf({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
  );
  const sections = [...new Set(folders)].sort().map((folder) => {
    const read = (name: string): string => readFileSync(path.join(folder, name), "utf8");
    const { name, version } = JSON.parse(read("package.json")) as Record<string, string>;
    const licence = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    if (licence === undefined) throw new Error(`${folder} has no licence to ship`);
    return `## ${name} ${version}\n\n${read(licence).trim()}\n`;
  });
  return ["# Packages bundled into this folder\n", ...sections].join("\n");
}

/** esbuild leaves regular expressions as they are, and one such character slows reading the whole file. */
function inAscii(code: string): string {
  return code.replace(
    /[\u0080-\uffff]/g,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** By rename, so that a command started meanwhile finds a whole file. */
function replaceFile(name: string, text: string): void {
  const temporary = path.join("dist", `.${name}.${process.pid}`);
  writeFileSync(temporary, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  renameSync(temporary, path.join("dist", name));
}

// Each entry is one file: that loads fastest, and never meets a part of another build.
async function bundle(
  entry: string,
  options: BuildOptions = {},
): Promise<{ code: string; metafile: Metafile }> {
  const { outputFiles, metafile } = await build({
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    minifyWhitespace: true,
    banner: { js: REQUIRE },
    plugins: [deferSeldomNeeded, requirePackages],
    logLevel: "warning",
    ...options,
    entryPoints: [entry],
    write: false,
    metafile: true,
  });
  return { code: inAscii(outputFiles[0]?.text ?? ""), metafile };
}

/** The command as the function that `src/cli/launch.ts` calls. Only a script's compiled code can be saved. */
const command = await bundle("src/cli/main.ts", {
  banner: { js: '(async function (require, importModule, importMeta) { "use strict";' },
  footer: { js: "})" },
  define: { "import.meta": "importMeta" },
});
const commandCode = command.code.replace(/(?<![\w$."'`])import\(/g, "importModule(");
const commandFile = `command-${createHash("sha256").update(commandCode).digest("hex").slice(0, 12)}.js`;
const launcher = await bundle("src/cli/launch.ts", {
  banner: {},
  plugins: [],
  define: { COMMAND_FILE: JSON.stringify(commandFile) },
});

const files = new Map([
  [commandFile, commandCode],
  ["cli.js", launcher.code],
  ["index.js", (await bundle("src/index.ts")).code],
  ["module-hooks.js", (await bundle("src/project/module-hooks.ts")).code],
  ["sidecar.schema.json", `${JSON.stringify(sidecarJsonSchema(), null, 2)}\n`],
  ["third-party-licences.md", licencesOf(command.metafile)],
]);
rmSync("dist/types", { recursive: true, force: true });
mkdirSync("dist", { recursive: true });
for (const [name, text] of files) replaceFile(name, text);
for (const entry of readdirSync("dist", { withFileTypes: true })) {
  const isStale = entry.isFile() && !entry.name.startsWith(".") && !files.has(entry.name);
  if (isStale) rmSync(path.join("dist", entry.name), { force: true });
}

// The showcase takes the command through most of its code, and `--check` writes nothing.
spawnSync(process.execPath, ["dist/cli.js", "--check"], {
  env: { ...process.env, CODEGEN_SAVE_COMPILED_CODE: "1" },
});
