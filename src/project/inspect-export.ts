import path from "node:path";
import type { ts } from "ts-morph";
import { present } from "../model/collections.js";
import type { UserExport } from "../model/converter.js";
import { refuse, type Place } from "../model/diagnostic.js";
import type { ExportRequest, Host } from "../model/host.js";
import { didYouMean } from "../model/text.js";
import { checkConverter, checkUpgrade, runtimeTypeOf } from "./export-signatures.js";
import { findFiles } from "./find-files.js";
import { relativePath, statOf } from "./paths.js";
import { importOfFile, spellReturnType } from "./spell-type.js";
import type { TsconfigFinder } from "./tsconfig.js";
import { programLoader, type UserProgram } from "./user-program.js";

const MODULE_FILE = /(?<!\.d)\.(?:[cm]?[jt]s|[jt]sx)$/;

/** Reads the user's exports through the compiler, which is loaded for the first of them. */
export function exportInspector(
  root: string,
  touch: (file: string) => void,
  findTsconfig: TsconfigFinder,
): Host["inspectExport"] {
  let loader: Promise<(file: string) => UserProgram> | undefined;
  return async (request) => {
    touch(request.file);
    if (request.name === "default") {
      refuse(
        `A default export has no name to import it by. Give it one, as in "export const money = ...", and write that after the #.`,
      );
    }
    const file = findModule(root, request.file);
    loader ??= import("ts-morph").then((morph) => programLoader(morph, findTsconfig));
    const user = (await loader)(file);
    for (const source of user.program.getSourceFiles()) {
      if (source.fileName.includes("/node_modules/")) continue;
      for (const each of [source.fileName, ...missingImports(user, source)])
        touch(relativePath(root, each));
    }
    return inspect(user, root, file, request);
  };
}

/** The paths of a module's unresolved imports, so that watch mode sees them appear. */
function missingImports(user: UserProgram, source: ts.SourceFile): string[] {
  return user.compiler
    .preProcessFile(source.text)
    .importedFiles.map(({ fileName }) => fileName)
    .filter(
      (specifier) => specifier.startsWith(".") && !user.resolveLocal(specifier, source.fileName),
    )
    .map((specifier) =>
      path.resolve(source.fileName, "..", specifier).replace(/(?:\.([cm]?)[jt]s)?$/, ".$1ts"),
    );
}

function findModule(root: string, name: string): string {
  const file = path.resolve(root, name);
  // Imports spell a TypeScript file with .js, so users do too.
  const found = [file, file.replace(/\.([cm]?)js$/, ".$1ts")].find((each) =>
    statOf(each)?.isFile(),
  );
  if (found !== undefined && MODULE_FILE.test(found)) return found;
  // This refuses a missing file, and offers a near name.
  if (!statOf(file)) findFiles(root, ".", name);
  return refuse(`"${name}" is not a module. Name a TypeScript or JavaScript file.`);
}

function inspect(
  user: UserProgram,
  root: string,
  file: string,
  request: ExportRequest,
): UserExport {
  const { compiler, program, checker } = user;
  const { name, role } = request;
  const source = present(program.getSourceFile(file), "the user's module");
  const [syntaxError] = program.getSyntacticDiagnostics(source);
  if (syntaxError) {
    const cause = compiler.flattenDiagnosticMessageText(syntaxError.messageText, " ");
    refuse(`This module has a syntax error: ${cause}`, placeIn(root, source, syntaxError.start));
  }

  const symbol = findExport(user, source, request);
  if (checker.isUnknownSymbol(symbol))
    refuse(
      `${request.file} takes "${name}" from a module that is missing or lacks it. Mend that import.`,
    );
  const declaration = symbol.valueDeclaration;
  if (!declaration) {
    refuse(`"${name}" of ${request.file} is not a value. Export the ${role} itself, not its type.`);
  }
  const scope = declaration.getSourceFile();
  const subject = { name, place: placeIn(root, scope, declaration.getStart()) };
  const type = checker.getTypeOfSymbol(symbol);
  const importer = path.resolve(root, request.importer);
  const imported =
    importOfFile(importer, file, name) ??
    refuse(
      `${request.file} is on another drive than the output, which cannot import it from there. Move one of them.`,
    );
  const found = { file: relativePath(root, file), import: imported };
  if (role === "upgrade") {
    checkUpgrade(user, type, subject);
    return { ...found, type: ["unknown"], runtimeType: "any" };
  }
  const decode = checkConverter(user, type, subject);
  const spelled = spellReturnType({ user, scope, importer }, decode);
  return {
    ...found,
    type: spelled ?? ["ReturnType<typeof ", found.import, ".decode>"],
    runtimeType: runtimeTypeOf(user, decode.getReturnType()),
  };
}

function findExport(user: UserProgram, source: ts.SourceFile, request: ExportRequest): ts.Symbol {
  const { compiler, checker } = user;
  const module = checker.getSymbolAtLocation(source);
  const exports = module ? checker.getExportsOfModule(module) : [];
  const symbol = exports.find((each) => each.name === request.name);
  if (symbol) {
    return symbol.flags & compiler.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  }
  const names = exports.map((each) => each.name).filter((each) => each !== "default");
  const isDeclared = checker.resolveName(request.name, source, compiler.SymbolFlags.Value, true);
  const remedy = isDeclared ? "" : didYouMean(request.name, names);
  return refuse(
    `${request.file} has no export named "${request.name}".${remedy || " Export it under that name."}`,
  );
}

function placeIn(root: string, source: ts.SourceFile, offset: number): Place {
  const { line, character } = source.getLineAndCharacterOfPosition(offset);
  return { file: relativePath(root, source.fileName), line: line + 1, column: character + 1 };
}
