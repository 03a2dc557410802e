// A field of a tolerant module, which is read as `undefined` where a strict one would throw:
//
//   string(json.sku, "sku")                     ->   maybeString(json.sku, "sku")
//   nested(json.buyer, "buyer", decodeBuyer)    ->   maybe(json.buyer, "buyer", decodeBuyer)

import { distinctBy, present } from "../../model/collections.js";
import {
  isHidden,
  isMasked,
  isPromised,
  propertiesOf,
  spellingsOf,
  wireFieldsOf,
} from "../../model/fields.js";
import { objectOf, unwrapNullable } from "../../model/model.js";
import type { Field, ObjectShape } from "../../model/shape.js";
import { objectsOf, propertyNames } from "../../model/variants.js";
import type { EmitContext } from "../context/context.js";
import { JSON_OBJECT, type Input } from "../context/input.js";
import { helperSymbol } from "../link/helpers.js";
import { nameOfField } from "../shared/types.js";
import {
  entry,
  isAbsent,
  literal,
  member,
  negate,
  object,
  or,
  plainArrow,
  ternary,
  TRUE,
  UNDEFINED,
  type Entry,
  type Expr,
} from "../syntax/expression.js";
import { readField, type FieldInput } from "./field.js";
import { decoderFor } from "./fits.js";

/** For a strict helper, the tolerant one that takes the same arguments. */
const TOLERANT_HELPERS = new Map(
  (
    [
      ["nested", "maybe"],
      ["nullable", "maybeNullable"],
      ["array", "maybeArray"],
      ["validArray", "maybeValidArray"],
      ["record", "maybeRecord"],
      ["present", "maybePresent"],
      ["literal", "maybeLiteral"],
      ["oneOf", "maybeOneOf"],
      ["string", "maybeString"],
      ["number", "maybeNumber"],
      ["integer", "maybeInteger"],
      ["boolean", "maybeBoolean"],
      ["stringOrNull", "maybeStringOrNull"],
      ["numberOrNull", "maybeNumberOrNull"],
      ["integerOrNull", "maybeIntegerOrNull"],
      ["booleanOrNull", "maybeBooleanOrNull"],
    ] as const
  ).map(([strict, tolerant]) => [helperSymbol(strict), tolerant]),
);

export function readTolerantly(
  context: EmitContext,
  owner: ObjectShape,
  field: Field,
  input: Input,
): Expr {
  const { shape } = field;
  if (shape.kind === "unknown" && !shape.checks && !isPromised(field))
    return readField(context, owner, field, input).value;
  // These add the field's key to their errors themselves.
  if (isMasked(field) || unwrapNullable(shape).kind === "table")
    return context.call(
      "maybeOf",
      input.value,
      plainArrow([], readField(context, owner, field, input).value),
    );

  const strict = context.decode(shape, input);
  const symbol = strict.kind === "call" && strict.callee.kind === "name" && strict.callee.symbol;
  const helper = symbol && strict.args[0] === input.value && TOLERANT_HELPERS.get(symbol);
  const read = helper
    ? context.call(helper, ...strict.args)
    : context.call("maybe", input.value, input.key, decoderFor(context, shape, input));
  return context.probes?.around(field, input, read) ?? read;
}

/** A field with `default` or `omitNull` has a value even if its own is absent or left out. */
export function withDefault(
  context: EmitContext,
  field: Field,
  { input, isGiven }: FieldInput,
  read: Expr,
): Expr {
  const isOwnValue = ["string", "number", "boolean"].includes(unwrapNullable(field.shape).kind);
  const fallback =
    field.default === undefined || isOwnValue
      ? literal(field.default ?? null)
      : context.decode(field.shape, { ...input, value: literal(field.default), digits: undefined });
  return context.call(
    "orDefault",
    ternary(isGiven, read, UNDEFINED),
    context.probes?.around(field, input, fallback) ?? fallback,
  );
}

/** Where unknown keys are kept: those keys, and the fields of `result` that were left out. */
export function leftOutKeys(
  context: EmitContext,
  shape: ObjectShape,
  result: Expr,
): Expr | undefined {
  const { model } = context;
  const { extra } = shape;
  // `extra` is written in every form, so it must not take a value that one of them hides.
  const isKeptIfLeftOut = (field: Field): boolean =>
    field.tolerant === true && !isHidden(field) && !context.traits.hidesValues(field.shape);
  if (
    extra?.value.kind !== "unknown" ||
    extra.only ||
    !wireFieldsOf(model, shape).some(isKeptIfLeftOut)
  )
    return undefined;
  const valueOf = (field: Field, holder: Expr): Expr => {
    if (!isKeptIfLeftOut(field)) return TRUE;
    if (!field.flatten) return member(holder, nameOfField(field));
    const names = objectsOf(model, field.shape).flatMap((inner) => propertyNames(model, inner));
    return ternary(
      or(...names.map((name) => negate(isAbsent(member(holder, name))))),
      TRUE,
      UNDEFINED,
    );
  };
  const entriesOf = (owner: ObjectShape, holder: Expr): Entry[] => [
    ...propertiesOf(model, owner).flatMap((field) =>
      spellingsOf(field).map((key) => entry(key, valueOf(field, holder))),
    ),
    ...(owner.groups ?? []).flatMap((group) =>
      entriesOf(present(objectOf(model, group.shape), "group"), member(holder, group.name)),
    ),
    ...(owner.skipped ?? []).map((key) => entry(key, TRUE)),
  ];
  const read = object(distinctBy(entriesOf(shape, result), ({ key, value }) => key ?? value.flat));
  return context.call(shape.ignoreCase ? "unreadKeysInAnyCase" : "unreadKeys", JSON_OBJECT, read);
}
