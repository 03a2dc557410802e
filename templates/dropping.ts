import { array } from "./arrays.js";
import type { PathKey } from "./errors.js";
import { ifFits } from "./unions.js";

/** What a value is read as, or undefined if it does not fit and is left out. */
export function maybe<T>(
  value: unknown,
  key: PathKey,
  decode: (value: unknown) => T,
): T | undefined {
  return ifFits(value, key, decode);
}

export function maybeOf<T>(value: unknown, decode: (value: unknown) => T): T | undefined {
  return maybe(value, undefined, decode);
}

/** Reads an array, and leaves out the elements that do not fit. */
export function validArray<T>(value: unknown, key: PathKey, decode: (item: unknown) => T): T[] {
  return validItems(array(value, key, (item) => maybeOf(item, decode)));
}

export function validItems<T>(items: readonly (T | undefined)[] = []): T[] {
  return items.filter((item) => item !== undefined);
}

export function validValues<T>(
  source: Readonly<Record<string, T | undefined>> = {},
): Record<string, T> {
  const valid = Object.entries(source).filter(([, item]) => item !== undefined);
  return Object.fromEntries(valid) as Record<string, T>;
}
