import { changed, distinct } from "../../model/collections.js";
import { allOf, kinds } from "../../model/constraint.js";
import { kindOf } from "../../model/json.js";
import { wireKinds } from "../../model/kinds.js";
import type { Constraint, Shape } from "../../model/shape.js";
import type { EmitContext } from "../context/context.js";
import { VALUE, type Input, type TestInput } from "../context/input.js";
import { and, arrow, TRUE, type Expr } from "../syntax/expression.js";

/** Whether a wire value can be read as a shape. Except for scalars, the decoder is asked. */
export function fits(context: EmitContext, shape: Shape, input: Input): Expr {
  const subject = { value: input.value, stem: input.stem };
  const scalar = scalarTest(context, shape, subject);
  if (scalar) return scalar;
  // Failing on the kind spares an exception.
  const allowed = wireKinds(context.model, shape);
  const isOfKind = allowed.length === 1 ? context.test(kinds(...allowed), subject) : TRUE;
  return and(isOfKind, context.call("canDecode", input.value, decoderFor(context, shape, input)));
}

/** The decoded value, or `undefined` for one that is absent or does not fit. */
export function decodeIfFits(context: EmitContext, shape: Shape, input: Input): Expr {
  return context.call("ifFits", input.value, input.key, decoderFor(context, shape, input));
}

/** A function that reads the input's value, and leaves its key to the caller. */
export function decoderFor(context: EmitContext, shape: Shape, input: Input): Expr {
  return arrow(["value"], context.decode(shape, changed(input, { value: VALUE, key: undefined })));
}

/** The whole of what a plain scalar accepts, as a test. */
export function scalarTest(
  context: EmitContext,
  shape: Shape,
  subject: TestInput,
): Expr | undefined {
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
