import { fail, MappingError, type PathKey } from "./errors.js";
import { isObject } from "./json.js";

export function check(holds: boolean, expected: string, value: unknown, key?: PathKey): void {
  if (!holds) fail(expected, value, key);
}

export function checkMinimum(value: unknown, limit: number, key?: PathKey): void {
  if (typeof value === "number" && value < limit) fail(`at least ${limit}`, value, key);
}

export function checkMaximum(value: unknown, limit: number, key?: PathKey): void {
  if (typeof value === "number" && value > limit) fail(`at most ${limit}`, value, key);
}

export function checkAbove(value: unknown, limit: number, key?: PathKey): void {
  if (typeof value === "number" && value <= limit) fail(`more than ${limit}`, value, key);
}

export function checkBelow(value: unknown, limit: number, key?: PathKey): void {
  if (typeof value === "number" && value >= limit) fail(`less than ${limit}`, value, key);
}

export function checkMultipleOf(value: unknown, step: number, key?: PathKey): void {
  if (typeof value === "number" && !isMultipleOf(value, step))
    fail(`a multiple of ${step}`, value, key);
}

/** Divides the decimal digits: in binary, 0.3 is no multiple of 0.1. */
export function isMultipleOf(value: number, step: number): boolean {
  if (!Number.isFinite(value)) return false;
  const [dividend, dividendPower] = decimalParts(value);
  const [divisor, divisorPower] = decimalParts(step);
  const scale = BigInt(`1${"0".repeat(Math.abs(dividendPower - divisorPower))}`);
  const remainder =
    dividendPower < divisorPower ? dividend % (divisor * scale) : (dividend * scale) % divisor;
  return remainder === BigInt(0);
}

export function decimalParts(value: number): [digits: bigint, powerOfTen: number] {
  const [mantissa = "", exponent = "0"] = String(value).split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

export function checkSafeInteger(value: unknown, key?: PathKey): void {
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    fail("a safe integer (for larger ones, set formats: { int64: bigint }, or uint64)", value, key);
  }
}

export function checkMinLength(value: unknown, limit: number, key?: PathKey): void {
  if (typeof value === "string" && value.length < limit * 2 && characterCount(value) < limit) {
    fail(`a length of at least ${limit}`, value, key);
  }
}

export function checkMaxLength(value: unknown, limit: number, key?: PathKey): void {
  if (typeof value === "string" && value.length > limit && characterCount(value) > limit) {
    fail(`a length of at most ${limit}`, value, key);
  }
}

/** An emoji is one character, though its `length` is two. */
export function characterCount(text: string): number {
  return [...text].length;
}

/** For a pattern that some compilers or linters refuse as a literal. */
export function regExp(pattern: string, flags?: string): RegExp {
  return new RegExp(pattern, flags);
}

export function checkPattern(value: unknown, pattern: RegExp, key?: PathKey): void {
  if (typeof value === "string" && !pattern.test(value)) fail(`a match for ${pattern}`, value, key);
}

export function checkFormat(
  value: unknown,
  test: (text: string) => boolean,
  expected: string,
  key?: PathKey,
): void {
  if (typeof value === "string" && !test(value)) fail(expected, value, key);
}

export function checkMinItems(value: unknown, limit: number, key?: PathKey): void {
  if (Array.isArray(value) && value.length < limit)
    fail(`a length of at least ${limit}`, value.length, key);
}

export function checkMaxItems(value: unknown, limit: number, key?: PathKey): void {
  if (Array.isArray(value) && value.length > limit)
    fail(`a length of at most ${limit}`, value.length, key);
}

export function checkUniqueItems(value: unknown, key?: PathKey): void {
  if (Array.isArray(value) && !areUnique(value)) fail("no element twice", value, key);
}

export function areUnique(items: readonly unknown[]): boolean {
  return new Set(items.map(canonicalJson)).size === items.length;
}

export function checkMinKeys(value: unknown, limit: number, key?: PathKey): void {
  if (isObject(value) && keyCount(value) < limit)
    fail(`a key count of at least ${limit}`, keyCount(value), key);
}

export function checkMaxKeys(value: unknown, limit: number, key?: PathKey): void {
  if (isObject(value) && keyCount(value) > limit)
    fail(`a key count of at most ${limit}`, keyCount(value), key);
}

export function keyCount(json: object): number {
  return Object.keys(json).length;
}

export function exactlyOne(tests: readonly boolean[]): boolean {
  return tests.filter(Boolean).length === 1;
}

export function equalsOneOf(value: unknown, allowed: readonly unknown[]): boolean {
  return allowed.map(canonicalJson).includes(canonicalJson(value));
}

/** Equal values give equal text, whatever the order of their keys. */
export function canonicalJson(value: unknown): string {
  const sorted = (_: string, item: unknown): unknown =>
    isObject(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item;
  try {
    return JSON.stringify(value, sorted);
  } catch (error) {
    throw error instanceof RangeError ? new MappingError("nested too deeply") : error;
  }
}
