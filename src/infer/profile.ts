import { append, cached } from "../model/collections.js";
import { isJsonObject, kindOf, type Json, type JsonKind, type JsonObject } from "../model/json.js";

/** A summary of the values at one place, worked out only as far as it is asked for. */
export class Profile {
  readonly values: readonly Json[];
  private readonly only: readonly string[] | undefined;
  private readonly children = new Map<string, Profile>();
  private cachedKinds?: ReadonlySet<JsonKind>;
  private cachedObjects?: JsonObject[];
  private cachedKeys?: Map<string, Json[]>;
  private cachedItems?: Profile;

  /** With `only`, other keys are not looked at. */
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

  /** The values of each key, in the order in which the keys first stood. */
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

  get items(): Profile {
    if (this.cachedItems) return this.cachedItems;
    // `flat` takes several times as long.
    const items: Json[] = [];
    for (const value of this.values)
      if (Array.isArray(value)) for (const item of value) items.push(item);
    return (this.cachedItems = new Profile(items));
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
