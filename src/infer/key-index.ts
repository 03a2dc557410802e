import { append, concatMap } from "../model/collections.js";
import { listKeys, ownValue, type Json, type JsonObject } from "../model/json.js";

/** The values that some objects have under each key. */
export interface KeyIndex {
  /** In order of first appearance. */
  readonly names: readonly string[];
  readonly size: number;
  has(key: string): boolean;
  get(key: string): readonly Json[] | undefined;
  /** The values of all keys, key by key. */
  values(): Json[];
}

/** `only` limits the keys that are examined. */
export function indexKeys(objects: readonly JsonObject[], only?: readonly string[]): KeyIndex {
  const [first] = objects;
  if (first && objects.length === 1 && !only) return new SingleObjectIndex(first);
  const groups = new Map<string, Json[]>();
  for (const object of objects) {
    for (const key of only ?? Object.keys(object)) {
      if (!only || Object.hasOwn(object, key)) append(groups, key, object[key] as Json);
    }
  }
  return {
    names: [...groups.keys()],
    size: groups.size,
    has: (key) => groups.has(key),
    get: (key) => groups.get(key),
    values: () => concatMap([...groups.values()], (group) => group),
  };
}

/** One object is an index already. For a large map, another would double the time and the memory. */
class SingleObjectIndex implements KeyIndex {
  readonly names: readonly string[];
  readonly size: number;
  private readonly object: JsonObject;

  constructor(object: JsonObject) {
    this.object = object;
    this.names = listKeys(object);
    this.size = this.names.length;
  }

  has(key: string): boolean {
    return Object.hasOwn(this.object, key);
  }

  get(key: string): readonly Json[] | undefined {
    const value = ownValue(this.object, key);
    return value === undefined ? undefined : [value];
  }

  values(): Json[] {
    return this.names.map((key) => this.object[key] as Json);
  }
}
