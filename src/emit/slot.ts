import type { Context } from "./context.js";
import { arrow, call, id, object, spread, type Entry, type Expr } from "./syntax/expression.js";
import { pascal, singular } from "../model/words.js";

/** A value to read, write or check, and what is known around it. */
export interface Slot {
  readonly value: Expr;
  /** Its key in its parent, for the path of an error. Absent where the caller adds the step. */
  readonly key?: Expr | undefined;
  /** Names the functions and constants that it needs, in PascalCase. */
  readonly place: string;
  /** The text of the number, where the parser kept it. */
  readonly digits?: (() => Expr) | undefined;
  /** For the dynamic keys of an object with fields, that object. */
  readonly holder?: Expr;
  /** The function whose whole argument it is. */
  readonly self?: Expr | undefined;
  /** Its key in a map. */
  readonly mapKey?: Expr | undefined;
}

export const VALUE = id("value");
export const JSON_OBJECT = id("json");
export const ITEM = id("item");

export function fieldPlace(place: string, key: string): string {
  return place + pascal(key);
}

export function elementPlace(place: string, suffix = "Item"): string {
  const one = pascal(singular(place));
  return one === pascal(place) ? place + suffix : one;
}

/** Maps a slot with code that knows nothing of its key: the key is added as an error unwinds. */
export function scoped(context: Context, slot: Slot, map: (slot: Slot) => Expr): Expr {
  if (!slot.key) return map(slot);
  return context.call(
    "nested",
    slot.value,
    slot.key,
    arrow(["value"], map({ ...slot, value: VALUE, key: undefined })),
  );
}

/** Calls a helper that has a second form, `nameOf`, for a value without a key. */
export function callKeyed(
  context: Context,
  helper: string,
  slot: Pick<Slot, "value" | "key">,
  map: Expr,
): Expr {
  return slot.key
    ? context.call(helper, slot.value, slot.key, map)
    : context.call(`${helper}Of`, slot.value, map);
}

/**
 * An object with the properties of `base`, which must be fresh, and more. Spreading it would take
 * three times as long, but `Object.assign` would let a `__proto__` key set the prototype.
 */
export function extended(base: Expr | undefined, entries: readonly Entry[]): Expr {
  if (!base) return object(entries);
  const isSafe = !entries.some(
    ({ key, value }) =>
      key?.includes("__proto__") || (key === undefined && value.kind === "prefix"),
  );
  return isSafe ? call("Object.assign", base, object(entries)) : object([spread(base), ...entries]);
}
