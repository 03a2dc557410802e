import { type Scalar } from "../model/json.js";
import { clusterAlike } from "./likeness.js";
import { Profile } from "./profile.js";

export interface Group {
  readonly tag: Scalar;
  readonly profile: Profile;
}

/** A key whose presence or type follows from the tag. `sides` are the groups that agree on it. */
export interface Dependent {
  readonly key: string;
  readonly by: "presence" | "type";
  readonly sides: readonly (readonly Group[])[];
  readonly bits: number;
}

export function varyingKeys(profile: Profile, depth = 0): string[] {
  const varies = (values: Profile): boolean =>
    values.kinds.size > 1 ||
    (depth < 2 &&
      (values.kinds.has("object") || values.kinds.has("array")) &&
      (varyingKeys(values, depth + 1).length > 0 ||
        (values.kinds.has("array") &&
          (values.items.kinds.size > 1 || varyingKeys(values.items, depth + 1).length > 0))));
  return [...profile.keys.keys()].filter(
    (key) => !profile.always(key) || varies(profile.child(key)),
  );
}

export function dependentsOf(groups: readonly Group[], keys: readonly string[]): Dependent[] {
  return keys.flatMap((key): Dependent[] => {
    const having = groups.filter((group) => group.profile.keys.has(key));
    const lacking = groups.filter((group) => !group.profile.keys.has(key));
    const types = clusterAlike(having, (group) => group.profile.child(key));
    const isPure = having.every((group) => group.profile.always(key));
    const isOneKindEach = having.every((group) => group.profile.child(key).kinds.size <= 1);
    return [
      ...(isPure && lacking.length > 0
        ? [
            {
              key,
              by: "presence" as const,
              sides: [having, lacking],
              bits: bitsOf([having, lacking]),
            },
          ]
        : []),
      ...(isOneKindEach && types.length > 1 && isSteady(having, key)
        ? [{ key, by: "type" as const, sides: types, bits: bitsOf(types) }]
        : []),
    ];
  });
}

/** A neighbour follows the tag only if it keeps its shape while the tag stays the same. */
function isSteady(groups: readonly Group[], key: string): boolean {
  const repeated = groups
    .map((group) => group.profile.child(key))
    .filter((values) => values.values.length > 1);
  const hasCore = (values: Profile): boolean =>
    values.keys.size === 0 || [...values.keys.keys()].some((each) => values.always(each));
  return (
    repeated.filter((values) => hasCore(values) && hasCore(values.items)).length * 2 >=
    repeated.length
  );
}

/** How unlikely it is that every group would fall wholly on one side by chance. */
function bitsOf(sides: readonly (readonly Group[])[]): number {
  const sizes = sides.map((side) => side.map((group) => group.profile.objects.length));
  const totals = sizes.map((side) => side.reduce((sum, size) => sum + size, 0));
  const all = totals.reduce((sum, total) => sum + total, 0);
  const chanceOfPure = (size: number): number =>
    totals.reduce((sum, total) => sum + (total / all) ** size, 0);
  return sizes.flat().reduce((bits, size) => bits - Math.log2(chanceOfPure(size)), 0);
}

/** Two groups each have something that the other lacks, which optional fields seldom explain. */
export function areExclusive(dependents: readonly Dependent[]): boolean {
  if (dependents.some((each) => each.by === "type")) return true;
  const lacksOneOf = (a: Dependent, b: Dependent): boolean =>
    a.sides[0]?.some((group) => !b.sides[0]?.includes(group)) ?? false;
  return dependents.some((a) => dependents.some((b) => lacksOneOf(a, b) && lacksOneOf(b, a)));
}
