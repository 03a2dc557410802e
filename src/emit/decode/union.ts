import { present } from "../../model/collections.js";
import { allOf, anyOf, kinds, NEVER, otherProperties, required } from "../../model/constraint.js";
import { expectedShape, expectedValues } from "../../model/expectation.js";
import { isRequired, spellingsOf, wireFieldsOf } from "../../model/fields.js";
import { contested, wireKinds } from "../../model/kinds.js";
import { objectOf, resolve } from "../../model/model.js";
import type { Constraint, Shape, TaggedShape, UnionShape } from "../../model/shape.js";
import { declaredKeys, tagFieldOf } from "../../model/variants.js";
import { assertAll } from "../checks/assert.js";
import { fits, test } from "../checks/test.js";
import type { Context } from "../context.js";
import { JSON_OBJECT, VALUE, type Slot } from "../slot.js";
import {
  and,
  array,
  entry,
  id,
  literal,
  member,
  negate,
  object,
  or,
  plainArrow,
  ternary,
  TRUE,
  UNDEFINED,
  type Expr,
} from "../syntax/expression.js";
import { constant, returns, run, when, type Block, type Statement } from "../syntax/statement.js";
import { nameOfField } from "../types.js";
import { locateField } from "./field.js";
import { readObject } from "./object.js";
import { child } from "./reading.js";
import { decode, decodeBody } from "./value.js";

/** A variant with more fields than this gets a function of its own. */
const MOST_INLINE_FIELDS = 4;

export function inlineVariant(context: Context, shape: Shape): string | undefined {
  if (shape.kind !== "ref" || context.traits.privateTagOf(shape.id) === undefined) return undefined;
  const variant = objectOf(context.model, shape);
  const isSmall =
    variant && variant.fields.length <= MOST_INLINE_FIELDS && !variant.extra && !variant.ignoreCase;
  const isPlain = variant?.fields.every(
    (field) =>
      isRequired(field) &&
      !field.optional &&
      !field.aliases &&
      !field.profiles &&
      !field.flatten &&
      field.shape.kind !== "table",
  );
  return isSmall && isPlain ? shape.id : undefined;
}

/** Where the tag stands in `json`, which aliases and letter case have a say in. */
export function locateTag(
  context: Context,
  shape: TaggedShape,
  place: string,
): { setup: Block; slot: Slot } {
  const found = tagFieldOf(context.model, shape);
  if (!found) return { setup: [], slot: child(context, JSON_OBJECT, shape.key, place) };
  return locateField(context, found.owner, found.field, place, new Set());
}

export function taggedBody(
  context: Context,
  shape: TaggedShape,
  place: string,
  checks: readonly Constraint[],
): Block {
  const whole = { value: JSON_OBJECT, place };
  const { setup, slot: tag } = locateTag(context, shape, place);
  const cases = shape.variants.map((variant) => {
    const inline = inlineVariant(context, variant.shape);
    const body =
      inline === undefined
        ? [returns(decode(context, variant.shape, whole))]
        : readObject(
            context,
            present(objectOf(context.model, variant.shape), "variant"),
            inline,
            false,
          );
    return { labels: variant.tags.map(literal), body };
  });
  const expected = expectedValues(shape.variants.flatMap((variant) => variant.tags));
  const otherwise = shape.fallback
    ? readFallback(context, shape.fallback, shape, tag)
    : [returns(context.call("fail", literal(expected), tag.value, tag.key))];
  return [
    constant("json", context.call("object", VALUE)),
    ...assertAll(context, checks, whole, ["object"]),
    ...setup,
    { kind: "switch", subject: tag.value, cases: [...cases, { labels: [], body: otherwise }] },
  ];
}

function readFallback(
  context: Context,
  fallback: Shape,
  { variants }: TaggedShape,
  tag: Slot,
): Block {
  const [word, raw] = present(objectOf(context.model, fallback), "fallback").fields;
  if (word?.shape.kind !== "enum" || !raw)
    throw new Error("A fallback has a tag and the raw object");
  const kind = typeof variants[0]?.tags[0];
  const isOneKind = variants.every((variant) =>
    variant.tags.every((each) => each !== null && typeof each === kind),
  );
  return [
    run(context.call(isOneKind ? kind : "present", tag.value, tag.key)),
    returns(
      object([
        entry(nameOfField(word), literal(word.shape.members[0]?.value ?? null)),
        entry(nameOfField(raw), JSON_OBJECT),
      ]),
    ),
  ];
}

