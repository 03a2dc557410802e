import path from "node:path";
import { pathToFileURL } from "node:url";
import type { ts } from "ts-morph";
import { refuse } from "../model/diagnostic.js";
import { copyImporter, type CompiledModule } from "./module-copies.js";
import { tsconfigFinder } from "./tsconfig.js";
import { programLoader, type UserProgram } from "./user-program.js";

export type Exports = Readonly<Record<string, unknown>>;

const urlOf = (file: string): string => pathToFileURL(file).href;

/**
 * Runs the user's modules, and gives the exports of each. Packages and `import.meta` resolve
 * from their own files, as they do in the user's build.
 */
export async function importUserModules(
  root: string,
  files: readonly string[],
): Promise<Map<string, Exports>> {
  const morph = await import("ts-morph");
  const findTsconfig = tsconfigFinder(path.resolve(root));
  const load = programLoader(morph, findTsconfig);
  const compiled = new Map<string, CompiledModule>();
  /** Compiles a file, and those of the user's that it still imports at run time. */
  const compile = (user: UserProgram, file: string): void => {
    const sourceFile = user.program.getSourceFile(file);
    if (compiled.has(urlOf(file)) || !sourceFile) return;
    const source = javaScriptOf(user, sourceFile);
    if (source === undefined) return;
    const imports = new Map<string, string>();
    compiled.set(urlOf(file), { source, imports });
    for (const { fileName: specifier } of user.compiler.preProcessFile(source).importedFiles) {
      // A declaration file stands for the JavaScript beside it.
      const target = user.resolveLocal(specifier, file)?.replace(/\.d\.([cm]?)ts$/, ".$1js");
      if (target === undefined) continue;
      imports.set(specifier, urlOf(target));
      // A file that another project includes is compiled with that project's options.
      const tsconfig = findTsconfig(target);
      const isForeign = tsconfig?.includesFile && tsconfig.file !== user.tsconfig;
      compile(isForeign && user.program.getSourceFile(target) ? load(target) : user, target);
    }
  };
  for (const file of files.map((each) => path.resolve(root, each))) compile(load(file), file);
  const importModule = await copyImporter(morph.ts, compiled);

  const modules = new Map<string, Exports>();
  for (const file of files) {
    try {
      modules.set(file, (await importModule(urlOf(path.resolve(root, file)))) as Exports);
    } catch (error) {
      const [cause] = String(error).split("\n");
      refuse(`This module must run to verify payloads, but it fails: ${cause}`, { file });
    }
  }
  return modules;
}

/** Nothing for CommonJS, which Node loads itself. */
function javaScriptOf({ compiler, program }: UserProgram, file: ts.SourceFile): string | undefined {
  if (file.fileName.endsWith(".json"))
    return `export default JSON.parse(${JSON.stringify(file.text)});`;
  if (/\.[cm]?jsx?$/.test(file.fileName))
    return compiler.isExternalModule(file) && !file.fileName.endsWith(".cjs")
      ? file.text
      : undefined;
  let source: string | undefined;
  // Only the whole program knows which re-exports are types.
  program.emit(file, (_, text) => (source = text));
  return source;
}
