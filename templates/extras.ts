import { list } from "./arrays.js";
import { MappingError, nested, secret, type PathKey } from "./errors.js";
import { hasOwn, isPlainObject, object, own, type Json } from "./json.js";
import { byKey, findKey } from "./records.js";
import { present } from "./values.js";

export type ParseResult<T> = { ok: true; value: T } | { ok: false; error: MappingError };

export function safely<T>(parse: () => T): ParseResult<T> {
  try {
    return { ok: true, value: parse() };
  } catch (error) {
    if (error instanceof MappingError) return { ok: false, error };
    throw error;
  }
}

/** Version 1 of the Standard Schema interface, which many frameworks accept. */
export interface StandardSchema<T> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult<T>;
    readonly types?: { readonly input: unknown; readonly output: T };
  };
}

export type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path: PropertyKey[] }[] };

export function standardSchema<T>(decode: (json: unknown) => T): StandardSchema<T> {
  const validate = (json: unknown): StandardResult<T> => {
    const result = safely(() => decode(json));
    if ("value" in result) return { value: result.value };
    return { issues: [{ message: result.error.problem, path: stepsOf(result.error.path) }] };
  };
  return { "~standard": { version: 1, vendor: "mapper-codegen", validate } };
}

export function stepsOf(path: string): PropertyKey[] {
  const steps = [...path.matchAll(/\.(\w+)|\[(\d+|"(?:[^"\\]|\\.)*")\]/g)];
  return steps.map(([, name, quoted]) => name ?? (JSON.parse(quoted ?? "") as PropertyKey));
}

/** Patches the values whose keys are there already, and adds the others. */
export function mergeRecord<T>(
  current: Readonly<Record<string, T>>,
  value: unknown,
  key: PathKey,
  merge: (current: T | undefined, item: unknown) => T,
): Record<string, T> {
  const patched = byKey(object(value, key), key, (item, name) =>
    merge(hasOwn(current, name) ? current[name] : undefined, item),
  );
  return { ...current, ...patched };
}

/** Patches the elements whose id is there already, and appends the others. */
export function mergeArray<T>(
  current: readonly T[],
  value: unknown,
  key: PathKey,
  idKeys: [string, ...string[]],
  idOf: (current: T) => unknown,
  readId: (id: unknown) => unknown,
  merge: (current: T | undefined, item: unknown) => T,
): T[] {
  const result = [...current];
  const indexes = new Map(
    current.map((element, index) => [idOf(element), index] as const).reverse(),
  );
  list(value, key, (item) => {
    const idKey = findKey(object(item), ...idKeys);
    const id = nested(present(own(object(item), idKey), idKey), idKey, readId);
    const index = indexes.get(id) ?? result.length;
    indexes.set(id, index);
    result[index] = merge(result[index], item);
  });
  return result;
}

export function removeKeys(target: object, names: readonly string[]): void {
  for (const name of names) Reflect.deleteProperty(target, name);
}

/** Writes a masked value, and keeps it out of the error. */
export function secretly<From, To>(value: From, write: (value: From) => To): To {
  return secret(() => write(value));
}

/** Masks some keys at any depth of a value whose keys are data. */
export function maskKeys<T extends Json>(json: T, keys: readonly string[]): T {
  if (Array.isArray(json)) return json.map((item) => maskKeys(item, keys)) as T;
  const value: unknown = json;
  if (!isPlainObject(value)) return json;
  return byKey(value, undefined, (item, name) =>
    keys.includes(name) ? "***" : maskKeys(item as Json, keys),
  ) as T;
}
