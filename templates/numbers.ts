import { rawJson } from "./digits.js";
import { fail, type PathKey } from "./errors.js";
import type { Json } from "./json.js";
import { finite } from "./values.js";

/** Stricter than Number(), which takes "" and "0x1". Exponents stay small enough to write out. */
export function isNumericText(value: unknown): value is string {
  return typeof value === "string" && /^[+-]?(?:\d+|\d*\.\d+)(?:e[+-]?0*\d{1,3})?$/i.test(value);
}

/** A number, or the one that its text spells. NaN for anything else. */
export function numberIn(value: unknown): number {
  return typeof value === "number" ? value : isNumericText(value) ? Number(value) : NaN;
}

/** Respells numeric text without an exponent, a plus sign or leading zeros. */
export function plainDigits(text: string): string {
  const [mantissa = "", exponent = "0"] = text.replace(/^[+-]/, "").split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const point = whole.length + Number(exponent);
  const digits = "0".repeat(Math.max(1 - point, 0)) + (whole + fraction).padEnd(point, "0");
  const before = digits.slice(0, Math.max(point, 1)).replace(/^0+(?=\d)/, "");
  const after = digits.slice(Math.max(point, 1));
  return (text.startsWith("-") ? "-" : "") + before + (after === "" ? "" : `.${after}`);
}

export function looseNumber(value: unknown, key?: PathKey): number {
  const result = numberIn(value);
  return Number.isFinite(result) ? result : fail("a number or numeric text", value, key);
}

export function writeNumberText(value: number, key?: PathKey): string {
  return plainDigits(String(finite(value, key)));
}

/** Like a number, but NaN for text with a fraction, even one too fine for a double. */
export function integerIn(value: unknown): number {
  const hasFraction = isNumericText(value) && /\.0*[1-9]/.test(plainDigits(value));
  return hasFraction ? NaN : numberIn(value);
}

export function looseInteger(value: unknown, key?: PathKey): number {
  const result = integerIn(value);
  return Number.isSafeInteger(result) ? result : fail("a safe integer or its text", value, key);
}

export function writeLooseInteger(value: number, key?: PathKey): number {
  return Number.isSafeInteger(value) ? value : fail("a safe integer", value, key);
}

export function writeIntegerText(value: number, key?: PathKey, radix = 10): string {
  return writeLooseInteger(value, key).toString(radix);
}

export function radixInteger(value: unknown, key: PathKey, radix: number): number {
  let result = value;
  if (typeof value === "string" && /^[+-]?[\da-z]+$/i.test(value)) {
    // Alone, parseInt would stop at the first wrong digit without complaint.
    const valid = [...value.replace(/^[+-]/, "")].every((digit) => parseInt(digit, 36) < radix);
    if (valid) result = parseInt(value, radix);
  }
  if (typeof result === "number" && Number.isSafeInteger(result)) return result;
  return fail(`a safe integer in base ${radix}`, value, key);
}

/** Turns "1.234,5" into "1234.5", and text with a misplaced separator into undefined. */
export function withoutSeparators(value: unknown, point: string, group: string): unknown {
  if (typeof value !== "string") return value;
  const [whole = "", fraction = "0", surplus] = value.split(point);
  const [first = "", ...others] = group === "" ? [whole] : whole.split(group);
  const valid =
    (others.length === 0 ? /^[+-]?\d+$/ : /^[+-]?[1-9]\d{0,2}$/).test(first) &&
    others.every((digits) => /^\d{3}$/.test(digits)) &&
    /^\d+$/.test(fraction) &&
    surplus === undefined;
  return valid ? `${first}${others.join("")}.${fraction}` : undefined;
}

export function localNumber(value: unknown, key: PathKey, point: string, group: string): number {
  const result = numberIn(withoutSeparators(value, point, group));
  return Number.isFinite(result) ? result : fail(`a number like 1${group}234${point}5`, value, key);
}

export function writeLocalNumber(
  value: number,
  key: PathKey,
  point: string,
  group: string,
): string {
  const [whole = "", ...fraction] = writeNumberText(value, key).split(".");
  return [whole.split(/\B(?=(?:\d{3})+$)/).join(group), ...fraction].join(point);
}

export function localInteger(value: unknown, key: PathKey, point: string, group: string): number {
  const result = integerIn(withoutSeparators(value, point, group));
  if (Number.isSafeInteger(result)) return result;
  return fail(`a safe integer like 1${group}234`, value, key);
}

export function writeLocalInteger(value: number, key: PathKey, group: string): string {
  return writeLocalNumber(writeLooseInteger(value, key), key, ".", group);
}

export function failAsRounded(value: number, key: PathKey): never {
  return fail("a number that cannot have lost digits (the parse function keeps all)", value, key);
}

/** `digits` is the number as the JSON text spelled it. */
export function bigintNumber(value: unknown, key?: PathKey, digits?: string): bigint {
  if (typeof value === "bigint") return value;
  if (typeof value !== "number") return fail("an integer", value, key);
  if (digits === undefined) {
    if (Number.isSafeInteger(value)) return BigInt(value);
    return Number.isInteger(value) ? failAsRounded(value, key) : fail("an integer", value, key);
  }
  if (/^-?\d+$/.test(digits)) return BigInt(digits);
  const whole = isNumericText(digits) ? /^(-?\d+)(?:\.0+)?$/.exec(plainDigits(digits)) : null;
  return whole?.[1] === undefined ? fail("an integer", digits, key) : BigInt(whole[1]);
}

export function bigint(value: unknown, key?: PathKey, digits?: string): bigint {
  if (typeof value !== "string") return bigintNumber(value, key, digits);
  return /^[+-]?\d+$/.test(value) ? BigInt(value) : fail("an integer or its text", value, key);
}

export function failAsTooLong(value: unknown, key: PathKey): never {
  return fail("a number that a double holds (the serialize function writes any)", value, key);
}

export function writeBigint(value: bigint, key?: PathKey): Json {
  const rounded = Number(value);
  if (Number.isSafeInteger(rounded)) return rounded;
  return rawJson(String(value), () => failAsTooLong(value, key));
}

export function writeBigintText(value: bigint): string {
  return String(value);
}

/** Keeps every digit, and writes an exponent out. `digits` is a number's spelling in the JSON. */
export function decimal(value: unknown, key?: PathKey, digits?: string): string {
  if (typeof value !== "number") {
    return writeDecimalText(typeof value === "bigint" ? String(value) : value, key);
  }
  if (digits === undefined && Number.isFinite(value)) {
    const short = Number(value.toPrecision(15)) === value;
    if (!short || Math.abs(value) > Number.MAX_SAFE_INTEGER) failAsRounded(value, key);
  }
  return writeDecimalText(digits ?? String(value), key);
}

export function writeDecimalText(value: unknown, key?: PathKey): string {
  if (!isNumericText(value)) return fail("a number or numeric text", value, key);
  return /e/i.test(value) ? plainDigits(value) : value;
}

export function writeDecimal(value: string, key?: PathKey): Json {
  const text = plainDigits(writeDecimalText(value, key));
  const rounded = Number(text);
  if (String(rounded) === text) return rounded;
  return rawJson(text, () => {
    const kept = Number.isFinite(rounded) ? plainDigits(String(rounded)) : "";
    const same = significantDigits(kept) === significantDigits(text);
    return same ? rounded : failAsTooLong(value, key);
  });
}

/** Drops the sign and the zeros that end a fraction. */
export function significantDigits(text: string): string {
  return text.replace("-", "").replace(/\.0+$|(\.\d*[1-9])0+$/, "$1");
}
