// Loads a TypeScript project and those that it references, with generated files from memory.

import path from "node:path";
import { Project, ts } from "ts-morph";
import { cached } from "../../model/collections.js";
import { problem, refuse, type Diagnostic, type Place } from "../../model/diagnostic.js";
import { relativePath } from "../paths.js";

/** Where ts-morph serves the standard library's declarations from memory. */
const LIBRARY_FOLDER = "/node_modules/typescript/lib";
/** "No inputs were found" and "The 'files' list is empty", as in a tsconfig that only lists others. */
const NO_INPUTS = [18002, 18003];

/** As the compiler spells it. */
export function compilerPath(file: string): string {
  return path.resolve(file).replaceAll(path.sep, "/");
}

export function placeAt(file: ts.SourceFile, position: number): Place {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return { file: relativePath(".", file.fileName), line: line + 1, column: character + 1 };
}

/** The files with the project's own code, generated ones included. */
export function ownFiles(program: ts.Program): ts.SourceFile[] {
  return program.getSourceFiles().filter(({ fileName }) => !fileName.includes("/node_modules/"));
}

export class Projects {
  private readonly configs = new Map<string, ts.ParsedCommandLine>();
  private readonly parsed = new Map<string, ts.SourceFile>();
  private readonly disk = new Project().getModuleResolutionHost();

  constructor(tsconfigs: readonly string[]) {
    for (const file of tsconfigs) this.addConfig(compilerPath(file));
  }

  get folders(): string[] {
    return [...this.configs.keys()].map((file) => path.dirname(file));
  }

  /** A program for each project that has files. `texts` replace what is on disk. */
  load(texts: ReadonlyMap<string, string>): ts.Program[] {
    const host = this.hostWith(
      new Map([...texts].map(([file, text]) => [compilerPath(file), text])),
    );
    return [...this.configs.values()]
      .filter(({ fileNames }) => fileNames.length > 0)
      .map(({ fileNames, options, projectReferences = [] }) =>
        ts.createProgram({ rootNames: fileNames, options, projectReferences, host }),
      );
  }

  private addConfig(file: string): void {
    if (this.configs.has(file)) return;
    const fail = ({ messageText }: ts.Diagnostic): never =>
      refuse(
        `This project cannot be loaded. ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
        {
          file: relativePath(".", file),
        },
      );
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: fail };
    const config = ts.getParsedCommandLineOfConfigFile(file, {}, host);
    if (!config) return;
    // An option that this compiler does not know is harmless, but a missing `extends` hides files.
    const fault = ts
      .getConfigFileParsingDiagnostics(config)
      .find(({ code }) => !NO_INPUTS.includes(code) && !isAboutOption(code));
    if (fault) fail(fault);
    this.configs.set(file, config);
    for (const reference of config.projectReferences ?? [])
      this.addConfig(ts.resolveProjectReferencePath(reference));
  }

  private hostWith(texts: ReadonlyMap<string, string>): ts.CompilerHost {
    const reader = (file: string): ts.ModuleResolutionHost =>
      file.startsWith(LIBRARY_FOLDER) ? this.disk : ts.sys;
    const fileExists = (file: string): boolean => texts.has(file) || reader(file).fileExists(file);
    const readFile = (file: string): string | undefined =>
      texts.get(file) ?? (fileExists(file) ? reader(file).readFile(file) : undefined);
    const folders = new Set([...texts.keys()].map((file) => path.posix.dirname(file)));
    const host = {
      ...ts.createCompilerHost({}),
      fileExists,
      readFile,
      directoryExists: (folder: string) => folders.has(folder) || ts.sys.directoryExists(folder),
      getDefaultLibLocation: () => LIBRARY_FOLDER,
      getDefaultLibFileName: (options: ts.CompilerOptions) =>
        `${LIBRARY_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      // As in an editor: a referenced project is seen by its sources, not by what it last built.
      useSourceOfProjectReferenceRedirect: () => true,
      getSourceFile: (file: string, options: ts.ScriptTarget | ts.CreateSourceFileOptions) => {
        const text = readFile(file);
        if (text === undefined) return undefined;
        const parse = (): ts.SourceFile => ts.createSourceFile(file, text, options, true);
        return file.startsWith(LIBRARY_FOLDER) ? cached(this.parsed, file, parse) : parse();
      },
    };
    return host;
  }
}

/** "Unknown compiler option", with or without a suggestion, and "Argument for option must be". */
function isAboutOption(code: number): boolean {
  return [5023, 5025, 6046].includes(code);
}

/** The type errors that the programs in `after` have, and their counterparts in `before` do not. */
export function newErrors(
  before: readonly ts.Program[],
  after: readonly ts.Program[],
): Diagnostic[] {
  return after.flatMap((program, index) =>
    ownFiles(program).flatMap((file) => {
      const errors = program.getSemanticDiagnostics(file);
      const earlier = before[index]?.getSourceFile(file.fileName);
      if (errors.length === 0) return [];
      // In a generated file, places have moved.
      const keyOf = ({ code, start }: ts.Diagnostic): string =>
        earlier?.text === file.text ? `${code} ${start}` : `${code}`;
      const known = new Set(earlier && before[index]?.getSemanticDiagnostics(earlier).map(keyOf));
      return errors
        .filter((error) => !known.has(keyOf(error)))
        .map(({ messageText, start = 0 }) =>
          problem(
            `After trimming, this would not compile: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
            placeAt(file, start),
          ),
        );
    }),
  );
}
