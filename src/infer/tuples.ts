import { distinct } from "../model/collections.js";
import type { Json } from "../model/json.js";
import { Profile } from "./profile.js";

const MIN_ARRAYS = 2;
const MAX_POSITIONS = 64;

/** Several arrays of one length, with one kind at each position and not the same at all. */
export function isTuple(arrays: readonly (readonly Json[])[]): boolean {
  const length = arrays[0]?.length ?? 0;
  if (arrays.length < MIN_ARRAYS || length < 2 || length > MAX_POSITIONS) return false;
  if (arrays.some((array) => array.length !== length)) return false;
  const kinds = Array.from({ length }, (_, index) => [
    ...new Profile(arrays.map((array) => array[index] ?? null)).kinds,
  ]);
  return kinds.every((each) => each.length <= 1) && distinct(kinds.flat()).length > 1;
}
