import { isRequired } from "../../model/fields.js";
import { ruledOutAt } from "../../model/implied-types.js";
import type { Scalar } from "../../model/json.js";
import { alternativesOf, listedValues } from "../../model/kinds.js";
import {
  derivedId,
  enumOf,
  inlined,
  objectOf,
  unionOf,
  UNKNOWN,
  withChecks,
  type Definition,
  type Definitions,
} from "../../model/model.js";
import type { Field, Shape, TaggedShape } from "../../model/shape.js";
import { hasDefaultVariant, tagFieldOf, tagFieldsIn } from "../../model/tags.js";
import { quoted } from "../../model/text.js";
import { edgesOf, referencesIn } from "../../model/traverse.js";
import { objectsOf } from "../../model/variants.js";
import { RuleError, type TransformContext } from "./context.js";
import { openValues } from "./enums.js";
import { withMembers } from "./nulls.js";

export function membersOf(shape: Shape): Shape[] | undefined {
  const isUnion = shape.kind === "tagged" || shape.kind === "union";
  return isUnion ? edgesOf(shape).map((edge) => edge.shape) : undefined;
}

/** `as: union`: picks the variant with the most required keys, all of which are present. */
export function chooseByKeys(context: TransformContext, shape: Shape): Shape {
  if (objectsOf(context, shape).length === 0) context.wrongKind('"as: union"', "objects", shape);
  if (objectsOf(context, shape).length < 2)
    throw new RuleError(
      '"as: union" needs objects with different keys, but these all have the same. Add a sample of another variant.',
    );
  const size = (member: Shape): number =>
    objectOf(context, member)?.fields.filter(isRequired).length ?? 0;
  const members = (membersOf(shape) ?? []).sort((a, b) => size(b) - size(a));
  return withChecks(unionOf(members, "keys"), shape.checks);
}

export function addFallback(
  context: TransformContext,
  shape: Shape,
  setting: boolean | string,
): Shape {
  if (setting === false) return keepClosed(shape);
  if (shape.kind === "enum") return openValues(shape);
  if (shape.kind === "tagged")
    return withUnknownVariant(context, shape, setting === true ? "unknown" : setting);
  const isOpenable = (each: Shape): boolean => each.kind === "enum" || each.kind === "tagged";
  if (shape.kind === "union" && shape.members.some(isOpenable)) {
    const open = (each: Shape): Shape =>
      isOpenable(each) ? addFallback(context, each, setting) : each;
    return { ...shape, members: shape.members.map(open) };
  }
  const remedy =
    objectsOf(context, shape).length > 0
      ? 'Name the key with "tag".'
      : 'Add "as: enum" or "values".';
  return context.wrongKind('"fallback"', "a tagged union or an enum", shape, remedy);
}

function keepClosed(shape: Shape): Shape {
  if (shape.kind === "union") return { ...shape, members: shape.members.map(keepClosed) };
  return shape.kind === "enum" || shape.kind === "tagged" || shape.kind === "converted"
    ? { ...shape, closed: true }
    : shape;
}

function withUnknownVariant(context: TransformContext, shape: TaggedShape, word: string): Shape {
  if (hasDefaultVariant(shape))
    throw new RuleError('The "defaultMapping" here already reads new tags. Remove "fallback".');
  if (tagValuesOf(context, shape).includes(word))
    throw new RuleError(
      `${quoted(word)} is a real tag here. Pick another word, as in "fallback: other".`,
    );
  return {
    ...shape,
    fallback: context.define(fallbackVariant(context, context.current, shape, word)),
  };
}

/** The values that the tag property has in the variants. */
export function tagValuesOf(model: Definitions, shape: TaggedShape): Scalar[] {
  return tagFieldsIn(model, shape, shape).flatMap(
    ({ field }) => listedValues(model, field.shape, "value") ?? [],
  );
}

/** The variant for a new tag: the tag as `word`, the object as `raw`, and any `others`. */
export function fallbackVariant(
  model: Definitions,
  owner: string,
  shape: TaggedShape,
  word: string,
  others: readonly Field[] = [],
): Definition {
  const tag = tagFieldOf(model, shape);
  const rawKey = shape.key === "raw" ? "raw_" : "raw";
  const fields: Field[] = [
    { key: shape.key, name: tag?.field.name, shape: enumOf([word]), optional: false },
    { key: rawKey, shape: { kind: "map", value: UNKNOWN }, optional: false },
    ...others,
  ];
  // Unions in one definition may share their fallback only if it has no other fields.
  const first = others.length > 0 ? referencesIn(shape)[0] : shape.variants[0]?.tags[0];
  return {
    id: derivedId(owner, `fallback ${shape.key} ${word} ${first}`),
    standsFor: [],
    shape: { kind: "object", fields, naming: tag?.owner.naming, unknownKeys: "strip" },
  };
}

/** `impliedTypes` for one site, whatever the sidecar's setting is. */
export function setImpliedTypes(
  context: TransformContext,
  shape: Shape,
  isImplied: boolean,
): Shape {
  if (!alternativesOf(context, shape).some((each) => each.ruledOut ?? each.isUnimplied))
    throw new RuleError(
      '"impliedTypes" is for a schema that has "properties" or "items" but no "type". Remove it, or select another place.',
      true,
    );
  if (isImplied) return { ...withoutUnimplied(context, shape), ruledOut: [] };
  const others = ruledOutAt(context, shape).map((other) => ({ ...other, isUnimplied: true }));
  return others.length === 0 ? shape : withMembers(context.wrappable(shape), others);
}

/**
 * Inlines a named type instead of changing it, since other sites may still need its other kinds.
 */
function withoutUnimplied(context: TransformContext, shape: Shape): Shape {
  const union = inlined(context, shape);
  if (union.kind !== "union" || !alternativesOf(context, union).some((each) => each.isUnimplied))
    return shape;
  const members = union.members
    .filter((member) => !member.isUnimplied)
    .map((member) => withoutUnimplied(context, member));
  return withChecks(unionOf(members, union.choice), union.checks);
}
