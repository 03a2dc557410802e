import { isDataKey } from "./key-forms.js";
import { sharedKeys, type Profile } from "./profile.js";

/** Objects differ when more than this share of their keys is always in one and never in the other. */
const MAX_CONFLICT = 0.2;
/** Objects that share this many keys, and half of all, are one entity with optional fields. */
const MIN_ENTITY_KEYS = 6;
/** How far below two places their values are compared. */
const MAX_COMPARISON_DEPTH = 2;

export function kindsConflict(a: Profile, b: Profile): boolean {
  return a.kinds.size > 0 && b.kinds.size > 0 && ![...a.kinds].some((kind) => b.kinds.has(kind));
}

/** Whether the values at two places are evidently of different types. */
export function differ(a: Profile, b: Profile, depth = 0): boolean {
  if (kindsConflict(a, b)) return true;
  if (depth > MAX_COMPARISON_DEPTH) return false;
  if (a.kinds.has("array") && b.kinds.has("array") && differ(a.items, b.items, depth + 1))
    return true;
  if (a.objects.length === 0 || b.objects.length === 0) return false;
  const onlyIn = (one: Profile, other: Profile): number =>
    [...one.keys.keys()].filter((key) => one.always(key) && !other.keys.has(key) && !isDataKey(key))
      .length;
  const shared = sharedKeys(a, b);
  if (shared.length >= MIN_ENTITY_KEYS && shared.length * 2 >= Math.max(a.keys.size, b.keys.size)) {
    return (
      shared.filter((key) => kindsConflict(a.child(key), b.child(key))).length >
      MAX_CONFLICT * shared.length
    );
  }
  const conflicts =
    onlyIn(a, b) +
    onlyIn(b, a) +
    shared.filter((key) => differ(a.child(key), b.child(key), depth + 1)).length;
  return conflicts > MAX_CONFLICT * (a.keys.size + b.keys.size - shared.length);
}

/** Sorts places into sets whose values may be of one type. */
export function clusterAlike<T>(items: readonly T[], profileOf: (item: T) => Profile): T[][] {
  const clusters: T[][] = [];
  for (const item of items) {
    const home = clusters.find((cluster) =>
      cluster.every((other) => !differ(profileOf(other), profileOf(item))),
    );
    if (home) home.push(item);
    else clusters.push([item]);
  }
  return clusters;
}
