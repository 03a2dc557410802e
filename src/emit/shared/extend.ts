import { call, object, spread, type Entry, type Expr } from "../syntax/expression.js";

/**
 * An object with the properties of `base`, which must be fresh, and more. Spreading it would take
 * three times as long, but `Object.assign` would let a `__proto__` key set the prototype.
 */
export function extended(base: Expr | undefined, entries: readonly Entry[]): Expr {
  if (!base) return object(entries);
  if (entries.length === 0) return base;
  const isSafe = !entries.some(
    ({ key, value }) =>
      key?.includes("__proto__") || (key === undefined && value.kind === "prefix"),
  );
  return isSafe ? call("Object.assign", base, object(entries)) : object([spread(base), ...entries]);
}
