// Questions about the compiler's types that need no knowledge of generated modules.

import { ts } from "ts-morph";

/** Standard types whose methods hold and hand back values, and never look inside them. */
const CONTAINER =
  /^(?:Readonly)?(?:Array|Map|Set|Weak(?:Map|Set|Ref)|Promise|Boolean|(?:Async)?Generator|\w*Iterator(?:Object)?)(?:Constructor|Like|WithResolvers)?$/;
/** React's functions that do the same. */
const REACT_HOLDER = /^(?:use(?:State|Memo|Callback|Ref|Reducer)|Dispatch|createContext)$/;

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function isPrimitive(type: ts.Type): boolean {
  const { Object, UnionOrIntersection, Instantiable, Any, Unknown, NonPrimitive } = ts.TypeFlags;
  if (type.isUnion()) return type.types.every(isPrimitive);
  if (type.isIntersection()) return type.types.some(isPrimitive);
  return !(
    type.flags &
    (Object | UnionOrIntersection | Instantiable | Any | Unknown | NonPrimitive)
  );
}

/** `any`, `unknown` or `object`. */
export function isUntyped({ flags }: ts.Type): boolean {
  return (flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) !== 0;
}

/** A type parameter, or a type such as `T[K]` that depends on one. */
export function isGeneric({ flags }: ts.Type): boolean {
  return (flags & ts.TypeFlags.Instantiable) !== 0;
}

export function hasObjectFlag(type: ts.Type, flag: ts.ObjectFlags): boolean {
  return (
    (type.flags & ts.TypeFlags.Object) !== 0 && ((type as ts.ObjectType).objectFlags & flag) !== 0
  );
}

export function isReference(type: ts.Type): type is ts.TypeReference {
  return hasObjectFlag(type, ts.ObjectFlags.Reference);
}

export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (!isReference(type)) return [];
  // The list may end with the type of `this`.
  return checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
}

/** What an import or a re-export stands for. */
export function unaliased(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function symbolAt(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(node);
  return symbol && unaliased(checker, symbol);
}

/** The compiler makes one up for an element such as `<div>`, which stands in no file. */
export function declarationOf({ declaration }: ts.Signature): ts.Signature["declaration"] {
  return declaration?.parent && declaration;
}

/** Whether the code behind a declaration is out of sight. */
export function isAmbient(node: ts.Node): boolean {
  const { isDeclarationFile, fileName } = node.getSourceFile();
  if (isDeclarationFile || fileName.includes("/node_modules/")) return true;
  const isDeclared = (each: ts.Node): boolean =>
    ts.canHaveModifiers(each) &&
    (ts.getModifiers(each) ?? []).some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
  return ts.findAncestor(node, isDeclared) !== undefined;
}

export function isFromLibrary(type: ts.Type): boolean {
  const declaration = type.getSymbol()?.declarations?.[0];
  return declaration?.getSourceFile().fileName.includes("/node_modules/") ?? false;
}

/** An array, a tuple, or a class or interface of a library. It holds only its type arguments. */
export function isLibraryType(checker: ts.TypeChecker, type: ts.Type): boolean {
  const flags = type.getSymbol()?.flags ?? 0;
  const isNominal = (flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class)) !== 0;
  return checker.isTupleType(type) || (isNominal && isFromLibrary(type));
}

/** The name of the standard interface in which a declaration stands. */
export function standardOwnerOf(program: ts.Program, node: ts.Node): string | undefined {
  return program.isSourceFileDefaultLibrary(node.getSourceFile())
    ? ts.findAncestor(node, ts.isInterfaceDeclaration)?.name.text
    : undefined;
}

/** Whether a library's function is known to leave the properties of its arguments alone. */
export function onlyHolds(program: ts.Program, node: ts.Declaration): boolean {
  if (!node.getSourceFile().fileName.includes("/node_modules/@types/react/"))
    return CONTAINER.test(standardOwnerOf(program, node) ?? "");
  const named = ts.isFunctionTypeNode(node) ? node.parent : node;
  return REACT_HOLDER.test(ts.getNameOfDeclaration(named as ts.Declaration)?.getText() ?? "");
}

/** The keys that a type allows, if it lists them all. */
export function literalKeys(type: ts.Type): string[] | undefined {
  const keys = membersOf(type).map((each) =>
    each.isStringLiteral() || each.isNumberLiteral() ? String(each.value) : undefined,
  );
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/** The type that a signature takes at a position, also through a rest parameter. */
export function parameterAt(
  checker: ts.TypeChecker,
  { parameters }: ts.Signature,
  index: number,
): ts.Type | undefined {
  const last = parameters.length - 1;
  const parameter = parameters[Math.min(index, last)];
  if (!parameter) return undefined;
  const type = checker.getTypeOfSymbol(parameter);
  const { valueDeclaration: declaration } = parameter;
  if (!declaration || !ts.isParameter(declaration) || !declaration.dotDotDotToken)
    return index > last ? undefined : type;
  const position = checker.isTupleType(type) ? type.getProperty(`${index - last}`) : undefined;
  if (position) return checker.getTypeOfSymbol(position);
  return type.getNumberIndexType() ?? checker.getAnyType();
}
