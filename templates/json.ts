import { fail, MappingError, type PathKey } from "./errors.js";

export type Json = null | boolean | number | string | Json[] | JsonObject;

export type JsonObject = { [key: string]: Json };

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.startsWith("\ufeff") ? text.slice(1) : text);
  } catch (cause) {
    throw new MappingError(`expected JSON, found other text (${String(cause)})`, "$", { cause });
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isObject(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) === null;
}

export function object(value: unknown, key?: PathKey): Record<string, unknown> {
  return isObject(value) ? value : fail("an object", value, key);
}

export function hasOwn(json: object, key: string): boolean {
  return Object.prototype.propertyIsEnumerable.call(json, key);
}

/** Reads a key that every object would otherwise inherit. */
export function own(json: Record<string, unknown>, key: string): unknown {
  return hasOwn(json, key) ? json[key] : undefined;
}

/** Assigns to any key: plain assignment to `__proto__` would change the prototype. */
export function put<T>(target: Record<string, T>, key: string, value: T): void {
  if (key !== "__proto__") target[key] = value;
  else
    Object.defineProperty(target, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
}

/** The object that holds a tag. Anything else holds none. */
export function objectOrEmpty(value: unknown): Record<string, unknown> {
  return isObject(value) ? value : {};
}

export function valueAt(value: unknown, ...keys: readonly string[]): unknown {
  return keys.reduce((holder, key) => objectOrEmpty(holder)[key], value);
}

export function isEmptyArray(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}

export function isEmptyObject(value: unknown): boolean {
  return isObject(value) && Object.keys(value).length === 0;
}
