import { ts } from "ts-morph";

/** A type as a module declares it. */
export interface Type {
  readonly kind: "keyword" | "literal" | "name" | "object" | "function" | Operator | Collection;
  /** In one spelling, whatever quotes, brackets and line breaks a formatter picked. */
  readonly text: string;
  /** Union members, elements, type arguments, or parameters and result. */
  readonly parts: readonly Type[];
  readonly members?: readonly Property[];
  /** Of a map that lists them. */
  readonly keys?: Type | undefined;
  readonly readonly?: boolean;
}

type Operator = "union" | "intersection" | "optional" | "rest";
type Collection = "array" | "map" | "tuple";

export interface Property {
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
  readonly readonly: boolean;
  /** The types through which it is inherited, ending with the one that declares it. */
  readonly lineage: readonly string[];
}

export const named = (text: string): Type => ({ kind: "name", text, parts: [] });
const list = (parts: readonly Type[]): string => parts.map(({ text }) => text).join(", ");
const operand = ({ kind, text }: Type): string =>
  kind === "union" || kind === "intersection" ? `(${text})` : text;

export function readType(node: ts.Node | undefined): Type {
  if (!node) return { kind: "keyword", text: "unknown", parts: [] };
  const around = (kind: Operator | "array", inner: ts.Node, suffix: string): Type => {
    const part = readType(inner);
    return {
      kind,
      text: kind === "rest" ? `...${part.text}` : operand(part) + suffix,
      parts: [part],
    };
  };
  if (ts.isParenthesizedTypeNode(node)) return readType(node.type);
  if (ts.isArrayTypeNode(node)) return around("array", node.elementType, "[]");
  if (ts.isOptionalTypeNode(node)) return around("optional", node.type, "?");
  if (ts.isRestTypeNode(node)) return around("rest", node.type, "");
  if (ts.isUnionTypeNode(node)) return joined("union", node.types);
  if (ts.isIntersectionTypeNode(node)) return joined("intersection", node.types);
  if (ts.isTupleTypeNode(node)) {
    const parts = node.elements.map(readType);
    return { kind: "tuple", text: `[${list(parts)}]`, parts };
  }
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) {
    const type = readType(node.type);
    return { ...type, text: `readonly ${type.text}`, readonly: true };
  }
  if (ts.isTypeReferenceNode(node)) return readReference(node.typeName, node.typeArguments);
  if (ts.isExpressionWithTypeArguments(node))
    return readReference(node.expression, node.typeArguments);
  if (ts.isTypeLiteralNode(node) || ts.isInterfaceDeclaration(node))
    return readObject(node.members);
  if (ts.isFunctionDeclaration(node)) {
    const [parameters, result] = [
      node.parameters.map((each) => readType(each.type)),
      readType(node.type),
    ];
    return {
      kind: "function",
      text: `(${list(parameters)}): ${result.text}`,
      parts: [...parameters, result],
    };
  }
  const text = node.getText().replaceAll("'", '"').replace(/\s+/g, " ");
  if (!ts.isLiteralTypeNode(node) || text === "null") return { kind: "keyword", text, parts: [] };
  const spelled = ts.isStringLiteralLike(node.literal) ? JSON.stringify(node.literal.text) : text;
  return { kind: "literal", text: spelled, parts: [] };
}

export function joined(kind: "union" | "intersection", nodes: readonly ts.Node[]): Type {
  const parts = nodes.map(readType);
  return { kind, text: parts.map(operand).join(kind === "union" ? " | " : " & "), parts };
}

function readReference(head: ts.Node, args: readonly ts.TypeNode[] = []): Type {
  const [name, parts] = [head.getText(), args.map(readType)];
  if (name === "Record" && parts[0]?.text === "string") return mapOf(parts.slice(1), false);
  const [inner] = parts;
  if (name === "Partial" && inner?.text.startsWith("Record<") && inner.kind === "name")
    return mapOf(inner.parts.slice(1), false, inner.parts[0]);
  if (name === "Readonly" && inner?.kind === "map") return mapOf(inner.parts, true, inner.keys);
  return { kind: "name", text: parts.length > 0 ? `${name}<${list(parts)}>` : name, parts };
}

function mapOf(parts: readonly Type[], readonly: boolean, keys?: Type): Type {
  const record = `Record<${keys?.text ?? "string"}, ${list(parts)}>`;
  const text = keys ? `Partial<${record}>` : record;
  return { kind: "map", text: readonly ? `Readonly<${text}>` : text, parts, keys, readonly };
}

function readObject(elements: readonly ts.TypeElement[]): Type {
  const isReadonly = (node: ts.Declaration): boolean =>
    (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly) !== 0;
  const index = elements.find(ts.isIndexSignatureDeclaration);
  if (index && elements.length === 1) return mapOf([readType(index.type)], isReadonly(index));
  const members = elements.filter(ts.isPropertySignature).map((member) => ({
    name: "text" in member.name ? member.name.text : member.name.getText(),
    type: readType(member.type),
    optional: member.questionToken !== undefined,
    readonly: isReadonly(member),
    lineage: [],
  }));
  const texts = members.map((each) => `${each.name}${each.optional ? "?" : ""}: ${each.type.text}`);
  return {
    kind: "object",
    text: texts.length > 0 ? `{ ${texts.join("; ")} }` : "{}",
    parts: [],
    members,
  };
}

export const isCollection = ({ kind }: Type): boolean => ["array", "map", "tuple"].includes(kind);

/** A type without parts, and the steps to it as the wire record spells them, such as `[*][0]`. */
export interface Leaf {
  readonly type: Type;
  readonly path: string;
}

export function leavesOf(type: Type, path = ""): Leaf[] {
  const value = type.members?.find((member) => member.name === "value");
  // An entry of a map may wrap its value, which the record does not count as a step.
  if (value && path !== "") return leavesOf(value.type, path);
  if (type.parts.length === 0) return [{ type, path }];
  return type.parts.flatMap((part, at) => {
    const step = type.kind !== "tuple" ? "[*]" : part.kind === "rest" ? "" : `[${at}]`;
    return leavesOf(part, isCollection(type) ? path + step : path);
  });
}
