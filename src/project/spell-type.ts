import path from "node:path";
import type { ts } from "ts-morph";
import type { Import, UserExport } from "../model/converter.js";
import { importPath } from "./paths.js";
import type { UserProgram } from "./user-program.js";

interface TypeScope {
  readonly user: UserProgram;
  /** The file in which names are looked up. */
  readonly scope: ts.SourceFile;
  /** The generated module, as an absolute path. */
  readonly importer: string;
}

type Segments = UserExport["type"];

/** Nothing for a file on another drive. */
export function importOfFile(importer: string, file: string, name: string): Import | undefined {
  // A declaration file is imported by the name of the JavaScript that it describes.
  const target = importPath(path.dirname(importer), file)?.replace(/\.d\.([cm]?)ts$/, ".$1js");
  if (target === undefined) return undefined;
  const extension = path.extname(target);
  return { from: target.slice(0, target.length - extension.length), extension, name };
}

/** A function's return type as text and imports, or `undefined` if another module cannot name it. */
export function spellReturnType(context: TypeScope, signature: ts.Signature): Segments | undefined {
  const { compiler, checker } = context.user;
  const type = signature.getReturnType();
  const written = signature.declaration?.type;
  // Only the annotation knows an alias of a primitive by its name.
  if (
    written?.getSourceFile() === context.scope &&
    compiler.isTypeNode(written) &&
    checker.getTypeFromTypeNode(written) === type
  ) {
    const printer = compiler.createPrinter({ removeComments: true });
    const text = printer.printNode(compiler.EmitHint.Unspecified, written, context.scope);
    const oneLine = text.replace(/(?<=\[)\s*\n\s*|\s*\n\s*(?=\])/g, "").replace(/\s*\n\s*/g, " ");
    const segments = spell(context, oneLine);
    if (segments) return segments;
  }
  const { NoTruncation, UseFullyQualifiedType } = compiler.TypeFormatFlags;
  const text = checker.typeToString(type, context.scope, NoTruncation | UseFullyQualifiedType);
  return spell(context, text);
}

function spell(context: TypeScope, typeText: string): Segments | undefined {
  const { compiler } = context.user;
  const prefix = "type T = ";
  const { Latest } = compiler.ScriptTarget;
  const source = compiler.createSourceFile("type.ts", prefix + typeText, Latest, true);
  const segments: (string | Import)[] = [];
  let copied = prefix.length;

  const isUnnameable = (node: ts.Node): boolean => {
    const { AnyKeyword, ThisType, ImportType, ComputedPropertyName } = compiler.SyntaxKind;
    if ([AnyKeyword, ThisType, ImportType, ComputedPropertyName].includes(node.kind)) return true;
    let name: ts.Node | undefined;
    if (compiler.isTypeReferenceNode(node)) name = node.typeName;
    if (compiler.isTypeQueryNode(node)) name = node.exprName;
    if (name) {
      const resolved = resolveName(context, name.getText().split("."));
      if (!resolved) return true;
      segments.push(source.text.slice(copied, name.getStart()), ...resolved);
      copied = name.end;
    }
    return compiler.forEachChild(node, isUnnameable) ?? false;
  };
  if (isUnnameable(source)) return undefined;
  return joinTexts([...segments, source.text.slice(copied)]);
}

/** Spells a name such as `Money`, `Color.Red` or `units.Metres`. */
function resolveName(context: TypeScope, [first = "", ...rest]: string[]): Segments | undefined {
  const { user, scope } = context;
  const { compiler, checker, program } = user;
  const { Type, Value, Namespace, Alias } = compiler.SymbolFlags;
  const symbol = checker.resolveName(first, scope, Type | Value | Namespace | Alias, false);
  const declaration = symbol?.declarations?.[0];
  if (!symbol || !declaration) return undefined;

  let head: string | Import | undefined;
  if (compiler.isImportSpecifier(declaration)) {
    const { text } = declaration.propertyName ?? declaration.name;
    head = importedBy(context, declaration.parent.parent.parent.moduleSpecifier, text);
  } else if (compiler.isNamespaceImport(declaration)) {
    head = importedBy(context, declaration.parent.parent.moduleSpecifier, rest.shift());
  } else if (isLibrary(program, declaration.getSourceFile())) {
    head = first;
  } else if (!scope.fileName.includes("/node_modules/")) {
    head = localImport(context, scope.fileName, exportedName(context, symbol));
  }
  return head === undefined ? undefined : [head, ...rest.map((part) => `.${part}`)];
}

function isLibrary(program: ts.Program, file: ts.SourceFile): boolean {
  return program.isSourceFileDefaultLibrary(file) || /\/lib\.es[\w.]+\.d\.ts$/.test(file.fileName);
}

function importedBy(context: TypeScope, from: ts.Expression, name?: string): Import | undefined {
  const specifier = from.getText().slice(1, -1);
  const file = context.user.resolveLocal(specifier, context.scope.fileName);
  if (file !== undefined) return localImport(context, file, name);
  return isImportable(name) && !specifier.startsWith(".") ? { from: specifier, name } : undefined;
}

function localImport({ importer }: TypeScope, file: string, name?: string): Import | undefined {
  const isGenerated = path.resolve(file) === importer;
  return isImportable(name) && !isGenerated ? importOfFile(importer, file, name) : undefined;
}

function isImportable(name: string | undefined): name is string {
  return name !== undefined && name !== "default";
}

function exportedName({ user, scope }: TypeScope, symbol: ts.Symbol): string | undefined {
  const { compiler, checker } = user;
  const target = (each: ts.Symbol): ts.Symbol =>
    each.flags & compiler.SymbolFlags.Alias
      ? checker.getAliasedSymbol(each)
      : checker.getExportSymbolOfSymbol(each);
  const wanted = target(symbol);
  const module = checker.getSymbolAtLocation(scope);
  if (!module || checker.isUnknownSymbol(wanted)) return undefined;
  const exports = checker.getExportsOfModule(module);
  return exports.find((each) => isImportable(each.name) && target(each) === wanted)?.name;
}

function joinTexts(segments: Segments): Segments {
  const joined: (string | Import)[] = [];
  for (const segment of segments) {
    const last = joined.at(-1);
    if (typeof segment === "string" && typeof last === "string") {
      joined[joined.length - 1] = last + segment;
    } else if (segment !== "") joined.push(segment);
  }
  return joined;
}
