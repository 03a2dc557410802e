// Code that no tsconfig includes, such as a .vue file, may read anything that it imports.

import { readFileSync } from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import { distinct } from "../../model/collections.js";
import type { Place } from "../../model/diagnostic.js";
import { onFile, relativePath } from "../paths.js";
import { walkFiles } from "../walk.js";
import type { Ledger } from "./ledger.js";
import { compilerPath, ownFiles } from "./programs.js";
import { unaliased } from "./types.js";

const CODE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx|marko|html|g[jt]s)$/;
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["'`]([^"'`\n]+)["'`]/g;
const REASON = "open to this file, which the TypeScript project does not include";

export interface UnseenImport extends Place {
  readonly specifier: string;
}

/** The imports of the files below `folders` that are not among the `seen` ones. */
export function findUnseenImports(
  folders: readonly string[],
  seen: ReadonlySet<string>,
): UnseenImport[] {
  const options = { followsLinks: false, onUnreadable: () => undefined };
  const files = distinct(folders.flatMap((folder) => walkFiles(folder, options)).map(compilerPath));
  const isCompiled = (file: string): boolean =>
    ["ts", "tsx"].some((end) => seen.has(file.replace(/\.([cm]?)jsx?$/, `.$1${end}`)));
  return files
    .filter((file) => CODE.test(file) && !seen.has(file) && !isCompiled(file))
    .flatMap((absolute) => {
      const file = relativePath(".", absolute);
      const text = onFile("read", file, () => readFileSync(absolute, "utf8"));
      const lines = ts.createSourceMapSource(file, text);
      return [...text.matchAll(SPECIFIER)].map(({ 1: specifier = "", index }) => {
        const { line, character } = lines.getLineAndCharacterOfPosition(index);
        return { file, line: line + 1, column: character + 1, specifier };
      });
    });
}

/** Lets all that the imported files export escape. */
export function escapeImported(ledger: Ledger, imports: readonly UnseenImport[]): void {
  const { program, checker } = ledger;
  const files = ownFiles(program);
  for (const { specifier, ...place } of imports) {
    for (const file of filesMeant(program, files, specifier, place.file)) {
      const module = checker.getSymbolAtLocation(file);
      for (const exported of module ? checker.getExportsOfModule(module) : []) {
        const symbol = unaliased(checker, exported);
        for (const type of [
          checker.getTypeOfSymbol(symbol),
          checker.getDeclaredTypeOfSymbol(symbol),
        ])
          ledger.escape(type, { ...place, reason: REASON });
      }
    }
  }
}

function filesMeant(
  program: ts.Program,
  files: readonly ts.SourceFile[],
  specifier: string,
  from: string,
): ts.SourceFile[] {
  const options = {
    ...program.getCompilerOptions(),
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const found = ts.resolveModuleName(specifier, compilerPath(from), options, ts.sys).resolvedModule;
  if (found) return files.filter(({ fileName }) => fileName === found.resolvedFileName);
  // A module that is not written yet, or a bundler's alias such as `$lib/api`: go by how it ends.
  const ending = specifier.startsWith(".")
    ? compilerPath(path.join(from, "..", specifier))
    : /^[@~$#][^/]*(\/.+)$/.exec(specifier)?.[1];
  const stemOf = (file: string): string => file.replace(/(?:\/index)?(?:\.[cm]?[jt]sx?)?$/, "");
  return files.filter(({ fileName }) => ending && stemOf(fileName).endsWith(stemOf(ending)));
}
