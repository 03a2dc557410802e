import path from "node:path";
import type * as Morph from "ts-morph";
import type { ts } from "ts-morph";
import { cached } from "../model/collections.js";

/** The user's modules, as the compiler sees them. */
export interface UserProgram {
  readonly compiler: typeof ts;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** The file that an import leads to, unless it belongs to a package. */
  resolveLocal(specifier: string, from: string): string | undefined;
}

/** Gives a function that loads a module and what it imports. Parsed files are reused. */
export function programLoader(morph: typeof Morph): (file: string) => UserProgram {
  const compiler = morph.ts;
  const disk = new morph.Project().getFileSystem();
  const projects = new Map<string, Morph.Project>();

  const createProject = (config: string | undefined): Morph.Project =>
    new morph.Project({
      compilerOptions: {
        ...(config === undefined ? {} : pathOptions(morph, config)),
        // What the generated module may count on. The DOM's types would triple the time.
        lib: ["lib.es2022.d.ts"],
        types: [],
        target: compiler.ScriptTarget.ES2022,
        module: compiler.ModuleKind.Preserve,
        moduleResolution: compiler.ModuleResolutionKind.Bundler,
        strict: true,
        allowJs: true,
      },
    });

  return (file) => {
    const config = compiler.findConfigFile(path.dirname(file), (each) => disk.fileExistsSync(each));
    const project = cached(projects, config ?? "", () => createProject(config));
    project.addSourceFileAtPath(file);
    const program = project.getProgram().compilerObject;
    return {
      compiler,
      program,
      checker: program.getTypeChecker(),
      resolveLocal(specifier, from) {
        const host = project.getModuleResolutionHost();
        const options = program.getCompilerOptions();
        const found = compiler.resolveModuleName(specifier, from, options, host).resolvedModule;
        const isPackage = !specifier.startsWith(".") && found?.isExternalLibraryImport;
        return isPackage ? undefined : found?.resolvedFileName;
      },
    };
  };
}

function pathOptions(morph: typeof Morph, config: string): ts.CompilerOptions {
  try {
    const { options } = morph.getCompilerOptionsFromTsConfig(config);
    const wanted = ["paths", "baseUrl", "pathsBasePath"];
    return Object.fromEntries(Object.entries(options).filter(([key]) => wanted.includes(key)));
  } catch {
    // The user's own compiler reports a broken tsconfig, and most converters need nothing of it.
    return {};
  }
}
