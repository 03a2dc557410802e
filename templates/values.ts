import { fail, MappingError, movedTo, within, type PathKey } from "./errors.js";
import type { Json } from "./json.js";

export function string(value: unknown, key?: PathKey): string {
  return typeof value === "string" ? value : fail("a string", value, key);
}

export function number(value: unknown, key?: PathKey): number {
  return typeof value === "number" ? value : fail("a number", value, key);
}

export function integer(value: unknown, key?: PathKey): number {
  return Number.isInteger(value) ? (value as number) : fail("an integer", value, key);
}

export function boolean(value: unknown, key?: PathKey): boolean {
  return typeof value === "boolean" ? value : fail("a boolean", value, key);
}

export function stringOrNull(value: unknown, key?: PathKey): string | null {
  if (typeof value === "string") return value;
  return value === null ? null : fail("a string or null", value, key);
}

export function numberOrNull(value: unknown, key?: PathKey): number | null {
  if (typeof value === "number") return value;
  return value === null ? null : fail("a number or null", value, key);
}

export function integerOrNull(value: unknown, key?: PathKey): number | null {
  if (Number.isInteger(value)) return value as number;
  return value === null ? null : fail("an integer or null", value, key);
}

export function booleanOrNull(value: unknown, key?: PathKey): boolean | null {
  if (typeof value === "boolean") return value;
  return value === null ? null : fail("a boolean or null", value, key);
}

export function nullable<T>(value: unknown, key: PathKey, decode: (value: unknown) => T): T | null {
  try {
    return value === null ? null : decode(value);
  } catch (error) {
    throw within(key, mentioningNull(error));
  }
}

export function nullableOf<T>(value: unknown, decode: (value: unknown) => T): T | null {
  return nullable(value, undefined, decode);
}

/** Adds to an error about the value itself that `null` would do. */
export function mentioningNull(error: unknown): unknown {
  if (!(error instanceof MappingError) || error.path !== "$") return error;
  return movedTo("$", error, error.problem.replace(/( or null)?, found /, " or null, found "));
}

export function present(value: unknown, key?: PathKey): unknown {
  return value !== undefined ? value : fail("a value", value, key);
}

export function literal<const T>(value: unknown, key: PathKey, expected: T): T {
  return value === expected ? expected : fail(JSON.stringify(expected), value, key);
}

export function oneOf<const T>(value: unknown, key: PathKey, allowed: readonly T[]): T {
  return isOneOf(value, allowed) ? (value as T) : fail(spellChoices(allowed), value, key);
}

export function isOneOf(value: unknown, allowed: readonly unknown[]): boolean {
  return allowed.includes(value);
}

export function spellChoices(allowed: readonly unknown[]): string {
  const shown = allowed.slice(0, 8).map((choice) => JSON.stringify(choice));
  return `one of ${shown.join(", ")}${allowed.length > shown.length ? ", ..." : ""}`;
}

/** `JSON.stringify` would write NaN and Infinity as null. */
export function finite(value: number, key?: PathKey): number {
  return Number.isFinite(value) ? value : fail("a finite number", value, key);
}

/** Checks that JSON can hold a value, which is then written as it is. */
export function jsonValue(value: unknown, key?: PathKey): Json {
  if (typeof value === "number") return finite(value, key);
  if (typeof value === "bigint") return fail("a value that JSON can hold", value, key);
  if (typeof value !== "object" || value === null) return value as Json;
  if (value instanceof Date && Number.isNaN(value.getTime())) fail("a valid date", NaN, key);
  try {
    if (Array.isArray(value)) value.forEach(jsonValue);
    else for (const [name, item] of Object.entries(value)) jsonValue(item, name);
  } catch (error) {
    throw within(key, error);
  }
  return value as Json;
}

export type Mutable<T> = { -readonly [Name in keyof T]: T[Name] };

export type CodeTable<Wire, Member> = readonly (readonly [Wire, Member])[];

export function memberFor<Member>(
  value: unknown,
  key: PathKey,
  codes: CodeTable<unknown, Member>,
): Member {
  const found = codes.find(([code]) => code === value);
  return found ? found[1] : fail(spellChoices(codes.map(([code]) => code)), value, key);
}

/** A code that is not listed passes as it is. */
export function memberOrCode<Wire, Member>(
  code: Wire,
  codes: CodeTable<unknown, Member>,
): Member | Wire {
  return codes.find(([known]) => known === code)?.[1] ?? code;
}

export function codeFor(member: Json, codes: CodeTable<Json, unknown>): Json {
  return codes.find(([, known]) => known === member)?.[0] ?? member;
}
