import { distinct } from "../../model/collections.js";
import { allOf, kinds } from "../../model/constraint.js";
import { kindOf } from "../../model/json.js";
import { wireKinds } from "../../model/kinds.js";
import type { Constraint, Shape } from "../../model/shape.js";
import type { Context } from "../context/context.js";
import { VALUE, type Slot, type Subject } from "../context/slot.js";
import { and, arrow, isAbsent, negate, TRUE, type Expr } from "../syntax/expression.js";

/** Whether a wire value can be read as a shape. Except for scalars, the decoder is asked. */
export function fits(context: Context, shape: Shape, slot: Slot): Expr {
  const subject = { value: slot.value, place: slot.place };
  const scalar = scalarTest(context, shape, subject);
  if (scalar) return scalar;
  // Failing on the kind spares an exception.
  const allowed = wireKinds(context.model, shape);
  const isOfKind = allowed.length === 1 ? context.test(kinds(...allowed), subject) : TRUE;
  return and(isOfKind, negate(isAbsent(decodeIfFits(context, shape, slot))));
}

/** The decoded value, or `undefined` for one that is absent or does not fit. */
export function decodeIfFits(context: Context, shape: Shape, slot: Slot): Expr {
  return context.call("ifFits", slot.value, decoderFor(context, shape, slot));
}

/** A function that reads the slot's value, and leaves its key to the caller. */
export function decoderFor(context: Context, shape: Shape, slot: Slot): Expr {
  return arrow(["value"], context.decode(shape, { ...slot, value: VALUE, key: undefined }));
}

/** The whole of what a plain scalar accepts, as a test. */
export function scalarTest(context: Context, shape: Shape, subject: Subject): Expr | undefined {
  const constraint = scalarConstraint(shape);
  return constraint && context.test(allOf([constraint, ...(shape.checks ?? [])]), subject);
}

export function scalarConstraint(shape: Shape): Constraint | undefined {
  if (shape.kind === "enum") {
    const values = shape.members.map((member) => member.wire);
    return shape.open ? kinds(...distinct(values.map(kindOf))) : { kind: "values", values };
  }
  if (shape.kind === "number") return kinds(shape.integer ? "integer" : "number");
  const isPlain = shape.kind === "null" || shape.kind === "boolean" || shape.kind === "string";
  return isPlain ? kinds(shape.kind) : undefined;
}
