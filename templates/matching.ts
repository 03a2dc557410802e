import { fail, within } from "./errors.js";
import { isObject, put } from "./json.js";
import { isEmpty, keysOtherThan } from "./records.js";

export function everyItem(
  items: readonly unknown[],
  test: (item: unknown, index: number) => boolean,
): boolean {
  return items.every(test);
}

export function countItems(items: readonly unknown[], test: (item: unknown) => boolean): number {
  return items.filter(test).length;
}

export function everyProperty(
  json: Record<string, unknown>,
  test: (item: unknown, name: string) => boolean,
): boolean {
  return Object.keys(json).every((name) => test(json[name], name));
}

export function everyKey(json: Record<string, unknown>, test: (name: string) => boolean): boolean {
  return Object.keys(json).every(test);
}

export let answers: Map<unknown, Map<unknown, unknown>> | undefined;

/** Asks about a value once: nested alternatives would otherwise ask again at every level. */
export function remembered<T>(question: unknown, value: unknown, ask: () => T): T {
  const outer = answers;
  answers ??= new Map();
  const known = answers.get(question) ?? new Map<unknown, unknown>();
  answers.set(question, known);
  try {
    if (!known.has(value)) known.set(value, ask());
    return known.get(value) as T;
  } catch (error) {
    throw within(undefined, error);
  } finally {
    answers = outer;
  }
}

/** Merges what each alternative that fits made of a value, so that none loses its fields. */
export function combine<T>(
  value: unknown,
  expected: string,
  results: readonly (T | undefined)[],
): T {
  const fitting = results.filter((result) => result !== undefined);
  return fitting.length > 0
    ? (fitting.reduce<unknown>(overlay, undefined) as T)
    : fail(expected, value);
}

/** Takes the keys that some fitting alternative declares out of the dynamic keys of the others. */
export function withoutDeclared<T>(
  extraName: string,
  keys: readonly (readonly string[])[],
  results: readonly (T | undefined)[],
): (T | undefined)[] {
  const declared = keys.filter((_, index) => results[index] !== undefined).flat();
  return results.map((result) => {
    if (!isObject(result)) return result;
    const { [extraName]: extra, ...fields } = result;
    if (!isObject(extra)) return result;
    const left = keysOtherThan(extra, declared);
    return (isEmpty(left) ? fields : { ...fields, [extraName]: left }) as T;
  });
}

export function overlay(first: unknown, second: unknown): unknown {
  if (first === undefined || first === second) return second;
  if (Array.isArray(first) && Array.isArray(second))
    return first.map((item, index) => overlay(item, second[index]));
  if (!isPlainObject(first) || !isPlainObject(second)) return first;
  const merged = { ...first };
  for (const [name, item] of Object.entries(second)) {
    put(merged, name, Object.hasOwn(first, name) ? overlay(first[name], item) : item);
  }
  return merged;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isObject(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) === null;
}
