import { present } from "../../model/collections.js";
import { besideNull, objectOf, ref, resolve } from "../../model/model.js";
import type { Field, ObjectShape, TaggedShape } from "../../model/shape.js";
import { objectsOf, propertyNames, tagFieldOf } from "../../model/variants.js";
import { liftChecks } from "../checks/lift.js";
import type { Context } from "../context.js";
import { hideValue, locateField, readField } from "../decode/field.js";
import { otherKeys, readExtra, rejectUnknownKeys } from "../decode/object.js";
import { locateTag } from "../decode/union.js";
import { decode } from "../decode/value.js";
import { JSON_OBJECT, VALUE, type Slot } from "../slot.js";
import {
  and,
  binary,
  call,
  cast,
  equals,
  FALSE,
  id,
  isAbsent,
  isNull,
  literal,
  member,
  negate,
  object,
  or,
  spread,
  type Expr,
} from "../syntax/expression.js";
import {
  assign,
  constant,
  returns,
  run,
  uses,
  when,
  type Block,
  type Statement,
} from "../syntax/statement.js";
import { flattened, isOptionalProperty, mutable, nameOfField, typeOf } from "../types.js";
import { CURRENT, merges, patch, patchOrReplace } from "./value.js";

export function patchObject(context: Context, shape: ObjectShape, definition: string): Block {
  const place = context.nameOf(definition);
  const result = id(context.scope.variableFor(place, "result"));
  const whole = { value: JSON_OBJECT, place };
  const locals = new Set<string>();
  const body: Statement[] = [...rejectUnknownKeys(context, shape, place)];
  const copies = [
    spread(CURRENT),
    ...(shape.base ? [spread(present(patch(context, shape.base, CURRENT, whole), "patch"))] : []),
  ];
  body.push(
    constant(result.flat, object(copies), mutable(context, typeOf(context, ref(definition)))),
  );

  for (const field of shape.fields.filter((each) => each.skip !== "read")) {
    const { setup, slot, isGiven } = locateField(context, shape, field, place, locals);
    const changes = field.flatten
      ? patchLifted(context, field, result, slot)
      : patchProperty(context, field, result, slot, locals);
    body.push(...setup, ...when(isGiven, changes));
  }
  for (const group of shape.groups ?? []) {
    body.push(
      assign(
        member(result, group.name),
        present(patch(context, group.shape, member(CURRENT, group.name), whole), "patch"),
      ),
    );
  }
  body.push(...patchExtra(context, shape, result, place));
  const checked = context.call("object", VALUE);
  return [uses(body, "json") ? constant("json", checked) : run(checked), ...body, returns(result)];
}

function patchProperty(
  context: Context,
  field: Field,
  result: Expr,
  slot: Slot,
  locals: Set<string>,
): Block {
  const target = member(result, nameOfField(field));
  if (!merges(context, field.shape)) {
    const { checks, value } = readField(context, field, slot);
    return [...checks, assign(target, value)];
  }
  // A variable, because the compiler forgets what it knows of a property inside a callback.
  const old = id(context.scope.local(field.key, "Before", locals));
  const { bare } = liftChecks(context, field.shape);
  const merged = isOptionalProperty(field)
    ? patchOrReplace(context, bare, old, slot, { whole: field.shape, when: isAbsent(old) })
    : patch(context, bare, old, slot);
  return [
    constant(old.flat, member(CURRENT, nameOfField(field))),
    assign(target, hideValue(context, field, present(merged, "patch"))),
  ];
}

/** A flattened object is there if any of its properties is, and `null` takes them all away. */
function patchLifted(context: Context, field: Field, result: Expr, slot: Slot): Block {
  const { shape, partial } = flattened(field);
  const names = objectsOf(context.model, shape).flatMap((each) =>
    propertyNames(context.model, each),
  );
  const isMissing = and(...names.map((name) => isAbsent(member(CURRENT, name))));
  const old = partial ? cast(result, typeOf(context, shape)) : result;
  const merged = patchOrReplace(context, shape, old, slot, {
    whole: shape,
    when: partial ? isMissing : FALSE,
  });
  const merging = [run(call("Object.assign", result, hideValue(context, field, merged)))];
  if (!besideNull(field.shape)) return merging;
  const clearing = [run(context.call("removeKeys", result, literal(names)))];
  return when(isNull(slot.value), clearing, merging);
}

function patchExtra(context: Context, shape: ObjectShape, result: Expr, place: string): Block {
  const name = shape.extraName ?? "extra";
  const [target, old] = [member(result, name), member(CURRENT, name)];
  if (!shape.extra || !merges(context, shape.extra) || !merges(context, shape.extra.value)) {
    return readExtra(context, shape, place, (extra) =>
      assign(target, object([spread(old), spread(extra)])),
    );
  }
  const slot = { value: id("extra"), place: `${place}Extra` };
  const merged = patch(context, shape.extra, binary("??", old, object([])), slot);
  return [
    constant("extra", otherKeys(context, shape, place)),
    ...when(negate(context.call("isEmpty", slot.value)), [
      assign(target, present(merged, "patch")),
    ]),
  ];
}

/** JSON without a tag, or with one of the current variant, is merged; any other replaces the value. */
export function patchTagged(context: Context, shape: TaggedShape, definition: string): Block {
  const place = context.nameOf(definition);
  const replaced = returns(decode(context, ref(definition), { value: VALUE, place }));
  const name = tagFieldOf(context.model, shape)?.field.name;
  const { setup, slot: tag } = locateTag(context, shape, place);
  const branches = shape.variants.flatMap((variant) => {
    const own = objectOf(context.model, variant.shape)?.fields.find(
      (field) => field.key === shape.key && field.name === name,
    );
    const members = own && resolve(context.model, own.shape);
    if (name === undefined || members?.kind !== "enum") return [];
    const isCurrent = or(
      ...members.members.map(({ value }) => equals(member(CURRENT, name), literal(value))),
    );
    const staysSame = or(
      isAbsent(tag.value),
      context.call("isOneOf", tag.value, literal([...variant.tags])),
    );
    return when(and(isCurrent, staysSame), [
      returns(
        present(patch(context, variant.shape, CURRENT, { value: JSON_OBJECT, place }), "patch"),
      ),
    ]);
  });
  return branches.length === 0
    ? [replaced]
    : [constant("json", context.call("object", VALUE)), ...setup, ...branches, replaced];
}
