import { distinct, distinctBy } from "../../model/collections.js";
import { atom, compound, union, type TypeNode } from "../syntax/type.js";

export interface UnionMember {
  readonly type: TypeNode;
  /** The type's own members as text, with aliases expanded. */
  readonly parts: readonly string[];
}

/**
 * A union in which no member swallows or repeats another, as linters ask. `"a" | string` becomes
 * `"a" | (string & {})`, for which editors still offer `"a"`.
 */
export function tidyUnion(members: readonly UnionMember[]): TypeNode {
  const all = members.flatMap((member) => member.parts);
  if (all.includes("unknown")) return atom("unknown");
  const swallowing = distinct(all.flatMap((part) => primitiveOf(part) ?? [])).filter((primitive) =>
    all.includes(primitive),
  );
  const kept = distinctBy(members, ({ parts }) => parts.join()).filter(
    ({ parts }) => parts.join() !== "never",
  );
  return union(
    kept.flatMap(({ type, parts }) => {
      if (!parts.some((part) => swallowing.includes(part))) return [type];
      if (parts.length === 1) return [compound(`${type.flat} & {}`)];
      return parts.map((part) =>
        swallowing.includes(part) ? compound(`${part} & {}`) : atom(part),
      );
    }),
  );
}

/** The type that a literal type widens to. */
function primitiveOf(part: string): string | undefined {
  if (/^["']/.test(part)) return "string";
  return /^-?\d/.test(part) ? "number" : undefined;
}
