import { sole } from "../../model/collections.js";
import { isNullable, objectOf, resolve, unwrapNullable } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import type { EmitContext } from "../context/context.js";
import type { Input } from "../context/input.js";
import { FALSE, id, ternary, type Expr } from "../syntax/expression.js";

export const CURRENT = id("current");

export function merges(context: EmitContext, shape: Shape): boolean {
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
export function mergingPart({ model }: EmitContext, shape: Shape): Shape | undefined {
  if (shape.kind === "nullSentinel") return shape.inner;
  if (shape.kind !== "union") return undefined;
  const others = shape.members.filter(
    (each) => !["null", "string", "number", "boolean"].includes(each.kind),
  );
  const only = sole(others);
  return isNullable(shape) ? unwrapNullable(shape) : only && objectOf(model, only) && only;
}

/** Where there is nothing to merge into, the JSON must be whole. */
export function patchOrReplace(
  context: EmitContext,
  shape: Shape,
  current: Expr,
  input: Input,
  replace: { whole: Shape; when: Expr },
): Expr {
  const merged = context.patch(shape, current, input);
  if (merged && replace.when === FALSE) return merged;
  const whole = context.decode(replace.whole, input);
  return merged ? ternary(replace.when, whole, merged) : whole;
}
