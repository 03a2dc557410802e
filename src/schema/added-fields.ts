import { distinct } from "../model/collections.js";
import { declarationsOfKey, flattenPossible } from "./conjunction.js";
import { idsOf, isFalse, mentionedKeys, type Schema } from "./schema.js";

/** Two recursive schemas can pair up in very many ways, so the search stops this far down. */
const MAX_ADDED_FIELD_DEPTH = 16;

/** Whether some of `maybe` declare keys, at any depth that matters, which `schemas` would drop. */
export function addsFields(
  schemas: readonly Schema[],
  maybe: readonly Schema[],
  depth = 0,
  seen = new Set<string>(),
): boolean {
  if (schemas.length === 0 || maybe.length === 0 || depth > MAX_ADDED_FIELD_DEPTH) return false;
  const pairing = `${idsOf(schemas)}|${idsOf(maybe)}`;
  if (seen.has(pairing)) return false;
  seen.add(pairing);

  const parts = flattenPossible(schemas);
  const known = new Set(parts);
  const others = flattenPossible(maybe).filter((part) => !known.has(part));
  const addsBelow = (inside: (part: Schema) => Schema[]): boolean =>
    addsFields(distinct(parts.flatMap(inside)), distinct(others.flatMap(inside)), depth + 1, seen);
  const addsAt = (key: string): boolean =>
    !parts.some((part) => part.properties.has(key)) ||
    addsBelow((part) => declarationsOfKey(part, key));
  if (parts.some((part) => part.properties.size > 0)) {
    const keys = others.flatMap((other) => [...other.properties.keys(), ...mentionedKeys(other)]);
    if (others.some(takesDynamicKeys) || distinct(keys).some(addsAt)) return true;
  }
  return addsBelow(elementsOf);
}

function takesDynamicKeys({ patterns, additional }: Schema): boolean {
  return patterns.size > 0 || (additional !== undefined && !isFalse(additional));
}

function elementsOf({ items, additional, prefixItems, patterns, contains }: Schema): Schema[] {
  const elements = [items, additional, contains?.schema, ...prefixItems, ...patterns.values()];
  return elements.filter((each) => each !== undefined);
}
