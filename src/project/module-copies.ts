import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { ts } from "ts-morph";
import { libraries } from "./package-files.js";
import { onFile } from "./paths.js";

export interface CompiledModule {
  readonly source: string;
  /** The URL of each of its imports that is one of the user's files. */
  readonly imports: ReadonlyMap<string, string>;
}

/** What a copy uses in place of `import.meta` and `import()`. */
interface OriginalModule {
  readonly meta: ImportMeta;
  load(specifier: string, options?: ImportCallOptions): Promise<unknown>;
}

const ORIGINS = "codegen$origins";
const ORIGINS_FILE = "origins.mjs";

/**
 * Gives a function that imports a module by its own URL. Those that are compiled run from copies in
 * a temporary folder, since runtimes share no way to load code from memory.
 */
export async function copyImporter(
  compiler: typeof ts,
  modules: ReadonlyMap<string, CompiledModule>,
): Promise<(url: string) => Promise<unknown>> {
  const folder = temporaryFolder();
  const inFolder = (name: string): string => pathToFileURL(path.join(folder, name)).href;
  const copies = new Map([...modules.keys()].map((url, at) => [url, inFolder(`${at}.mjs`)]));
  const load: OriginalModule["load"] = (url, options) => {
    const copy = copies.get(url);
    const isJson = copy === undefined && options?.with?.type === "json";
    return isJson ? import(url, { with: { type: "json" } }) : import(copy ?? url);
  };

  writeFileSync(path.join(folder, ORIGINS_FILE), `export const ${ORIGINS} = [];`);
  const origins = ((await import(inFolder(ORIGINS_FILE))) as { [ORIGINS]: OriginalModule[] })[
    ORIGINS
  ];
  for (const [index, [url, { source, imports }]] of [...modules].entries()) {
    const resolve = (specifier: string): string =>
      imports.get(specifier) ?? resolveFrom(url, specifier);
    const filename = fileURLToPath(url);
    origins.push({
      meta: { url, filename, dirname: path.dirname(filename), resolve },
      load: async (specifier, options) => load(resolve(String(specifier)), options),
    });
    const code = relocate(
      compiler,
      source.replace(/^#!.*/, ""),
      `${ORIGINS}[${index}]`,
      resolve,
      copies,
    );
    const header = `import { ${ORIGINS} } from "./${ORIGINS_FILE}";`;
    writeFileSync(path.join(folder, `${index}.mjs`), header + code);
  }

  /** A message should name the user's file, not its copy. */
  const withOwnNames = (message: string): string =>
    [...copies].reduce(
      (text, [url, copy]) =>
        text.replaceAll(copy, url).replaceAll(fileURLToPath(copy), fileURLToPath(url)),
      message,
    );
  return (url) => load(url).catch((error: unknown) => Promise.reject(withOwnNames(String(error))));
}

/** Removed only at exit, since a module may import another at any time. */
function temporaryFolder(): string {
  const prefix = path.join(tmpdir(), "mapper-codegen-");
  const folder = onFile("write", tmpdir(), () => realpathSync(mkdtempSync(prefix)));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function resolveFrom(parent: string, specifier: string): string {
  try {
    return libraries.importResolver().resolve(specifier, parent);
  } catch {
    // Yarn's Plug'n'Play has no node_modules, and answers through `require`.
    return pathToFileURL(createRequire(parent).resolve(specifier)).href;
  }
}

/** The runtime may know the name from an import map, and otherwise reports it as missing. */
function resolveOrKeep(resolve: (specifier: string) => string, specifier: string): string {
  try {
    return resolve(specifier);
  } catch {
    return specifier;
  }
}

/** Rewrites a module's imports and `import.meta` for its copy. `origin` is an expression for its `OriginalModule`. */
function relocate(
  compiler: typeof ts,
  code: string,
  origin: string,
  resolve: (specifier: string) => string,
  copies: ReadonlyMap<string, string>,
): string {
  const { ScriptTarget, SyntaxKind } = compiler;
  const source = compiler.createSourceFile("module.js", code, ScriptTarget.Latest, true);
  let [result, copied] = ["", 0];
  const replace = (node: ts.Node, text: string): void => {
    result += code.slice(copied, node.getStart()) + text;
    copied = node.end;
  };
  const visit = (node: ts.Node): void => {
    if (compiler.isImportDeclaration(node) || compiler.isExportDeclaration(node)) {
      const { moduleSpecifier, attributes } = node;
      if (!moduleSpecifier || !compiler.isStringLiteral(moduleSpecifier)) return;
      const url = resolveOrKeep(resolve, moduleSpecifier.text);
      replace(moduleSpecifier, JSON.stringify(copies.get(url) ?? url));
      // The copy of a JSON file is JavaScript.
      if (attributes && copies.has(url)) replace(attributes, "");
    } else if (compiler.isMetaProperty(node) && node.keywordToken === SyntaxKind.ImportKeyword) {
      replace(node, `${origin}.meta`);
    } else if (node.kind === SyntaxKind.ImportKeyword) {
      replace(node, `${origin}.load`);
    } else compiler.forEachChild(node, visit);
  };
  visit(source);
  return result + code.slice(copied);
}
