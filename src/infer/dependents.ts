import { sum } from "../model/collections.js";
import type { Scalar } from "../model/json.js";
import type { FormatFeatures } from "../sidecar/versions.js";
import { clusterAlike } from "./similarity.js";
import type { ValueStats } from "./value-stats.js";

export interface TagGroup {
  readonly tag: Scalar;
  readonly stats: ValueStats;
}

/**
 * A key whose presence or type depends on the tag. Each of `sides` holds groups that agree on it.
 */
export interface DependentKey {
  readonly key: string;
  readonly by: "presence" | "type";
  readonly sides: readonly (readonly TagGroup[])[];
  readonly bits: number;
}

/** The keys that are optional, or whose values differ in type, up to two levels down. */
export function varyingKeys(stats: ValueStats, depth = 0): string[] {
  const hasVaryingKeys = (values: ValueStats): boolean => varyingKeys(values, depth + 1).length > 0;
  const varies = (values: ValueStats): boolean => {
    if (values.kinds.size > 1) return true;
    if (depth >= 2) return false;
    if (values.kinds.has("object")) return hasVaryingKeys(values);
    return (
      values.kinds.has("array") && (values.items.kinds.size > 1 || hasVaryingKeys(values.items))
    );
  };
  return stats.keyNames.filter((key) => !stats.always(key) || varies(stats.child(key)));
}

export function dependentsOf(
  groups: readonly TagGroup[],
  keys: readonly string[],
  features?: FormatFeatures,
): DependentKey[] {
  const dependents: DependentKey[] = [];
  for (const key of keys) {
    const having = groups.filter((group) => group.stats.keys.has(key));
    const lacking = groups.filter((group) => !group.stats.keys.has(key));
    const sides = [having, lacking];
    if (lacking.length > 0 && having.every((group) => group.stats.always(key)))
      dependents.push({ key, by: "presence", sides, bits: bitsOf(sides) });
    const types = clusterAlike(having, (group) => group.stats.child(key), features);
    const isOneKindEach = having.every((group) => group.stats.child(key).kinds.size <= 1);
    if (isOneKindEach && types.length > 1 && isSteady(having, key))
      dependents.push({ key, by: "type", sides: types, bits: bitsOf(types) });
  }
  return dependents;
}

/** A key's type depends on the tag only if it is mostly stable among objects with the same tag. */
function isSteady(groups: readonly TagGroup[], key: string): boolean {
  const repeated = groups
    .map((group) => group.stats.child(key))
    .filter((values) => values.values.length > 1);
  const hasCore = (values: ValueStats): boolean =>
    values.keys.size === 0 || values.keyNames.some((each) => values.always(each));
  const steady = repeated.filter((values) => hasCore(values) && hasCore(values.items));
  return steady.length * 2 >= repeated.length;
}

/** The evidence in bits: how unlikely it is that each group falls wholly on one side by chance. */
function bitsOf(sides: readonly (readonly TagGroup[])[]): number {
  const sizes = sides.map((side) => side.map((group) => group.stats.objects.length));
  const totals = sizes.map(sum);
  const all = sum(totals);
  const chanceOfPure = (size: number): number => sum(totals.map((total) => (total / all) ** size));
  return sum(sizes.flat().map((size) => -Math.log2(chanceOfPure(size))));
}

/**
 * Whether two groups each have a key or type that the other lacks. Optional fields rarely do that.
 */
export function areExclusive(dependents: readonly DependentKey[]): boolean {
  if (dependents.some((each) => each.by === "type")) return true;
  const lacksOneOf = (a: DependentKey, b: DependentKey): boolean =>
    a.sides[0]?.some((group) => !b.sides[0]?.includes(group)) ?? false;
  return dependents.some((a) => dependents.some((b) => lacksOneOf(a, b) && lacksOneOf(b, a)));
}
