export type Scalar = null | boolean | number | string;

/** A JSON value. Only samples hold a `bigint`: an integer that a double would round. */
export type Json = Scalar | bigint | Json[] | JsonObject;

/**
 * All values of each key that occurs more than once in an object. The key itself holds the last.
 */
export const REPEATS: unique symbol = Symbol("repeats");

export interface JsonObject {
  [key: string]: Json;
  [REPEATS]?: ReadonlyMap<string, Json[]>;
}

export type JsonKind = "null" | "boolean" | "number" | "string" | "array" | "object";

export const JSON_KINDS: readonly JsonKind[] = [
  "string",
  "number",
  "boolean",
  "array",
  "object",
  "null",
];

/** The keys and indexes that lead to a value. */
export type JsonPath = readonly (string | number)[];

export function kindOf(value: unknown): JsonKind {
  switch (typeof value) {
    case "string":
      return "string";
    case "number":
    case "bigint":
      return "number";
    case "boolean":
      return "boolean";
    case "symbol":
    case "undefined":
    case "object":
    case "function":
      return value === null ? "null" : Array.isArray(value) ? "array" : "object";
  }
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isScalar(value: unknown): value is Scalar {
  return (
    value === null ||
    typeof value === "string" ||
    typeof value === "number" ||
    typeof value === "boolean"
  );
}

/** The value of a key, never one that every object inherits. */
export function ownValue(object: JsonObject, key: string): Json | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Listing an object of a million keys takes half a second, so long lists are kept. */
export const MANY_KEYS = 50_000;
const longKeyLists = new WeakMap<JsonObject, readonly string[]>();

/** The keys of an object that has been read, and so no longer changes. */
export function listKeys(object: JsonObject): readonly string[] {
  const keys = longKeyLists.get(object) ?? Object.keys(object);
  if (keys.length >= MANY_KEYS) longKeyLists.set(object, keys);
  return keys;
}

/** Whether every object has this key, as it has `constructor`. */
export function isInherited(key: string): boolean {
  return key in Object.prototype;
}

/** A property's name, with an underscore if every object would have it already. */
export function uninherited(name: string): string {
  return isInherited(name) ? `${name}_` : name;
}

/** JSON text. The big integers of samples are rounded, as `JSON.parse` would give them. */
export function jsonText(value: unknown, indent?: number): string {
  const rounded = (_: string, each: unknown): unknown =>
    typeof each === "bigint" ? Number(each) : each;
  return JSON.stringify(value, rounded, indent);
}

/** The value at a path, if there is one. */
export function valueAtPath(root: Json, path: JsonPath): Json | undefined {
  return path.reduce<Json | undefined>((holder, step) => {
    if (Array.isArray(holder)) return holder[Number(step)];
    return isJsonObject(holder) ? ownValue(holder, String(step)) : undefined;
  }, root);
}
