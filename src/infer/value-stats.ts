import { append, cached, sum } from "../model/collections.js";
import {
  isJsonObject,
  kindOf,
  REPEATS,
  type Json,
  type JsonKind,
  type JsonObject,
} from "../model/json.js";
import type { FormatFeatures } from "../sidecar/versions.js";
import { isDataKey } from "./key-forms.js";

/** Statistics of the values at one site, computed lazily. */
export class ValueStats {
  readonly values: readonly Json[];
  private readonly only: readonly string[] | undefined;
  private readonly children = new Map<string, ValueStats>();
  private cachedKinds?: ReadonlySet<JsonKind>;
  private cachedObjects?: JsonObject[];
  private cachedHasRepeats?: boolean;
  private cachedKeys?: Map<string, Json[]>;
  private cachedItems?: ValueStats;

  /** `only` limits the keys that are examined. */
  constructor(values: readonly Json[], only?: readonly string[]) {
    this.only = only;
    this.values = values;
  }

  /** Every kind but `null`. */
  get kinds(): ReadonlySet<JsonKind> {
    if (this.cachedKinds) return this.cachedKinds;
    const kinds = new Set<JsonKind>();
    for (const value of this.values) if (value !== null) kinds.add(kindOf(value));
    return (this.cachedKinds = kinds);
  }

  get objects(): JsonObject[] {
    return (this.cachedObjects ??= this.values.filter(isJsonObject));
  }

  get arrays(): Json[][] {
    return this.values.filter((value) => Array.isArray(value));
  }

  get hasRepeats(): boolean {
    return (this.cachedHasRepeats ??= this.objects.some((object) => object[REPEATS]));
  }

  /** The values of each key, in order of first appearance. */
  get keys(): ReadonlyMap<string, readonly Json[]> {
    if (this.cachedKeys) return this.cachedKeys;
    const keys = new Map<string, Json[]>();
    for (const object of this.objects) {
      for (const key of this.only ?? Object.keys(object)) {
        if (!this.only || Object.hasOwn(object, key)) append(keys, key, object[key] as Json);
      }
    }
    return (this.cachedKeys = keys);
  }

  get keyNames(): string[] {
    return [...this.keys.keys()];
  }

  get items(): ValueStats {
    if (this.cachedItems) return this.cachedItems;
    // `flat` takes several times as long.
    const items: Json[] = [];
    for (const value of this.values)
      if (Array.isArray(value)) for (const item of value) items.push(item);
    return (this.cachedItems = new ValueStats(items));
  }

  child(key: string): ValueStats {
    return cached(this.children, key, () => new ValueStats(this.keys.get(key) ?? []));
  }

  count(key: string): number {
    return this.keys.get(key)?.length ?? 0;
  }

  always(key: string): boolean {
    return this.count(key) === this.objects.length;
  }
}

/** Returns one `ValueStats` for one list of objects, so that cached results last across passes. */
export class StatsCache {
  private readonly byFirst = new Map<JsonObject | undefined, ValueStats[]>();

  of(stats: ValueStats): ValueStats {
    const { objects } = stats;
    const isSame = ({ objects: others }: ValueStats): boolean =>
      others.length === objects.length && others.every((other, index) => other === objects[index]);
    const known = this.byFirst.get(objects[0])?.find(isSame);
    if (!known) append(this.byFirst, objects[0], stats);
    return known ?? stats;
  }
}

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
