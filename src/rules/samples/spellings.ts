import { put } from "../../../templates/json.js";
import type { Hints } from "../../infer/hints.js";
import type { JsonObject } from "../../model/json.js";

// Samples that spell a key in several ways are respelled, so that inference sees one field.

/** Respells each key in the letter case in which it first appeared. */
export function unifyCase(hints: Hints, objects: readonly JsonObject[]): void {
  const spellings = new Map<string, string>();
  for (const object of objects) {
    for (const key of Object.keys(object))
      if (!spellings.has(key.toLowerCase())) spellings.set(key.toLowerCase(), key);
    const others = Object.keys(object).map(
      (key) => [key, spellings.get(key.toLowerCase()) ?? key] as const,
    );
    renameKeys(hints, object, new Map(others.filter(([key, usual]) => key !== usual)));
  }
}

/** Renames keys in place and keeps their order. If the new key exists already, its value wins. */
export function renameKeys(
  hints: Hints,
  object: JsonObject,
  renames: ReadonlyMap<string, string>,
): void {
  if (renames.size === 0) return;
  const entries = Object.entries(object);
  const staying = new Set(Object.keys(object).filter((key) => !renames.has(key)));
  for (const [key] of entries) delete object[key];
  for (const [key, value] of entries) {
    const renamed = renames.get(key);
    if (renamed === undefined || !(staying.has(renamed) || Object.hasOwn(object, renamed)))
      put(object, renamed ?? key, value);
  }
  hints.noteRenamed(object, entries);
}
