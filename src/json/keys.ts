import type { Json } from "../model/json.js";
import { quoted } from "../model/text.js";

/** The keys of every object within a value. */
export function countKeys(value: Json | undefined): number {
  if (typeof value !== "object" || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) {
    for (const element of value) if (typeof element === "object") count += countKeys(element);
  } else {
    for (const key in value) count += 1 + countKeys(value[key]);
  }
  return count;
}

export function repeatedKey(key: string): string {
  return `The key ${quoted(key)} stands twice here, so one would be lost. Merge the two, or remove one.`;
}