/** Picks a member by its JSON kind where that tells, and by testing the value where it does not. */
export function unionBody(context: Context, shape: UnionShape, slot: Slot): Block {
  const { model } = context;
  const rivals = contested(shape.members, (each) => wireKinds(model, each));
  const expected = literal(expectedShape(model, shape, (each) => context.nameOf(each)));
  const isKindOf = (each: Shape): Expr => test(context, kinds(...wireKinds(model, each)), slot);
  const branch = (condition: Expr, each: Shape): Block =>
    when(condition, isReadAsItIs(each) ? [returns(VALUE)] : decodeBody(context, each, slot));

  const plain = shape.members.filter((each) => !rivals.has(each));
  const asTheyAre = plain.filter(isReadAsItIs);
  const body: Statement[] = [
    ...when(or(...asTheyAre.map(isKindOf)), [returns(VALUE)]),
    ...plain.filter((each) => !isReadAsItIs(each)).flatMap((each) => branch(isKindOf(each), each)),
  ];

  const guard = (each: Shape): Expr =>
    (shape.choice === "keys" ? hasOwnKeys(context, each, slot) : undefined) ??
    fits(context, each, slot);
  const chosen = (condition: Expr, each: Shape): Block =>
    when(condition, [returns(decode(context, each, slot))]);
  const tested = [...rivals];
  if (shape.choice === "only" && tested.length > 0) {
    body.push(
      constant("matches", array(tested.map(guard))),
      run(context.call("checkSingleMatch", id("matches"), VALUE)),
    );
    body.push(...tested.flatMap((each, index) => chosen(member(id("matches"), index), each)));
  } else {
    const merged = shape.choice === "all" ? mergedMembers(context, tested) : [];
    for (const each of tested.filter((other) => !merged.includes(other))) {
      body.push(...chosen(and(guard(each), wouldLoseKeys(context, shape, each, slot)), each));
    }
    const [only] = merged;
    if (merged.length > 1) {
      const results = merged.map((each) =>
        ternary(guard(each), decode(context, each, slot), UNDEFINED),
      );
      return [
        ...body,
        returns(
          onlyOnce(context, merged, slot, context.call("combine", VALUE, expected, array(results))),
        ),
      ];
    }
    if (only) body.push(...chosen(guard(only), only));
  }
  const end = body.findIndex((statement) => statement.kind === "return");
  return end >= 0
    ? body.slice(0, end + 1)
    : [...body, returns(context.call("fail", expected, VALUE))];
}

function isReadAsItIs(shape: Shape): boolean {
  return (
    !shape.checks &&
    (["string", "boolean", "null"].includes(shape.kind) ||
      (shape.kind === "number" && !shape.integer))
  );
}

/** The members of an `anyOf` whose fields must all be kept: those that could each drop some. */
export function mergedMembers(context: Context, members: readonly Shape[]): Shape[] {
  return members.filter((each) => context.traits.hasFields(each));
}

/** Each member maps all that is below it, so merges within merges would multiply. */
export function onlyOnce(
  context: Context,
  merged: readonly Shape[],
  { self, value }: Slot,
  merge: Expr,
): Expr {
  return merged.some(context.traits.hasMerges)
    ? context.call("remembered", self, value, plainArrow([], merge))
    : merge;
}

/** Beside objects that may fit too, a map is chosen only where they would not keep every key. */
function wouldLoseKeys(context: Context, union: UnionShape, shape: Shape, slot: Slot): Expr {
  const objects = union.members.filter((each) => objectOf(context.model, each));
  if (
    union.choice !== "all" ||
    objects.length === 0 ||
    resolve(context.model, shape).kind !== "map"
  )
    return TRUE;
  const keys = declaredKeys(context.model, objects, (field) => field.key);
  return negate(
    and(
      or(...objects.map((each) => fits(context, each, slot))),
      test(context, otherProperties(keys, [], NEVER), slot),
    ),
  );
}

function hasOwnKeys(context: Context, shape: Shape, slot: Slot): Expr | undefined {
  const variant = objectOf(context.model, shape);
  if (!variant || variant.ignoreCase) return undefined;
  const fields = wireFieldsOf(context.model, variant).filter(isRequired);
  const spellings = fields.map((field) => anyOf(spellingsOf(field).map(required)));
  return test(context, allOf([kinds("object"), ...spellings]), slot);
}
