import type { Scalar } from "../../model/json.js";
import { objectOf, ref, resolve } from "../../model/model.js";
import type { TaggedShape, Variant } from "../../model/shape.js";
import { hasPlainTag, listedTags, tagFieldOf } from "../../model/tags.js";
import type { EmitContext } from "../context/context.js";
import { JSON_OBJECT, VALUE } from "../context/input.js";
import { locateTag } from "../decode/tagged.js";
import { withObject } from "../shared/access.js";
import { asVariant, tagTests, type TagTest } from "../shared/decoded-tag.js";
import {
  and,
  equals,
  FALSE,
  isAbsent,
  literal,
  member,
  negate,
  or,
  type Expr,
} from "../syntax/expression.js";
import { returns, when, type Block } from "../syntax/statement.js";
import { CURRENT } from "./merging.js";

/** Merges JSON that has no tag or the current variant's. Any other tag replaces the value. */
export function patchTagged(context: EmitContext, shape: TaggedShape, definition: string): Block {
  const stem = context.nameOf(definition);
  const replaced = returns(context.decode(ref(definition), { value: VALUE, stem }));
  const { setup, input: tag } = locateTag(context, shape, stem);
  const hasTag = (tags: readonly Scalar[]): Expr =>
    tags.length > 0 ? context.call("isOneOf", tag.value, literal([...tags])) : FALSE;
  const branches = shape.variants.flatMap((variant) => {
    const isCurrent = isVariant(context, shape, variant);
    const current = hasPlainTag(shape) ? CURRENT : asVariant(context, variant.shape, CURRENT);
    const merged = isCurrent && context.patch(variant.shape, current, { value: JSON_OBJECT, stem });
    if (!merged) return [];
    const staysSame = variant.isDefault
      ? negate(hasTag(listedTags(shape)))
      : or(isAbsent(tag.value), hasTag(variant.tags));
    return when(and(isCurrent, staysSame), [returns(merged)]);
  });
  return branches.length === 0
    ? [replaced]
    : withObject(context, [...setup, ...branches, replaced]);
}

/** Tests whether the current value is this variant, if its tag tells. */
function isVariant(context: EmitContext, shape: TaggedShape, variant: Variant): Expr | undefined {
  const { model } = context;
  if (!hasPlainTag(shape)) {
    const tests = tagTests(context, shape, CURRENT);
    const passes = ({ subject, values }: TagTest): Expr =>
      or(...values.map((value) => equals(subject, literal(value))));
    const isOwn = (test: TagTest): boolean => test.member === variant.shape;
    return variant.untagged
      ? negate(or(...tests.filter((test) => !isOwn(test)).map(passes)))
      : or(...tests.filter(isOwn).map(passes));
  }
  const name = tagFieldOf(model, shape)?.field.name;
  const own = objectOf(model, variant.shape)?.fields.find(
    (field) => field.key === shape.key && field.name === name,
  );
  const tags = own && resolve(model, own.shape);
  if (name === undefined || tags?.kind !== "enum") return undefined;
  return or(...tags.members.map(({ value }) => equals(member(CURRENT, name), literal(value))));
}
