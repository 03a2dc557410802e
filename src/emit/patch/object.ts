import { present } from "../../model/collections.js";
import { kinds } from "../../model/constraint.js";
import { wireKinds } from "../../model/kinds.js";
import { isNullable, ref, unwrapNullable } from "../../model/model.js";
import type { Field, ObjectShape } from "../../model/shape.js";
import { objectsOf, propertyNames } from "../../model/variants.js";
import { liftChecks } from "../checks/lift.js";
import type { EmitContext } from "../context/context.js";
import { JSON_OBJECT, type Input } from "../context/input.js";
import { hideValue, locateField, readField } from "../decode/field.js";
import { fits } from "../decode/fits.js";
import { otherKeys, readExtra, rejectUnknownKeys } from "../decode/object.js";
import { withObject } from "../shared/access.js";
import { inParts } from "../shared/parts.js";
import { flattened, isOptionalProperty, mutable, nameOfField, typeOf } from "../shared/types.js";
import {
  and,
  binary,
  call,
  cast,
  FALSE,
  id,
  isAbsent,
  isNull,
  literal,
  member,
  negate,
  object,
  spread,
  TRUE,
  type Expr,
} from "../syntax/expression.js";
import {
  assign,
  constant,
  returns,
  run,
  when,
  type Block,
  type Statement,
} from "../syntax/statement.js";
import { CURRENT, merges, patchOrReplace } from "./merging.js";

export function patchObject(context: EmitContext, shape: ObjectShape, definition: string): Block {
  const stem = context.nameOf(definition);
  const result = id(context.scope.variableFor(stem, "result"));
  const whole = { value: JSON_OBJECT, stem };
  const locals = new Set<string>();
  const checks = rejectUnknownKeys(context, shape, stem);
  const body: Statement[] = [];
  const copies = [
    spread(CURRENT),
    ...(shape.base ? [spread(present(context.patch(shape.base, CURRENT, whole), "patch"))] : []),
  ];
  const copy = constant(
    result.flat,
    object(copies),
    mutable(context, typeOf(context, ref(definition))),
  );

  for (const field of shape.fields.filter((each) => each.skip !== "read")) {
    const { setup, input, isGiven } = locateField(context, shape, field, whole, locals);
    const changes = field.flatten
      ? patchLifted(context, field, result, input)
      : patchProperty(context, shape, field, result, input, locals);
    const applies = and(isGiven, isAcceptable(context, field, input));
    body.push(...setup, ...when(applies, changes));
  }
  for (const group of shape.groups ?? []) {
    body.push(
      assign(
        member(result, group.name),
        present(context.patch(group.shape, member(CURRENT, group.name), whole), "patch"),
      ),
    );
  }
  body.push(...patchExtra(context, shape, result, stem));
  return withObject(context, [...checks, copy, ...inParts(context, body), returns(result)]);
}

/** A field that reading would leave out is not patched either. */
function isAcceptable(context: EmitContext, field: Field, input: Input): Expr {
  if (!field.tentative && !field.tolerant) return TRUE;
  const isPartial = merges(context, field.shape) || unwrapNullable(field.shape).kind === "table";
  if (!field.tolerant || !isPartial) return fits(context, field.shape, input);
  return context.test(kinds(...wireKinds(context.model, field.shape)), input);
}

function patchProperty(
  context: EmitContext,
  owner: ObjectShape,
  field: Field,
  result: Expr,
  input: Input,
  locals: Set<string>,
): Block {
  const target = member(result, nameOfField(field));
  if (!merges(context, field.shape)) {
    const { checks, value } = readField(context, owner, field, input);
    return [...checks, assign(target, value)];
  }
  // A variable, because the compiler forgets what it knows of a property inside a callback.
  const old = id(context.scope.local(field.key, "Before", locals));
  const { bare } = liftChecks(context, field.shape);
  const merged = isOptionalProperty(field)
    ? patchOrReplace(context, bare, old, input, { whole: field.shape, when: isAbsent(old) })
    : context.patch(bare, old, input);
  return [
    constant(old.flat, member(CURRENT, nameOfField(field))),
    assign(target, hideValue(context, field, present(merged, "patch"))),
  ];
}

/** A flattened object is there if any of its properties is, and `null` takes them all away. */
function patchLifted(context: EmitContext, field: Field, result: Expr, input: Input): Block {
  const { shape, partial } = flattened(field);
  const names = objectsOf(context.model, shape).flatMap((each) =>
    propertyNames(context.model, each),
  );
  const isMissing = and(...names.map((name) => isAbsent(member(CURRENT, name))));
  const old = partial ? cast(result, typeOf(context, shape)) : result;
  const merged = patchOrReplace(context, shape, old, input, {
    whole: shape,
    when: partial ? isMissing : FALSE,
  });
  const merging = [run(call("Object.assign", result, hideValue(context, field, merged)))];
  if (!isNullable(field.shape)) return merging;
  const clearing = [run(context.call("removeKeys", result, literal(names)))];
  return when(isNull(input.value), clearing, merging);
}

function patchExtra(context: EmitContext, shape: ObjectShape, result: Expr, stem: string): Block {
  const name = shape.extraName ?? "extra";
  const [target, old] = [member(result, name), member(CURRENT, name)];
  if (!shape.extra || !merges(context, shape.extra) || !merges(context, shape.extra.value)) {
    return readExtra(context, shape, stem, undefined, (extra) =>
      assign(target, object([spread(old), spread(extra)])),
    );
  }
  const input = { value: id("extra"), stem: `${stem}Extra` };
  const merged = context.patch(shape.extra, binary("??", old, object([])), input);
  return [
    constant("extra", otherKeys(context, shape, stem)),
    ...when(negate(context.call("isEmpty", input.value)), [
      assign(target, present(merged, "patch")),
    ]),
  ];
}
