import { append, cached } from "../model/collections.js";
import {
  isJsonObject,
  kindOf,
  REPEATS,
  type Json,
  type JsonKind,
  type JsonObject,
} from "../model/json.js";

/** A summary of the values at one place, worked out only as far as it is asked for. */
export class Profile {
  readonly values: readonly Json[];
  private readonly only: readonly string[] | undefined;
  private readonly children = new Map<string, Profile>();
  private cachedKinds?: ReadonlySet<JsonKind>;
  private cachedObjects?: JsonObject[];
  private cachedHasRepeats?: boolean;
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

  get arrays(): Json[][] {
    return this.values.filter((value) => Array.isArray(value));
  }

  get hasRepeats(): boolean {
    return (this.cachedHasRepeats ??= this.objects.some((object) => object[REPEATS]));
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

/** Gives the same objects the same profile in every pass, so that what is known of them is kept. */
export class Profiles {
  private readonly byFirst = new Map<JsonObject | undefined, Profile[]>();

  of(profile: Profile): Profile {
    const { objects } = profile;
    const isSame = ({ objects: others }: Profile): boolean =>
      others.length === objects.length && others.every((other, index) => other === objects[index]);
    const known = this.byFirst.get(objects[0])?.find(isSame);
    if (!known) append(this.byFirst, objects[0], profile);
    return known ?? profile;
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
