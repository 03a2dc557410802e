import { MANY_KEYS, isJsonObject, listKeys, type Json } from "../model/json.js";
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

/** For a value that may be a large map, or an envelope around one, whose keys inference lists again. */
export function countManyKeys(value: Json | undefined, levels = 2): number {
  if (levels === 0 || !isJsonObject(value)) return countKeys(value);
  const keys = listKeys(value);
  const below = keys.length < MANY_KEYS ? levels - 1 : 0;
  return keys.reduce((count, key) => count + 1 + countManyKeys(value[key], below), 0);
}

export function repeatedKey(key: string): string {
  return `The key ${quoted(key)} stands twice here, so one would be lost. Merge the two, or remove one.`;
}
