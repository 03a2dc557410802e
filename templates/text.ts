import { fail, type PathKey } from "./errors.js";
import { failAsRounded } from "./numbers.js";

/** `digits` is a number's spelling in the JSON, which a long id needs. */
export function looseString(value: unknown, key?: PathKey, digits?: string): string {
  if (typeof value === "string") return value;
  if (typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (typeof value !== "number" || Number.isNaN(value)) {
    return fail("a string, a number or a boolean", value, key);
  }
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return String(value);
  return digits ?? failAsRounded(value, key);
}

export function looseBoolean(value: unknown, key?: PathKey): boolean {
  if (value === true || value === "true" || value === 1) return true;
  if (value === false || value === "false" || value === 0) return false;
  return fail('true, "true", 1 or their opposites', value, key);
}

export function writeBooleanText(value: boolean): string {
  return value ? "true" : "false";
}

export function writeBooleanNumber(value: boolean): number {
  return value ? 1 : 0;
}

export function codedBoolean(
  value: unknown,
  key: PathKey,
  truthy: readonly unknown[],
  falsy: readonly unknown[],
): boolean {
  if (truthy.includes(value)) return true;
  if (falsy.includes(value)) return false;
  return fail([...truthy, ...falsy].map((code) => JSON.stringify(code)).join(" or "), value, key);
}

export function writeCodedBoolean<T>(value: boolean, _key: PathKey, yes: T, no: T): T {
  return value ? yes : no;
}

export function splitText(value: unknown, key: PathKey, separator: string): string[] {
  if (typeof value !== "string") return fail("a string", value, key);
  return value === "" ? [] : value.split(separator);
}

export function writeSplitText(value: readonly string[], key: PathKey, separator: string): string {
  const text = value.join(separator);
  const readBack = splitText(text, key, separator);
  const changed = value.find((part, index) => part !== readBack[index]);
  if (changed === undefined) return text;
  return fail(`an element that survives joining with ${JSON.stringify(separator)}`, changed, key);
}

export const BASE64_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** Also reads the URL-safe alphabet, and text without padding. */
export function base64Bytes(value: unknown, key?: PathKey): Uint8Array {
  if (typeof value !== "string" || !/^(?:[A-Za-z\d+/]*|[\w-]*)={0,2}$/.test(value)) {
    return fail("base64 text", value, key);
  }
  const digits = value.replace(/=+$/, "").replace(/-/g, "+").replace(/_/g, "/");
  const bytes = new Uint8Array(Math.floor((digits.length * 3) / 4));
  let [bits, bitCount, length] = [0, 0, 0];
  for (let at = 0; at < digits.length; at++) {
    bits = (bits << 6) | BASE64_DIGITS.indexOf(digits.charAt(at));
    bitCount += 6;
    if (bitCount < 8) continue;
    bitCount -= 8;
    bytes[length++] = bits >> bitCount;
    bits &= (1 << bitCount) - 1;
  }
  const wellPadded = digits.length === value.length || value.length % 4 === 0;
  // A whole digit or a set bit left over means that the text was cut short.
  return wellPadded && bitCount < 6 && bits === 0 ? bytes : fail("base64 text", value, key);
}

export function writeBase64(value: Uint8Array): string {
  let text = "";
  for (let at = 0; at < value.length; at += 3) {
    const bits = ((value[at] ?? 0) << 16) | ((value[at + 1] ?? 0) << 8) | (value[at + 2] ?? 0);
    for (let place = 0; place < 4; place++) {
      const digit = (bits >> (18 - place * 6)) & 63;
      text += at + place > value.length ? "=" : BASE64_DIGITS.charAt(digit);
    }
  }
  return text;
}
