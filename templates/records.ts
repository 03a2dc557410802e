import { fail, MappingError, nested, pathTo, within, type PathKey } from "./errors.js";
import { hasOwn, object, put, type Json, type JsonObject } from "./json.js";

export function record<T>(
  value: unknown,
  key: PathKey,
  decode: (item: unknown) => T,
): Record<string, T> {
  return eachValue(object(value, key), key, decode);
}

export function recordOf<T>(value: unknown, decode: (item: unknown) => T): Record<string, T> {
  return record(value, undefined, decode);
}

export function eachValue<From, To>(
  source: Readonly<Record<string, From>>,
  key: PathKey,
  map: (item: From) => To,
): Record<string, To> {
  const items: Readonly<Record<string, unknown>> = source;
  const result: Record<string, To> = {};
  let name = "";
  try {
    for (name of Object.keys(source)) put(result, name, map(items[name] as From));
  } catch (error) {
    throw within(key, within(name, error));
  }
  return result;
}

export function eachValueOf<From, To>(
  source: Readonly<Record<string, From>>,
  map: (item: From) => To,
): Record<string, To> {
  return eachValue(source, undefined, map);
}

export function byKey<From, To>(
  source: Readonly<Record<string, From>>,
  key: PathKey,
  map: (item: From, name: string, source: object) => To,
): Record<string, To> {
  const entries = Object.fromEntries(Object.entries(source).map((entry) => [entry[0], entry]));
  return eachValue(entries, key, ([name, item]) => map(item, name, source));
}

/** Some servers write an empty map as an empty array. */
export function orEmptyMap(value: unknown): unknown {
  return Array.isArray(value) && value.length === 0 ? {} : value;
}

export function keysMatching(
  json: Record<string, unknown>,
  wanted: (name: string) => boolean,
): Record<string, unknown> {
  return Object.fromEntries(Object.entries(json).filter(([name]) => wanted(name)));
}

export function keysOtherThan(
  json: Record<string, unknown>,
  known: readonly string[],
): Record<string, unknown> {
  return keysMatching(json, (name) => !known.includes(name));
}

export function isEmpty(value: object): boolean {
  return Object.keys(value).length === 0;
}

/** Adds dynamic keys to an object, never over one of its fields. */
export function addKeys(json: JsonObject, dynamic: JsonObject): void {
  for (const [name, item] of Object.entries(dynamic)) {
    if (!hasOwn(json, name)) put(json, name, item);
  }
}

/** Keys mostly come in the order of `known`, so each search starts where the last one ended. */
export function rejectOtherKeys(json: Record<string, unknown>, known: readonly string[]): void {
  let next = 0;
  for (const name in json) {
    while (next < known.length && known[next] !== name) next++;
    next = next < known.length ? next + 1 : known.indexOf(name) + 1;
    if (next === 0 && hasOwn(json, name)) failKey(name);
  }
}

export function failKey(name: string): never {
  throw unknownKeyError(name);
}

export function unknownKeyError(name: string): MappingError {
  return new MappingError("expected only known keys, found this one", pathTo(name));
}

/** The first of a field's spellings that is there, or else the current one. */
export function findKey(
  json: Record<string, unknown>,
  current: string,
  ...older: string[]
): string {
  return [current, ...older].find((name) => hasOwn(json, name)) ?? current;
}

export function findKeyInAnyCase(
  json: Record<string, unknown>,
  current: string,
  ...older: string[]
): string {
  const found = [current, ...older].flatMap((name) =>
    hasOwn(json, name) ? [name] : inAnyCase(json, [name]),
  );
  return found[0] ?? current;
}

/** The keys of an object that are among the known ones in some letter case. */
export function inAnyCase(json: Record<string, unknown>, known: readonly string[]): string[] {
  const lower = known.map((name) => name.toLowerCase());
  return Object.keys(json).filter((name) => lower.includes(name.toLowerCase()));
}

export function readEntries<T>(
  json: Record<string, unknown>,
  key: PathKey,
  decode: (item: unknown, name: string, json: object) => T,
): T[] {
  return nested(Object.entries(json), key, (pairs) =>
    pairs.map(([name, item]) => nested(item, name, () => decode(item, name, json))),
  );
}

export function writeEntries<Name extends string, T extends Readonly<Record<Name, string>>>(
  items: readonly T[],
  key: PathKey,
  keyName: Name,
  encode: (item: T, name: string) => Json,
): JsonObject {
  const json: JsonObject = {};
  for (const item of items) {
    const name = item[keyName];
    if (hasOwn(json, name)) fail(`each ${keyName} once`, name, key);
    put(
      json,
      name,
      nested(item, key, () => nested(item, name, () => encode(item, name))),
    );
  }
  return json;
}

/** The properties of a lifted object are all optional in its parent, but some go only together. */
export function wholeObject<T extends object>(
  value: T,
  key: PathKey,
  needed: readonly (keyof T)[],
): T {
  const missing = needed.find((name) => value[name] === undefined);
  return missing === undefined ? value : fail(`a value for ${String(missing)} too`, undefined, key);
}

/** The compiler cannot follow a function with a condition for each of a thousand keys. */
export function inOnePart(fill: () => void): void {
  fill();
}

export function definedEntries<T>(map: Readonly<Record<string, T | undefined>>): Record<string, T> {
  const entries = Object.entries(map);
  return Object.fromEntries(
    entries.filter((entry): entry is [string, T] => entry[1] !== undefined),
  );
}
