// Compares the values at two sites.

import { sum } from "../model/collections.js";
import type { FormatFeatures } from "../sidecar/versions.js";
import { isDataKey } from "./key-forms.js";
import { isNamedLikeTag } from "./tag-names.js";
import type { ValueStats } from "./value-stats.js";

export function sharedKeys(a: ValueStats, b: ValueStats): string[] {
  return a.keyNames.filter((key) => b.keys.has(key));
}

/** The Jaccard index of the keys: shared keys divided by all keys. */
export function overlap(a: ValueStats, b: ValueStats): number {
  const shared = sharedKeys(a, b).length;
  return shared / (a.keys.size + b.keys.size - shared || 1);
}

/** Objects differ when more than this share of their keys is always in one and never in the other. */
const MAX_CONFLICT = 0.2;
/** Objects that share this many keys, and half of all, are one entity with optional fields. */
const MIN_ENTITY_KEYS = 6;
const MIN_OWN_KEYS = 2;
/** How far below two sites their values are compared. */
const MAX_COMPARISON_DEPTH = 2;

export function kindsConflict(a: ValueStats, b: ValueStats): boolean {
  return a.kinds.size > 0 && b.kinds.size > 0 && ![...a.kinds].some((kind) => b.kinds.has(kind));
}

/** Whether the values at two sites are evidently of different types. */
export function differ(
  a: ValueStats,
  b: ValueStats,
  features?: FormatFeatures,
  depth = 0,
): boolean {
  if (kindsConflict(a, b)) return true;
  if (depth > MAX_COMPARISON_DEPTH) return false;
  if (a.kinds.has("array") && b.kinds.has("array") && differ(a.items, b.items, features, depth + 1))
    return true;
  if (a.objects.length === 0 || b.objects.length === 0) return false;
  const onlyIn = (one: ValueStats, other: ValueStats): number =>
    one.keyNames.filter((key) => one.always(key) && !other.keys.has(key) && !isDataKey(key)).length;
  const shared = sharedKeys(a, b);
  if (features?.narrowsTypes) {
    // A fuller form of one thing only adds keys. Different things each have keys of their own.
    const own = [onlyIn(a, b), onlyIn(b, a)];
    const all = a.keys.size + b.keys.size - shared.length;
    if (Math.min(...own) >= MIN_OWN_KEYS && sum(own) > MAX_CONFLICT * all) return true;
    if (shared.length * 2 < all && haveOtherTags(a, b)) return true;
  }
  if (shared.length >= MIN_ENTITY_KEYS && shared.length * 2 >= Math.max(a.keys.size, b.keys.size)) {
    return (
      shared.filter((key) => kindsConflict(a.child(key), b.child(key))).length >
      MAX_CONFLICT * shared.length
    );
  }
  const conflicts =
    onlyIn(a, b) +
    onlyIn(b, a) +
    shared.filter((key) => differ(a.child(key), b.child(key), features, depth + 1)).length;
  return conflicts > MAX_CONFLICT * (a.keys.size + b.keys.size - shared.length);
}

/** Groups items whose values may have one type. */
export function clusterAlike<T>(
  items: readonly T[],
  statsOf: (item: T) => ValueStats,
  features?: FormatFeatures,
): T[][] {
  const clusters: T[][] = [];
  for (const item of items) {
    const home = clusters.find((cluster) =>
      cluster.every((other) => !differ(statsOf(other), statsOf(item), features)),
    );
    if (home) home.push(item);
    else clusters.push([item]);
  }
  return clusters;
}

/** Whether two sites say that they hold different things: under one tag key, they share no value. */
export function haveOtherTags(a: ValueStats, b: ValueStats): boolean {
  return a.keyNames.some((key) => {
    if (!a.always(key) || !b.always(key) || !isNamedLikeTag(key)) return false;
    const tags = new Set(a.child(key).values);
    return b.child(key).values.every((tag) => typeof tag === "string" && !tags.has(tag));
  });
}
