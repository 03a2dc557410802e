import ts from "typescript";

/** The flags under which every generated module must compile. */
export const STRICT_FLAGS = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
} as const;

const OPTIONS: ts.CompilerOptions = {
  ...STRICT_FLAGS,
  target: ts.ScriptTarget.ES2017,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  allowImportingTsExtensions: true,
  lib: ["lib.es2020.d.ts"],
  types: [],
  noEmit: true,
};

const disk = ts.createCompilerHost(OPTIONS);
const libraries = new Map<string, ts.SourceFile | undefined>();

/** What the compiler says of some files, given by name. They need not be on the disk. */
export function typeErrors(
  files: Readonly<Record<string, string>>,
  options: ts.CompilerOptions = {},
): string[] {
  const texts = new Map(Object.entries(files).map(([name, text]) => [`/${name}`, text]));
  const host: ts.CompilerHost = {
    ...disk,
    fileExists: (name) => texts.has(name),
    directoryExists: () => true,
    getSourceFile(name, version) {
      const text = texts.get(name);
      if (text !== undefined) return ts.createSourceFile(name, text, version);
      if (!libraries.has(name)) libraries.set(name, disk.getSourceFile(name, version));
      return libraries.get(name);
    },
  };
  const program = ts.createProgram([...texts.keys()], { ...OPTIONS, ...options }, host);
  const sources = program.getSourceFiles().filter((source) => texts.has(source.fileName));
  return sources
    .flatMap((source) => [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
      ...(options.declaration ? program.getDeclarationDiagnostics(source) : []),
    ])
    .map(({ file, start = 0, messageText }) => {
      const line = file?.getLineAndCharacterOfPosition(start).line ?? 0;
      const message = ts.flattenDiagnosticMessageText(messageText, " ");
      return `${file?.fileName.slice(1)}:${line + 1}: ${message}\n  ${file?.text.split("\n")[line]?.trim()}`;
    });
}
