import { append, cached } from "../model/collections.js";
import { isJsonObject, kindOf, type Json, type JsonKind, type JsonObject } from "../model/json.js";

/** A summary of the values at one place, worked out only as far as it is asked for. */
export class Profile {
  readonly values: readonly Json[];
  private readonly children = new Map<string, Profile>();
  private cachedKinds?: ReadonlySet<JsonKind>;
  private cachedObjects?: JsonObject[];
  private cachedKeys?: Map<string, Json[]>;
  private cachedItems?: Profile;

  constructor(values: readonly Json[]) {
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

  /** The values of each key, in the order in which the keys first stood. */
  get keys(): ReadonlyMap<string, readonly Json[]> {
    if (this.cachedKeys) return this.cachedKeys;
    const keys = new Map<string, Json[]>();
    for (const object of this.objects)
      for (const key of Object.keys(object)) append(keys, key, object[key] as Json);
    return (this.cachedKeys = keys);
  }

  get items(): Profile {
    return (this.cachedItems ??= new Profile(this.values.filter(Array.isArray).flat(1) as Json[]));
  }

  child(key: string): Profile {
    return cached(this.children, key, () => new Profile(this.keys.get(key) ?? []));
  }

  count(key: string): number {
    return this.keys.get(key)?.length ?? 0;
  }

  always(key: string): boolean {
    return this.count(key) === this.objects.length;
  }
}

export function sharedKeys(a: Profile, b: Profile): string[] {
  return [...a.keys.keys()].filter((key) => b.keys.has(key));
}

/** The share of two places' keys that both have. */
export function overlap(a: Profile, b: Profile): number {
  const shared = sharedKeys(a, b).length;
  return shared / (a.keys.size + b.keys.size - shared || 1);
}
