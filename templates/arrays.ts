import { fail, mismatch, nested, within, type PathKey } from "./errors.js";

export function array<T>(value: unknown, key: PathKey, decode: (item: unknown) => T): T[] {
  return Array.isArray(value) ? each(value, key, decode) : fail("an array", value, key);
}

export function arrayOf<T>(value: unknown, decode: (item: unknown) => T): T[] {
  return array(value, undefined, decode);
}

export function each<From, To>(
  items: readonly From[],
  key: PathKey,
  map: (item: From) => To,
): To[] {
  const result: unknown[] = items.slice();
  let index = 0;
  try {
    for (; index < result.length; index++) result[index] = map(result[index] as From);
  } catch (error) {
    throw within(key, within(index, error));
  }
  return result as To[];
}

export function eachOf<From, To>(items: readonly From[], map: (item: From) => To): To[] {
  return each(items, undefined, map);
}

export function anyArray(value: unknown, key?: PathKey): unknown[] {
  return Array.isArray(value) ? value : fail("an array", value, key);
}

export function strings(value: unknown, key?: PathKey): string[] {
  if (!Array.isArray(value)) return fail("an array", value, key);
  for (let index = 0; index < value.length; index++) {
    if (typeof value[index] !== "string") failItem("a string", value, index, key);
  }
  return value as string[];
}

export function numbers(value: unknown, key?: PathKey): number[] {
  if (!Array.isArray(value)) return fail("an array", value, key);
  for (let index = 0; index < value.length; index++) {
    if (typeof value[index] !== "number") failItem("a number", value, index, key);
  }
  return value as number[];
}

export function finiteNumbers(items: readonly number[], key?: PathKey): number[] {
  for (let index = 0; index < items.length; index++) {
    if (!Number.isFinite(items[index])) failItem("a finite number", items, index, key);
  }
  return items as number[];
}

export function failItem(
  expected: string,
  items: readonly unknown[],
  index: number,
  key: PathKey,
): never {
  return nested(items[index], key, (item) => fail(expected, item, index));
}

/** Reads one value, or an array of them. */
export function list<T>(value: unknown, key: PathKey, decode: (item: unknown) => T): T[] {
  return Array.isArray(value) ? each(value, key, decode) : [nested(value, key, decode)];
}

export function indexed<T>(
  value: unknown,
  key: PathKey,
  decode: (item: unknown, index: number, items: unknown[]) => T,
): T[] {
  if (!Array.isArray(value)) return fail("an array", value, key);
  return each([...value.keys()], key, (index) => decode(value[index], index, value));
}

export function tuple(value: unknown, min: number, max: number = min): unknown[] {
  if (!Array.isArray(value)) throw mismatch("an array", value);
  if (value.length < min) throw mismatch(`a length of at least ${min}`, value.length);
  if (value.length > max) throw mismatch(`a length of at most ${max}`, value.length);
  return value;
}

/** Maps the elements that follow a tuple's fixed positions. */
export function itemsFrom<T>(
  items: readonly unknown[],
  start: number,
  map: (item: unknown, index: number) => T,
): T[] {
  return items
    .slice(start)
    .map((item, at) => nested(item, start + at, () => map(item, start + at)));
}

/** Unlike `Array.isArray`, this tells readonly arrays from other members of a union. */
export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}
