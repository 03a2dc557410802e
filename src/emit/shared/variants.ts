import { isRequired } from "../../model/fields.js";
import { objectOf } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import type { EmitContext } from "../context/context.js";
import type { Input } from "../context/input.js";
import { plainArrow, type Expr } from "../syntax/expression.js";

/** A variant with more fields than this gets a function of its own. */
const MAX_INLINE_FIELDS = 4;

export function inlineVariant(context: EmitContext, shape: Shape): string | undefined {
  if (shape.kind !== "ref" || context.traits.privateTagOf(shape.id) === undefined) return undefined;
  const variant = objectOf(context.model, shape);
  const isSmall =
    variant && variant.fields.length <= MAX_INLINE_FIELDS && !variant.extra && !variant.ignoreCase;
  const isPlain = variant?.fields.every(
    (field) =>
      isRequired(field) &&
      !field.optional &&
      !field.aliases &&
      !field.profiles &&
      !field.flatten &&
      field.shape.kind !== "table" &&
      // A `case` narrows the tag, so the compiler would refuse a check against other values.
      !(field.shape.kind === "enum" && field.shape.checks),
  );
  return isSmall && isPlain ? shape.id : undefined;
}

/** Each member that is tried maps all that is below it, so unions within unions would multiply. */
export function onlyOnce(
  context: EmitContext,
  members: readonly Shape[],
  { self, value }: Input,
  trial: Expr,
): Expr {
  return members.some(context.traits.hasTrials)
    ? context.call("memoized", self, value, plainArrow([], trial))
    : trial;
}
