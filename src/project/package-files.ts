import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type * as GetTsconfig from "get-tsconfig";
import type * as ImportResolver from "import-meta-resolve";
import type * as Jsonc from "jsonc-parser";
import type * as Tinyglobby from "tinyglobby";
import type * as Yaml from "yaml";
import { present } from "../model/collections.js";
import type { Json } from "../model/json.js";
import { metaschemaFile } from "../schema/metaschema-files.js";
import { exists, foldersAbove, importPath } from "./paths.js";

const INSTALLATION = "node_modules/mapper-codegen";

/** Where the build puts the packages. Run from source, they are in node_modules. */
declare const PACKAGES_FOLDER: string | undefined;

const requireHere = createRequire(import.meta.url);
const load = (name: string): unknown =>
  requireHere(typeof PACKAGES_FOLDER === "string" ? PACKAGES_FOLDER + name : name);
let jsonc: typeof Jsonc | undefined;

/** Loaded on first use, by `require` because the host is synchronous. */
export const libraries = {
  jsonc: () => (jsonc ??= load("jsonc-parser") as typeof Jsonc),
  yaml: () => load("yaml") as typeof Yaml,
  tinyglobby: () => load("tinyglobby") as typeof Tinyglobby,
  tsconfig: () => load("get-tsconfig") as typeof GetTsconfig,
  importResolver: () => load("import-meta-resolve") as typeof ImportResolver,
};

export function readMetaschema(uri: string): Json | undefined {
  const file = metaschemaFile(uri);
  return file === undefined ? undefined : (load(file) as Json);
}

/** The sidecar's JSON Schema, in the nearest installation that a folder sees or would see. */
export function sidecarSchemaPath(root: string, folder: string): string {
  const start = path.resolve(root, folder);
  const folders = [start, ...foldersAbove(start)];
  const holding = (name: string): string | undefined => folders.find((each) => exists(each, name));
  const project = holding(INSTALLATION) ?? holding("package.json") ?? path.resolve(root);
  const schema = path.join(project, INSTALLATION, "dist/sidecar.schema.json");
  return importPath(start, schema) ?? pathToFileURL(schema, { windows: path.sep !== "/" }).href;
}

export function packageVersion(): string {
  const manifest = readFileSync(path.join(packageFolder(), "package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

/** Resolving the package by its own name would take milliseconds. */
function packageFolder(): string {
  const folders = foldersAbove(fileURLToPath(import.meta.url));
  return present(
    folders.find((each) => exists(each, "package.json")),
    "package.json",
  );
}
