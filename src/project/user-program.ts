import type * as Morph from "ts-morph";
import type { ts } from "ts-morph";
import { cached } from "../model/collections.js";
import type { TsconfigFinder } from "./tsconfig.js";

/** The user's modules, as the compiler sees them. */
export interface UserProgram {
  readonly compiler: typeof ts;
  readonly tsconfig: string | undefined;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** The file that an import leads to, unless it belongs to a package. */
  resolveLocal(specifier: string, from: string): string | undefined;
}

/** The user's options that decide where imports lead, and what classes do at run time. */
const FOLLOWED = [
  "paths",
  "baseUrl",
  "pathsBasePath",
  "experimentalDecorators",
  "emitDecoratorMetadata",
  "useDefineForClassFields",
];

/** Gives a function that loads a module and what it imports. Parsed files are reused. */
export function programLoader(
  morph: typeof Morph,
  findTsconfig: TsconfigFinder,
): (file: string) => UserProgram {
  const compiler = morph.ts;
  const projects = new Map<string, Morph.Project>();

  const createProject = (config: string | undefined): Morph.Project =>
    new morph.Project({
      compilerOptions: {
        ...(config === undefined ? {} : followedOptions(morph, config)),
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
    const config = findTsconfig(file)?.file;
    const project = cached(projects, config ?? "", () => createProject(config));
    project.addSourceFileAtPath(file);
    const program = project.getProgram().compilerObject;
    return {
      compiler,
      tsconfig: config,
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

function followedOptions(morph: typeof Morph, config: string): ts.CompilerOptions {
  try {
    const { options } = morph.getCompilerOptionsFromTsConfig(config);
    const { ES2022 } = morph.ts.ScriptTarget;
    return {
      // Its default depends on the user's target, which is not followed.
      useDefineForClassFields: (options.target ?? ES2022) >= ES2022,
      ...Object.fromEntries(Object.entries(options).filter(([key]) => FOLLOWED.includes(key))),
    };
  } catch {
    // The user's own compiler reports a broken tsconfig, and most converters need nothing of it.
    return {};
  }
}
