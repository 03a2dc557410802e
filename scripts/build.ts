import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { sidecarJsonSchema } from "../src/rules/config.js";
import { licencesOf } from "./lib/licences.js";

/** These load much faster from within the bundle. */
const BUNDLED = /^(?:yargs|yargs-parser|pluralize|fastest-levenshtein|picocolors|prettier\/doc)$/;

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

/** A module that requires `specifier`, with the named exports that `name` has. */
async function requiringModule(name: string, specifier: string): Promise<string> {
  const exports = Object.keys((await import(name)) as object).map((each, index) => {
    const value = each === "default" ? "loaded" : `/* @__PURE__ */ (() => loaded["${each}"])()`;
    return `const $${index} = ${value}; export { $${index} as "${each}" };`;
  });
  return [`const loaded = require("${specifier}");`, ...exports].join("\n");
}

/**
 * Leaves the other packages outside, and loads them by `require`. An `import` would hide the names
 * that a minified package exports, and would load the lazy parts of Node's own modules.
 */
const requirePackages: Plugin = {
  name: "require-packages",
  setup(bundler) {
    bundler.onResolve({ filter: /^[\w@]/ }, ({ path: name, importer, kind }) => {
      const isWithinPackage = importer.includes("node_modules");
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
      contents: await requiringModule(
        name,
        ON_DEMAND.includes(name) ? `./packages/${name}.js` : name,
      ),
    }));
  },
};

/**
 * esbuild makes a chunk for each set of `import()` calls that share some code, and every file adds
 * to the start-up. If each such call also imports `common`, all that `common` needs is one chunk.
 */
function oneChunkFor(common: readonly string[]): Plugin {
  const imports = common.map((file) => `import ${JSON.stringify(path.resolve(file))};`).join("");
  return {
    name: "one-chunk",
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ path: name, importer, kind }) => {
        if (kind !== "dynamic-import") return undefined;
        const file = path.resolve(importer, "..", name);
        return { path: path.relative(".", file).replaceAll("\\", "/"), namespace: "deferred" };
      });
      bundler.onLoad({ filter: /./, namespace: "deferred" }, ({ path: file }) => ({
        contents: `${imports} export * from "./${file}";`,
        resolveDir: ".",
      }));
    },
  };
}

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

async function bundle(options: BuildOptions): Promise<void> {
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
  for (const file of outputFiles) add(path.relative(".", file.path), inAscii(file.text));
}

const NODE_MODULE: BuildOptions = {
  format: "esm",
  minifyWhitespace: true,
  banner: { js: REQUIRE },
  define: { PACKAGES_FOLDER: '"./packages/"' },
  plugins: [requirePackages],
};

/** Split, so that a run compiles only the code that it needs. Chunks are named by their content. */
function bundleCommand(): Promise<void> {
  return bundle({
    ...NODE_MODULE,
    entryPoints: { cli: "src/cli/main.ts" },
    outdir: ".",
    splitting: true,
    chunkNames: "cli-[hash]",
    plugins: [oneChunkFor(["src/cli/arguments.ts", "src/cli/printer.ts"]), requirePackages],
  });
}

function bundlePackage(name: string): Promise<void> {
  return bundle({
    outfile: `packages/${name}.js`,
    stdin: { contents: `module.exports = require("${name}");`, resolveDir: "." },
    format: "cjs",
    minify: true,
    // The main file of jsonc-parser hides its `require` calls from the bundler.
    alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
    external: [...Object.keys(dependencies), "source-map-support"],
  });
}

await Promise.all([
  bundleCommand(),
  bundle({ ...NODE_MODULE, entryPoints: ["src/index.ts"], outfile: "index.js" }),
  bundle({
    outfile: "browser.js",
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

// In this order, the chunks are there before the `cli.js` that imports them.
for (const [file, text] of [...outputs].sort()) replaceFile(file, text);
for (const file of filesBelow("dist")) if (!outputs.has(file)) rmSync(file, { force: true });
