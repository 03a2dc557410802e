import { indexKeys, type KeyIndex } from "./key-index.js";
import { append, cached } from "../model/collections.js";
import {
  isJsonObject,
  kindOf,
  REPEATS,
  type Json,
  type JsonKind,
  type JsonObject,
} from "../model/json.js";

/** Statistics of the values at one site, computed lazily. */
export class ValueStats {
  readonly values: readonly Json[];
  private readonly only: readonly string[] | undefined;
  private readonly children = new Map<string, ValueStats>();
  private cachedKinds?: ReadonlySet<JsonKind>;
  private cachedObjects?: JsonObject[];
  private cachedHasRepeats?: boolean;
  private cachedKeys?: KeyIndex;
  private cachedEntries?: ValueStats;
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

  get keys(): KeyIndex {
    return (this.cachedKeys ??= indexKeys(this.objects, this.only));
  }

  /** In order of first appearance. */
  get keyNames(): readonly string[] {
    return this.keys.names;
  }

  /** The values of all keys together. */
  get entries(): ValueStats {
    return (this.cachedEntries ??= new ValueStats(this.keys.values()));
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
