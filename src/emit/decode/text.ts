import type { Shape } from "../../model/shape.js";
import type { EmitContext } from "../context/context.js";
import { call, id, literal, member, plainArrow, type Expr } from "../syntax/expression.js";

/** Reads JSON text as a shape. Only one with big numbers or repeated keys scans the text itself. */
export function parseText(context: EmitContext, shape: Shape, text: Expr, stem: string): Expr {
  const digits = context.traits.digitsWithin(shape);
  const repeated = context.traits.repeatedKeysWithin(shape);
  const readRepeats = (source: Expr): Expr =>
    context.call("readRepeatedKeys", source, literal(repeated));
  const parsed = digits
    ? context.call(
        "readKeepingDigits",
        text,
        literal(digits),
        repeated.length > 0 ? plainArrow(["marked"], readRepeats(id("marked"))) : undefined,
      )
    : repeated.length > 0
      ? readRepeats(text)
      : context.call("parseJson", text);
  // A syntax error quotes the text around it.
  const value = context.traits.isMasked(shape)
    ? context.call("secret", plainArrow([], parsed))
    : parsed;
  return context.decode(shape, { value, stem, digits: () => call(member(text, "trim")) });
}
