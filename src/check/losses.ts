import type { Json } from "../model/json.js";
import type { Converter } from "../model/shape.js";
import { quoted } from "../model/text.js";
import { Walker } from "./walker.js";

export const KEEP_DIGITS = "convert: decimal";

export function roundedMessage(digits: bigint | string): string {
  return `${digits} is read as ${Number(digits)}`;
}

/** In a value that has no type, nothing keeps their digits. */
export function findBigIntegers(walker: Walker, value: Json): void {
  if (typeof value === "bigint") return walker.loseDigits(roundedMessage(value), undefined);
  if (typeof value !== "object" || value === null) return;
  for (const [step, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    walker.path.push(step);
    findBigIntegers(walker, item);
    walker.path.pop();
  }
}

/** For a date-time that no rule asked to convert. */
export function findFineTime(walker: Walker, converter: Converter, value: Json): void {
  const isDateTime = converter.origin === "builtIn" && converter.name === "dateTime";
  if (isDateTime && typeof value === "string" && /\.\d{3}\d*[1-9]/.test(value))
    walker.loseDigits(`${quoted(value)} is cut to milliseconds`, "convert: string");
}
