import { isMasked, isRequired, spellingsOf } from "../../model/fields.js";
import { isInherited } from "../../model/json.js";
import { unwrapNullable } from "../../model/model.js";
import type { Field, ObjectShape, Shape, TableShape } from "../../model/shape.js";
import { assertAll } from "../checks/assert.js";
import { liftChecks } from "../checks/lift.js";
import type { EmitContext } from "../context/context.js";
import { fieldStem, JSON_OBJECT, type Input } from "../context/input.js";
import { child } from "../shared/access.js";
import {
  binary,
  entry,
  id,
  isAbsent,
  isNull,
  literal,
  member,
  negate,
  object,
  plainArrow,
  ternary,
  type Expr,
} from "../syntax/expression.js";
import { constant, type Block } from "../syntax/statement.js";
import { decodeTable } from "./collections.js";

/** A field's value in `json`, after `setup` has found its key. */
export interface FieldInput {
  readonly setup: Block;
  readonly input: Input;
  /** Whether the payload has the field. */
  readonly isGiven: Expr;
}

export function locateField(
  context: EmitContext,
  owner: ObjectShape,
  field: Field,
  { value: json, stem }: Input,
  locals: Set<string>,
): FieldInput {
  let input = child(context, json, field.key, fieldStem(stem, field.key));
  const setup = [];
  const found = findSpelling(context, owner, field, json);
  if (found) {
    const key = id(context.scope.local(field.key, "Key", locals));
    setup.push(constant(key.flat, found));
    const value = spellingsOf(field).some(isInherited)
      ? context.call("own", json, key)
      : member(json, key);
    input = { ...input, value, key, digits: () => context.call("digitsOf", json, key) };
  }
  return { setup, input, isGiven: negate(isAbsent(input.value)) };
}

/** Puts the field's default, or the `null` that was left out, in place of an absent value. */
export function fillAbsence(
  context: EmitContext,
  field: Field,
  located: FieldInput,
  locals: Set<string>,
): FieldInput {
  if (field.default === undefined && !field.omitNull) return located;
  const { input, setup } = located;
  const name = context.scope.local(field.key, "Json", locals);
  const filled =
    field.default === undefined
      ? binary("??", input.value, literal(null))
      : ternary(isAbsent(input.value), literal(field.default), input.value);
  return {
    ...located,
    setup: [...setup, constant(name, filled)],
    input: { ...input, value: id(name) },
  };
}

/** Keeps the value of a masked field out of what mapping it throws. */
export function hideValue(context: EmitContext, field: Field, mapping: Expr): Expr {
  return isMasked(field) ? context.call("secret", plainArrow([], mapping)) : mapping;
}

/** The checks of a field, as statements of their own, and the expression that reads it. */
export function readField(
  context: EmitContext,
  owner: ObjectShape,
  field: Field,
  input: Input,
): { checks: Block; value: Expr } {
  const probed = (read: Expr): Expr => context.probes?.around(field, input, read) ?? read;
  const masked = (read: Expr): Expr => probed(hideValue(context, field, read));
  const { checks, bare } = liftChecks(context, field.shape);
  const table = unwrapNullable(bare);
  const read = (shape: Shape): Expr =>
    shape.kind === "unknown" && !isRequired(field) ? input.value : context.decode(shape, input);
  if (table.kind === "table") {
    const rows = decodeTable(context, table, input, columnSource(context, owner, table));
    return {
      checks: assertAll(context, checks, input),
      value: masked(table === bare ? rows : ternary(isNull(input.value), literal(null), rows)),
    };
  }
  if (isMasked(field)) return { checks: [], value: masked(read(field.shape)) };
  return { checks: assertAll(context, checks, input), value: probed(read(bare)) };
}

/** An object that has a table's columns under their current key, even if the payload uses an alias. */
function columnSource(context: EmitContext, owner: ObjectShape, { columns }: TableShape): Expr {
  const field = owner.fields.find(({ key }) => key === columns[0]);
  const key = field && findSpelling(context, owner, field, JSON_OBJECT);
  return key ? object([entry(field.key, context.call("own", JSON_OBJECT, key))]) : JSON_OBJECT;
}

/** The key under which `json` has a field, unless that can only be its own. */
function findSpelling(
  context: EmitContext,
  owner: ObjectShape,
  field: Field,
  json: Expr,
): Expr | undefined {
  if (!owner.ignoreCase && !field.aliases?.length) return undefined;
  const helper = owner.ignoreCase ? "findKeyInAnyCase" : "findKey";
  return context.call(helper, json, ...spellingsOf(field).map(literal));
}
