import { sole } from "../../model/collections.js";
import { builders, type Doc } from "./doc.js";
import type { CodeSymbol } from "./symbol.js";

const { align, group, ifBreak, indent, join, line, softline } = builders;

/** A type, with its text on one line. */
export type TypeNode = {
  readonly flat: string;
  /** The top-level names that its own text refers to. */
  readonly symbols?: readonly CodeSymbol[] | undefined;
} & (
  | { readonly kind: "name" | "atom" | "compound" }
  | { readonly kind: "union"; readonly members: readonly TypeNode[] }
  | { readonly kind: "generic"; readonly name: string; readonly args: readonly TypeNode[] }
  | {
      readonly kind: "affixed";
      readonly before: string;
      readonly inner: TypeNode;
      readonly after: string;
    }
  | { readonly kind: "intersection"; readonly left: TypeNode; readonly right: TypeNode }
  | { readonly kind: "tuple"; readonly items: readonly TypeNode[] }
  | { readonly kind: "literal"; readonly members: readonly (readonly [string, TypeNode])[] }
);

export const typeName = (flat: string): TypeNode => ({ kind: "name", flat });
export const typeReference = (symbol: CodeSymbol): TypeNode => ({
  kind: "name",
  flat: symbol.name,
  symbols: [symbol],
});
/** A keyword or a literal. */
export const atom = (flat: string): TypeNode => ({ kind: "atom", flat });
/** Text that needs parentheses inside another type. */
export const compound = (flat: string): TypeNode => ({ kind: "compound", flat });

export function union(given: readonly TypeNode[]): TypeNode {
  const only = sole(given);
  if (only && only.kind !== "union") return only;
  const byText = new Map<string, TypeNode>();
  for (const each of given)
    for (const member of each.kind === "union" ? each.members : [each])
      byText.set(member.flat, member);
  byText.delete("never");
  const members = [...byText.values()].filter(({ flat }) => flat !== "null");
  if (byText.has("null")) members.push(atom("null"));
  if (byText.has("unknown")) return atom("unknown");
  if (members.length < 2) return members[0] ?? atom("never");
  return { kind: "union", members, flat: members.map(inUnion).join(" | ") };
}

export function generic(name: string, ...args: readonly TypeNode[]): TypeNode {
  return {
    kind: "generic",
    name,
    args,
    flat: `${name}<${args.map((arg) => arg.flat).join(", ")}>`,
  };
}

/** `T[]`, `T?`, `...T` and `readonly T`. */
export function affixed(before: string, inner: TypeNode, after: string): TypeNode {
  const text = after !== "" && needsParentheses(inner) ? `(${inner.flat})` : inner.flat;
  return { kind: "affixed", before, inner, after, flat: before + text + after };
}

export function tuple(items: readonly TypeNode[]): TypeNode {
  return { kind: "tuple", items, flat: `[${items.map((item) => item.flat).join(", ")}]` };
}

export function typeLiteral(members: readonly (readonly [string, TypeNode])[]): TypeNode {
  const flat = `{ ${members.map(([name, type]) => `${name}: ${type.flat}`).join("; ")} }`;
  return { kind: "literal", members, flat };
}

/** A type with one more property. */
export function intersection(left: TypeNode, property: readonly [string, TypeNode]): TypeNode {
  const right = typeLiteral([property]);
  return {
    kind: "intersection",
    left,
    right,
    flat: `${affixed("", left, " & ").flat}${right.flat}`,
  };
}

/** The types directly inside one. */
export function typesIn(type: TypeNode): readonly TypeNode[] {
  switch (type.kind) {
    case "name":
    case "atom":
    case "compound":
      return [];
    case "union":
      return type.members;
    case "generic":
      return type.args;
    case "affixed":
      return [type.inner];
    case "intersection":
      return [type.left, type.right];
    case "tuple":
      return type.items;
    case "literal":
      return type.members.map(([, member]) => member);
  }
}

function inUnion(member: TypeNode): string {
  return member.kind === "compound" || member.kind === "intersection"
    ? `(${member.flat})`
    : member.flat;
}

function needsParentheses(type: TypeNode): boolean {
  return (
    ["union", "compound", "intersection"].includes(type.kind) ||
    (type.kind === "affixed" && type.before !== "")
  );
}

/** A named type beside `null` stays on the line where it starts. */
export function staysInline(type: TypeNode): boolean {
  if (type.kind !== "union") return true;
  const [first, second] = type.members;
  return (
    type.members.length === 2 &&
    second?.flat === "null" &&
    ["name", "generic", "literal"].includes(first?.kind ?? "")
  );
}

type TypeSurrounding = "annotation" | "bare" | "element" | "parenthesized";

export function typeDoc(type: TypeNode, position: TypeSurrounding = "annotation"): Doc {
  switch (type.kind) {
    case "union":
      return unionDoc(type, position);
    case "generic": {
      const [only] = type.args;
      if (
        type.args.length === 1 &&
        only &&
        staysInline(only) &&
        ["name", "atom", "literal", "union"].includes(only.kind)
      ) {
        return [type.name, "<", typeDoc(only), ">"];
      }
      const args = join(
        [",", line],
        type.args.map((arg) => typeDoc(arg, "bare")),
      );
      return [type.name, group(["<", indent([softline, args]), softline, ">"])];
    }
    case "affixed": {
      const wrapped = type.after !== "" && needsParentheses(type.inner);
      return [
        type.before,
        wrapped ? ["(", typeDoc(type.inner, "parenthesized"), ")"] : typeDoc(type.inner),
        type.after,
      ];
    }
    case "intersection":
      return group([typeDoc(affixed("", type.left, " & ")), typeDoc(type.right)]);
    case "tuple": {
      const items = type.items.map((item) =>
        group(typeDoc(item, type.items.length > 1 ? "element" : "bare")),
      );
      return group([
        "[",
        indent([softline, join([",", line], items), ifBreak(",")]),
        softline,
        "]",
      ]);
    }
    case "literal": {
      const members = type.members.map(([name, member]) => [name, ": ", typeDoc(member)]);
      return group(["{", indent([line, join([";", line], members), ifBreak(";")]), line, "}"]);
    }
    case "name":
    case "atom":
    case "compound":
      return type.flat;
  }
}

function unionDoc(type: TypeNode & { kind: "union" }, position: TypeSurrounding): Doc {
  const members = type.members.map((member) =>
    member.kind === "compound" ? inUnion(member) : typeDoc(member),
  );
  if (staysInline(type)) return join(" | ", members);
  const list = group(
    members.map((member, index) => [index === 0 ? ifBreak("| ") : [line, "| "], align(2, member)]),
  );
  if (position === "parenthesized") return group([indent([softline, list]), softline]);
  if (position === "element")
    return group([indent([ifBreak(["(", softline]), list]), softline, ifBreak(")")]);
  return position === "bare" ? list : group(indent([softline, list]));
}
