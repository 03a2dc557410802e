import { concatMap, distinctBy } from "../../model/collections.js";
import { atom, compound, union, type TypeNode } from "../syntax/type.js";

export interface UnionMember {
  readonly type: TypeNode;
  /** The type's own members, with aliases expanded. */
  readonly parts: readonly TypeNode[];
}

/**
 * A union in which no member swallows or repeats another, as linters ask. `"a" | string` becomes
 * `"a" | (string & {})`, for which editors still offer `"a"`.
 */
export function tidyUnion(members: readonly UnionMember[]): TypeNode {
  const all = concatMap(members, ({ parts }) => parts.map((part) => part.flat));
  if (all.includes("unknown")) return atom("unknown");
  const swallowing = ["string", "number"].filter(
    (primitive) => all.includes(primitive) && all.some((part) => primitiveOf(part) === primitive),
  );
  const swallows = (part: TypeNode): boolean => swallowing.includes(part.flat);
  const open = (type: TypeNode): TypeNode => ({
    ...compound(`${type.flat} & {}`),
    symbols: type.symbols,
  });
  return union(
    concatMap(
      distinctBy(members, ({ parts }) => union(parts).flat),
      ({ type, parts }) => {
        if (union(parts).flat === "never") return [];
        if (!parts.some(swallows)) return [type];
        return parts.length === 1
          ? [open(type)]
          : parts.map((part) => (swallows(part) ? open(part) : part));
      },
    ),
  );
}

/** The type that a literal type widens to. */
function primitiveOf(part: string): string | undefined {
  if (/^["']/.test(part)) return "string";
  return /^-?\d/.test(part) ? "number" : undefined;
}
