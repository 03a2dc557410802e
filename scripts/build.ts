import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { sidecarJsonSchema } from "../src/rules/config.js";
import { licencesOf } from "./lib/licences.js";

/** Every run needs these, and they load much faster from within the bundle. */
const BUNDLED = /^(?:yargs|pluralize|fastest-levenshtein|picocolors|prettier\/doc)$/;

/** Few runs need these, so each is a file of its own in `dist/packages/`, loaded on first use. */
const ON_DEMAND = [
  "chokidar",
  "diff",
  "get-tsconfig",
  "import-meta-resolve",
  "json-schema-to-typescript",
  "jsonc-parser",
  "quicktype-core",
  "tinyglobby",
  "ts-morph",
  "yaml",
];

/** The official metaschemas, which keep their paths below `dist/packages/`. */
const METASCHEMA_FOLDERS = ["ajv/dist/refs", "ajv-draft-04/dist/refs"];

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8")) as {
  dependencies: Record<string, string>;
};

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
      if (!isBuiltin(name) && !ON_DEMAND.includes(name) && !Object.hasOwn(dependencies, name))
        throw new Error(`${name} is neither bundled nor among the dependencies`);
      return kind === "import-statement" || ON_DEMAND.includes(name)
        ? { path: name, namespace: "required" }
        : { path: name, external: true };
    });
    bundler.onResolve({ filter: /^\.\/packages\//, namespace: "required" }, () => ({
      external: true,
    }));
    bundler.onLoad({ filter: /./, namespace: "required" }, async ({ path: name }) => ({
      contents: isBuiltin(name)
        ? await builtinModule(name)
        : `module.exports = require("${ON_DEMAND.includes(name) ? `./packages/${name}.js` : name}");`,
    }));
  },
};

/** esbuild leaves regular expressions as they are, and one such character slows reading the whole file. */
function inAscii(code: string): string {
  return code.replace(
    /[\u0080-\uffff]/g,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** By rename, so that a command started meanwhile finds a whole file. */
function replaceFile(file: string, text: string): void {
  const temporary = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}`);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(temporary, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  renameSync(temporary, file);
}

function filesBelow(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.startsWith("."))
    .map((entry) => path.join(entry.parentPath, entry.name));
}

/** The text of each file of `dist/`. */
const outputs = new Map<string, string>();
/** The files that went into them. ts-morph holds a copy of the compiler, without its licence. */
const inputs = [
  "node_modules/typescript/package.json",
  ...METASCHEMA_FOLDERS.map((folder) => `node_modules/${folder}`),
];

function add(name: string, text: string): void {
  outputs.set(path.join("dist", name), text);
}

// Each entry is one file: that loads fastest, and never meets a part of another build.
async function bundle(name: string, options: BuildOptions): Promise<void> {
  const { outputFiles, metafile } = await build({
    bundle: true,
    platform: "node",
    target: "node20.19",
    logLevel: "warning",
    ...options,
    write: false,
    metafile: true,
  });
  inputs.push(...Object.keys(metafile.inputs));
  add(name, inAscii(outputFiles[0]?.text ?? ""));
}

function bundleEntry(name: string, entry: string, banner: string): Promise<void> {
  return bundle(name, {
    entryPoints: [entry],
    format: "esm",
    minifyWhitespace: true,
    banner: { js: banner },
    define: { PACKAGES_FOLDER: '"./packages/"' },
    plugins: [deferSeldomNeeded, requirePackages],
  });
}

function bundlePackage(name: string): Promise<void> {
  return bundle(`packages/${name}.js`, {
    stdin: { contents: `module.exports = require("${name}");`, resolveDir: "." },
    format: "cjs",
    minify: true,
    // The main file of jsonc-parser hides its `require` calls from the bundler.
    alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
    external: [...Object.keys(dependencies), "source-map-support"],
  });
}

await Promise.all([
  bundleEntry("cli.js", "src/cli/main.ts", `#!/usr/bin/env node\n${REQUIRE}`),
  bundleEntry("index.js", "src/index.ts", REQUIRE),
  bundle("browser.js", {
    entryPoints: ["src/browser.ts"],
    format: "esm",
    platform: "browser",
    target: "es2022",
    minify: true,
  }),
  ...ON_DEMAND.map(bundlePackage),
]);
for (const file of METASCHEMA_FOLDERS.flatMap((each) => filesBelow(`node_modules/${each}`))) {
  if (/json-schema-(?:draft-|20).*\.json$/.test(file))
    add(path.join("packages", path.relative("node_modules", file)), readFileSync(file, "utf8"));
}
add("packages/package.json", '{ "type": "commonjs" }\n');
add("sidecar.schema.json", `${JSON.stringify(sidecarJsonSchema(), null, 2)}\n`);
add("third-party-licences.md", licencesOf(inputs));

for (const [file, text] of outputs) replaceFile(file, text);
for (const file of filesBelow("dist")) if (!outputs.has(file)) rmSync(file, { force: true });
