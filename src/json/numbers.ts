import { digitsOf, readKeepingDigits, visitMembers } from "../../templates/digits.js";
import type { Json } from "../model/json.js";

const NUMBER = /[-+.\deE]*/y;

/** Enough to tell any two doubles apart, so many printers write this many. */
const DOUBLE_DIGITS = 17;

export function numberAt(text: string, offset: number): string {
  NUMBER.lastIndex = offset;
  return NUMBER.exec(text)?.[0] ?? "";
}

export function isBigInteger(token: string, value: number): boolean {
  return !Number.isSafeInteger(value) && /^-?\d+$/.test(token);
}

/** Whether parsing the token as a double lost precision. */
export function isRounded(token: string, value: number): boolean {
  if (!Number.isFinite(value)) return true;
  if (value.toPrecision(DOUBLE_DIGITS) === token || String(value) === token) return false;
  const digits = significantDigits(token);
  if (digits === "") return false;
  if (digits.length > DOUBLE_DIGITS) return true;
  return (
    significantDigits(value.toPrecision(digits.length)) !== digits &&
    significantDigits(String(value)) !== digits
  );
}

function significantDigits(token: string): string {
  return /^[-0.]*([1-9](?:[\d.]*[1-9])?)?/.exec(token)?.[1]?.replace(".", "") ?? "";
}

/** `JSON.parse`, but with a `bigint` for each integer that is not a safe one. */
export function parseWithBigIntegers(text: string): Json {
  const root = readKeepingDigits(text, "big", JSON.parse) as Json;
  if (typeof root === "number") return isBigInteger(text.trim(), root) ? BigInt(text) : root;
  visitMembers(typeof root === "object" ? (root ?? []) : [], (holder, key, value) => {
    const digits =
      typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER
        ? digitsOf(holder, key)
        : undefined;
    if (digits !== undefined && isBigInteger(digits, Number(value))) holder[key] = BigInt(digits);
  });
  return root;
}
