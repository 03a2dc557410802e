import { sole } from "../../model/collections.js";
import { besideNull, objectOf, resolve } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { Context } from "../context/context.js";
import type { Slot } from "../context/slot.js";
import { FALSE, id, ternary, type Expr } from "../syntax/expression.js";

export const CURRENT = id("current");

export function merges(context: Context, shape: Shape): boolean {
  const resolved = resolve(context.model, shape);
  const isWrapper = resolved.kind === "envelope" || resolved.kind === "upgraded";
  const inner = isWrapper ? resolved.inner : mergingPart(context, resolved);
  if (inner) return merges(context, inner);
  if (resolved.kind === "map")
    return resolved.keyName === undefined && !resolved.only && resolved.value.kind !== "keyed";
  if (resolved.kind === "tagged") return shape.kind === "ref";
  return (
    resolved.kind === "object" || (resolved.kind === "array" && resolved.mergeBy !== undefined)
  );
}

/** What a value is when it is neither `null` nor a plain scalar, if that is one thing. */
export function mergingPart({ model }: Context, shape: Shape): Shape | undefined {
  if (shape.kind === "standIn") return shape.inner;
  if (shape.kind !== "union") return undefined;
  const others = shape.members.filter(
    (each) => !["null", "string", "number", "boolean"].includes(each.kind),
  );
  const only = sole(others);
  return besideNull(shape) ?? (only && objectOf(model, only) && only);
}

/** Where there is nothing to merge into, the JSON must be whole. */
export function patchOrReplace(
  context: Context,
  shape: Shape,
  current: Expr,
  slot: Slot,
  replace: { whole: Shape; when: Expr },
): Expr {
  const merged = context.patch(shape, current, slot);
  if (merged && replace.when === FALSE) return merged;
  const whole = context.decode(replace.whole, slot);
  return merged ? ternary(replace.when, whole, merged) : whole;
}
