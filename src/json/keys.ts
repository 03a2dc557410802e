import type { Json, JsonObject } from "../model/json.js";
import { quoted } from "../model/text.js";

/** Assignment would take `__proto__` for the prototype. */
export function setKey(object: JsonObject, key: string, value: Json): void {
  if (key !== "__proto__") object[key] = value;
  else {
    const open = { enumerable: true, writable: true, configurable: true };
    Object.defineProperty(object, key, { value, ...open });
  }
}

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
