import { isInherited } from "../../model/json.js";
import type { Shape } from "../../model/shape.js";
import type { Context } from "../context.js";
import type { Slot } from "../slot.js";
import { call, id, literal, member, plainArrow, type Expr } from "../syntax/expression.js";
import { decode } from "./value.js";

/** The value of a key, never one that every object inherits. */
export function readKey(context: Context, json: Expr, key: string): Expr {
  return isInherited(key) ? context.call("own", json, literal(key)) : member(json, key);
}

/** The slot of an object's key or an array's position. */
export function child(context: Context, holder: Expr, key: string | number, place: string): Slot {
  const value = typeof key === "string" ? readKey(context, holder, key) : member(holder, key);
  return {
    value,
    key: literal(key),
    place,
    digits: () => context.call("digitsOf", holder, literal(key)),
  };
}

/** Reads JSON text as a shape. Only one with big numbers or repeated keys scans the text itself. */
export function parseText(context: Context, shape: Shape, text: Expr, place: string): Expr {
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
  return decode(context, shape, { value, place, digits: () => call(member(text, "trim")) });
}
