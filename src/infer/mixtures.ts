// Suggestions for a site whose values are of several JSON kinds.

import type { Note } from "../model/annotations.js";
import { distinct, sole } from "../model/collections.js";
import { isJsonObject, kindOf, type Json, type JsonKind } from "../model/json.js";
import { resolve } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import { suggestion } from "./notes.js";
import type { Nesting, Pass } from "./pass.js";
import { mayBeQuantities } from "./text-evidence.js";

type ByKind = ReadonlyMap<JsonKind, readonly Json[]>;

const ONE_OR_MANY = "One value or many";

export function suggestForMixture(
  pass: Pass,
  byKind: ByKind,
  members: readonly Shape[],
  { name }: Nesting,
): Note | undefined {
  if (members.length !== 2) return undefined;
  const texts = byKind.get("string")?.map(String);
  const arrays = byKind.get("array")?.filter((each) => Array.isArray(each));
  if (texts?.every((text) => text === ""))
    return suggestion("Empty text in place of a value", 'nullValues: [""]');
  if (byKind.has("object") && arrays?.every((array) => array.length === 0))
    return members.some((member) => isMap(pass, member))
      ? suggestion("An empty array where a map is expected", "as: map")
      : suggestion("An empty array in place of an object", "nullValues: [[]]");
  if (arrays && isOneOrMany(byKind, arrays)) return suggestion(ONE_OR_MANY, "as: list");
  return byKind.has("number") && texts && mayBeQuantities(texts, name)
    ? suggestion("Numbers that are sometimes text", "convert: number")
    : undefined;
}

function isMap(pass: Pass, shape: Shape): boolean {
  const isDefined = shape.kind !== "ref" || pass.definitions.has(shape.id);
  return isDefined && resolve(pass, shape).kind === "map";
}

function isOneOrMany(byKind: ByKind, arrays: readonly Json[][]): boolean {
  const kind = sole(distinct(arrays.flat(1).map(kindOf)));
  if (!kind || kind === "array" || kind === "null" || !byKind.has(kind)) return false;
  // Numbers that always come in pairs or triples are coordinates.
  const length = sole(distinct(arrays.map((array) => array.length))) ?? 0;
  return kind !== "number" || arrays.length < 2 || length < 2;
}

/**
 * Among the elements of an array, values beside arrays of them are levels of nesting, as in
 * coordinates, or a header and its rows. `as: list` would blend them.
 */
export function asElement(item: Shape): Shape {
  const notes = item.notes?.filter(({ topic }) => topic !== ONE_OR_MANY);
  return notes?.length === item.notes?.length ? item : { ...item, notes };
}

export function suggestForHeader(arrays: readonly Json[][]): Note | undefined {
  const hasHeader = (array: readonly Json[]): boolean =>
    array.length === 2 && isJsonObject(array[0]) && Array.isArray(array[1]);
  return arrays.every(hasHeader) ? suggestion("A header before its rows", "as: tuple") : undefined;
}
