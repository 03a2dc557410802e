import { ts } from "ts-morph";

/** A type as it is written, without the quotes, brackets and line breaks that a formatter picks. */
export type Type =
  | { readonly kind: "keyword" | "literal"; readonly text: string }
  | { readonly kind: "name"; readonly name: string; readonly parts: readonly Type[] }
  | { readonly kind: "union" | "intersection"; readonly parts: readonly Type[] }
  | { readonly kind: "optional" | "rest"; readonly parts: readonly Type[] }
  | Collection
  | { readonly kind: "object"; readonly members: readonly Member[] };

export interface Collection {
  readonly kind: "array" | "map" | "tuple";
  readonly parts: readonly Type[];
  readonly readonly?: boolean;
}

export interface Member {
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
  readonly readonly: boolean;
}

export const named = (name: string): Type => ({ kind: "name", name, parts: [] });

const keyword = (text: string): Type => ({ kind: "keyword", text });

export function readType(node: ts.TypeNode | undefined): Type {
  if (!node) return keyword("unknown");
  if (ts.isParenthesizedTypeNode(node)) return readType(node.type);
  if (ts.isUnionTypeNode(node)) return { kind: "union", parts: node.types.map(readType) };
  if (ts.isIntersectionTypeNode(node))
    return { kind: "intersection", parts: node.types.map(readType) };
  if (ts.isArrayTypeNode(node)) return { kind: "array", parts: [readType(node.elementType)] };
  if (ts.isTupleTypeNode(node)) return { kind: "tuple", parts: node.elements.map(readType) };
  if (ts.isOptionalTypeNode(node)) return { kind: "optional", parts: [readType(node.type)] };
  if (ts.isRestTypeNode(node)) return { kind: "rest", parts: [readType(node.type)] };
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
    return frozen(readType(node.type));
  if (ts.isTypeReferenceNode(node)) return readReference(node.typeName, node.typeArguments);
  if (ts.isExpressionWithTypeArguments(node))
    return readReference(node.expression, node.typeArguments);
  if (ts.isTypeLiteralNode(node)) {
    const index = node.members.find(ts.isIndexSignatureDeclaration);
    return index && node.members.length === 1
      ? { kind: "map", parts: [readType(index.type)], readonly: isReadonly(index) }
      : { kind: "object", members: readMembers(node.members) };
  }
  if (ts.isLiteralTypeNode(node) && node.literal.kind !== ts.SyntaxKind.NullKeyword)
    return { kind: "literal", text: literalText(node.literal) ?? node.getText() };
  return keyword(node.getText().replaceAll("'", '"').replace(/\s+/g, " "));
}

function readReference(head: ts.Node, args: readonly ts.TypeNode[] = []): Type {
  const name = head.getText();
  const parts = args.map(readType);
  const [first, second] = parts;
  if (name === "Record" && first && second && printType(first) === "string")
    return { kind: "map", parts: [second] };
  return name === "Readonly" && first?.kind === "map"
    ? frozen(first)
    : { kind: "name", name, parts };
}

function frozen(type: Type): Type {
  return isCollection(type) ? { ...type, readonly: true } : type;
}

export function isCollection(type: Type): type is Collection {
  return type.kind === "array" || type.kind === "map" || type.kind === "tuple";
}

export function readMembers(members: readonly ts.TypeElement[]): Member[] {
  return members.filter(ts.isPropertySignature).map((member) => ({
    name: keyText(member.name) ?? member.name.getText(),
    type: readType(member.type),
    optional: member.questionToken !== undefined,
    readonly: isReadonly(member),
  }));
}

function isReadonly(node: ts.Declaration): boolean {
  return (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly) !== 0;
}

export function keyText(name: ts.PropertyName): string | undefined {
  const key = ts.isComputedPropertyName(name) ? name.expression : name;
  return ts.isIdentifier(key) || ts.isLiteralExpression(key) ? key.text : undefined;
}

/** A scalar in one spelling, if the node is one. */
export function literalText(node: ts.Node): string | undefined {
  if (ts.isStringLiteralLike(node)) return JSON.stringify(node.text);
  if (ts.isNumericLiteral(node)) return node.text;
  if (ts.isPrefixUnaryExpression(node) && ts.isNumericLiteral(node.operand))
    return `-${node.operand.text}`;
  const isBoolean =
    node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword;
  return isBoolean ? node.getText() : undefined;
}

export function printType(type: Type): string {
  const list = (parts: readonly Type[]): string => parts.map(printType).join(", ");
  switch (type.kind) {
    case "keyword":
    case "literal":
      return type.text;
    case "name":
      return type.parts.length > 0 ? `${type.name}<${list(type.parts)}>` : type.name;
    case "union":
      return type.parts.map(printOperand).join(" | ");
    case "intersection":
      return type.parts.map(printOperand).join(" & ");
    case "optional":
      return `${type.parts.map(printOperand).join("")}?`;
    case "rest":
      return `...${list(type.parts)}`;
    case "array":
      return `${type.readonly ? "readonly " : ""}${type.parts.map(printOperand).join("")}[]`;
    case "tuple":
      return `${type.readonly ? "readonly " : ""}[${list(type.parts)}]`;
    case "map": {
      const record = `Record<string, ${list(type.parts)}>`;
      return type.readonly ? `Readonly<${record}>` : record;
    }
    case "object": {
      const members = type.members.map(
        (member) => `${member.name}${member.optional ? "?" : ""}: ${printType(member.type)}`,
      );
      return members.length > 0 ? `{ ${members.join("; ")} }` : "{}";
    }
  }
}

function printOperand(type: Type): string {
  const isCompound = type.kind === "union" || type.kind === "intersection";
  return isCompound ? `(${printType(type)})` : printType(type);
}

/** The names that a type mentions. */
export function namesIn(type: Type): string[] {
  if (type.kind === "object") return type.members.flatMap((member) => namesIn(member.type));
  const inner = "parts" in type ? type.parts.flatMap(namesIn) : [];
  return type.kind === "name" ? [type.name, ...inner] : inner;
}
