import { knownKeys } from "../../model/fields.js";
import type { Scalar } from "../../model/json.js";
import { definitionOf, ref } from "../../model/model.js";
import type { Field, ObjectShape } from "../../model/shape.js";
import { assertAll } from "../checks/assert.js";
import type { EmitContext } from "../context/context.js";
import { JSON_OBJECT, NAME } from "../context/input.js";
import { withObject } from "../shared/access.js";
import { extended } from "../shared/extend.js";
import { inParts } from "../shared/parts.js";
import { asConst, valueList } from "../shared/tables.js";
import { isOptionalProperty, mutable, nameOfField, typeOf } from "../shared/types.js";
import {
  entry,
  id,
  literal,
  member,
  negate,
  spread,
  ternary,
  TRUE,
  UNDEFINED,
  type Entry,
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
import { decodeMap } from "./collections.js";
import { planFieldRead } from "./presence.js";
import { leftOutKeys } from "./tolerant.js";

/** The statements of an object's decoder. Its required properties are built as one literal. */
export function objectBody(context: EmitContext, shape: ObjectShape, definition: string): Block {
  const body = readObject(context, shape, definition);
  return context.traits.isPart(definition) ? body : withObject(context, body);
}

/** Reads an object from the variable `json`. */
export function readObject(
  context: EmitContext,
  shape: ObjectShape,
  definition: string,
  expand = true,
): Block {
  const stem = context.nameOf(definition);
  const result = id(context.scope.variableFor(stem, "result"));
  const whole = { value: JSON_OBJECT, stem };
  const tag = knownTag(context, definition);
  const locals = new Set<string>();
  const before: Statement[] = [];
  const after: Statement[] = [];
  const base = shape.base && context.decode(shape.base, whole);
  const entries: Entry[] = shape.keyName === undefined ? [] : [entry(shape.keyName, NAME)];

  for (const field of shape.fields.filter((each) => each.skip !== "read")) {
    // The `switch` has seen that the tag is absent.
    if (field.shape.kind === "never" && field.key === context.traits.privateTagOf(definition))
      continue;
    if (field === tag?.field) {
      // Inside `Object.assign`, the compiler would widen the literal.
      entries.push(
        entry(
          nameOfField(field),
          base && tag.value !== null ? asConst(literal(tag.value)) : literal(tag.value),
        ),
      );
      continue;
    }
    const { setup, condition, checks, value } = planFieldRead(context, shape, field, whole, locals);
    before.push(...setup);
    if (condition === TRUE || field.flatten) {
      before.push(...when(condition, checks));
      entries.push(
        field.flatten
          ? spread(ternary(condition, value, UNDEFINED))
          : entry(nameOfField(field), value),
      );
    } else {
      after.push(
        ...when(condition, [...checks, assign(member(result, nameOfField(field)), value)]),
      );
    }
  }
  entries.push(
    ...(shape.groups ?? []).map((group) => entry(group.name, context.decode(group.shape, whole))),
  );
  after.push(
    ...readExtra(context, shape, stem, leftOutKeys(context, shape, result), (extra) =>
      assign(member(result, shape.extraName ?? "extra"), extra),
    ),
  );

  const checks = [
    ...(context.probes?.atObject(definition, JSON_OBJECT) ?? []),
    ...rejectUnknownKeys(context, shape, stem),
    ...assertAll(context, shape.checks ?? [], whole, ["object"]),
  ];
  const hasGaps = shape.fields.some(
    (field) => field.tolerant && isOptionalProperty(field) && !field.flatten,
  );
  const finished = (start: Expr, value: Expr): Expr =>
    hasGaps ? context.call("compact", start, value) : value;
  const count = context.helper("leftOutCount");
  if (after.length === 0)
    return [...checks, ...before, returns(finished(count, extended(base, entries)), expand)];
  const declared = typeOf(context, ref(definition));
  const type = hasGaps ? context.helperType("WithGaps", declared) : mutable(context, declared);
  return [
    ...checks,
    ...before,
    ...(hasGaps ? [constant("start", count)] : []),
    constant(result.flat, extended(base, entries), type, true),
    ...inParts(context, after),
    returns(finished(id("start"), result)),
  ];
}

function keyList(context: EmitContext, shape: ObjectShape, stem: string): Expr {
  const keys = valueList(context, `${stem} keys`, knownKeys(context.model, shape));
  return shape.ignoreCase ? context.call("inAnyCase", JSON_OBJECT, keys) : keys;
}

export function rejectUnknownKeys(context: EmitContext, shape: ObjectShape, stem: string): Block {
  if (shape.unknownKeys !== "reject" || shape.extra) return [];
  return [run(context.call("rejectOtherKeys", JSON_OBJECT, keyList(context, shape, stem)))];
}

export function otherKeys(context: EmitContext, shape: ObjectShape, stem: string): Expr {
  return context.call("keysOtherThan", JSON_OBJECT, keyList(context, shape, stem));
}

export function readExtra(
  context: EmitContext,
  shape: ObjectShape,
  stem: string,
  unread: Expr | undefined,
  keep: (extra: Expr) => Statement,
): Block {
  if (!shape.extra) return [];
  const others = unread ?? otherKeys(context, shape, stem);
  const isAnything =
    shape.extra.value.kind === "unknown" && !shape.extra.value.checks && !shape.extra.only;
  const read = isAnything
    ? others
    : decodeMap(context, shape.extra, {
        value: others,
        stem: `${stem}Extra`,
        holder: JSON_OBJECT,
      });
  return [
    constant("extra", read),
    ...when(negate(context.call("isEmpty", id("extra"))), [keep(id("extra"))]),
  ];
}

/** The tag of a variant that only its union reads: the `switch` has checked it already. */
function knownTag(
  context: EmitContext,
  definition: string,
): { field: Field; value: Scalar } | undefined {
  const key = context.traits.privateTagOf(definition);
  const { shape } = definitionOf(context.model, definition);
  const field = shape.kind === "object" ? shape.fields.find((each) => each.key === key) : undefined;
  if (field?.shape.kind !== "enum" || field.shape.members.length !== 1 || field.shape.checks)
    return undefined;
  return { field, value: field.shape.members[0]?.value ?? null };
}
