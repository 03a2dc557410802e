import { isPromised, isRequired } from "../../model/fields.js";
import type { Field, ObjectShape } from "../../model/shape.js";
import type { EmitContext } from "../context/context.js";
import type { Input } from "../context/input.js";
import { isOptionalProperty } from "../shared/types.js";
import { id, isAbsent, negate, TRUE, type Expr } from "../syntax/expression.js";
import { constant, type Block } from "../syntax/statement.js";
import { fillAbsence, locateField, readField, type FieldInput } from "./field.js";
import { decodeIfFits, fits, scalarConstraint } from "./fits.js";
import { readTolerantly, withDefault } from "./tolerant.js";

/** How an object's decoder reads one field: `setup; if (condition) { checks; property = value; }`. */
export interface FieldRead {
  readonly setup: Block;
  /** `TRUE` for a field that is read in any case, and so is part of the object's literal. */
  readonly condition: Expr;
  readonly checks: Block;
  readonly value: Expr;
}

export function planFieldRead(
  context: EmitContext,
  owner: ObjectShape,
  field: Field,
  json: Input,
  locals: Set<string>,
): FieldRead {
  const located = locateField(context, owner, field, json, locals);
  if (field.tolerant) return tolerantRead(context, owner, field, located);

  const { setup, input, isGiven } = fillAbsence(context, field, located, locals);
  const isAlways = !isOptionalProperty(field) || isRequired(field);
  if (isAlways || !field.tentative) {
    const { checks, value } = readField(context, owner, field, input);
    return { setup, condition: isAlways ? TRUE : isGiven, checks, value };
  }

  if (scalarConstraint(field.shape)) {
    const value = context.decode({ ...field.shape, checks: undefined }, input);
    return { setup, condition: fits(context, field.shape, input), checks: [], value };
  }
  // Testing and then reading would double the work at each level of a recursive type.
  const value = id(context.scope.local(field.key, "Read", locals));
  const read = constant(value.flat, decodeIfFits(context, field.shape, input));
  return { setup: [...setup, read], condition: negate(isAbsent(value)), checks: [], value };
}

function tolerantRead(
  context: EmitContext,
  owner: ObjectShape,
  field: Field,
  located: FieldInput,
): FieldRead {
  const read = readTolerantly(context, owner, field, located.input);
  const hasDefault = !isOptionalProperty(field);
  return {
    setup: located.setup,
    // The absence of a promised field is a problem, so it is read in any case.
    condition: hasDefault || isPromised(field) ? TRUE : located.isGiven,
    checks: [],
    value: hasDefault ? withDefault(context, field, located, read) : read,
  };
}
