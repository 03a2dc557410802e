import { distinct, sole } from "../../model/collections.js";
import { isRequired } from "../../model/fields.js";
import type { Scalar } from "../../model/json.js";
import { alternativesOf, listedValues } from "../../model/kinds.js";
import { definitionOf, NOTHING, unionOf, withChecks } from "../../model/model.js";
import type { Shape, TaggedShape, Variant } from "../../model/shape.js";
import { parseTag, tagFieldOf, tagPath, type TagPlace } from "../../model/tags.js";
import { quoted } from "../../model/text.js";
import { objectsOf } from "../../model/variants.js";
import { RuleError, type TransformContext } from "./context.js";
import { membersOf } from "./unions.js";

/** `tag`. For samples, inference has split the objects already. */
export function setTag(context: TransformContext, shape: Shape, tag: string | false): Shape {
  const all = objectsOf(context, shape);
  if (all.length === 0) context.wrongKind('"tag"', "objects", shape);
  const members = membersOf(shape) ?? [shape];
  if (tag === false)
    return shape.kind === "tagged" ? withChecks(unionOf(members), shape.checks) : shape;
  const place = parseTag(tag, (key) =>
    all.some(({ fields }) => fields.some((field) => field.key === key)),
  );
  const isSamePlace = (other: TagPlace): boolean =>
    JSON.stringify(tagPath(other)) === JSON.stringify(tagPath(place));
  if (shape.kind === "tagged" && isSamePlace(shape)) return declareAbsence(context, shape);
  const objects = members.filter((member) => objectsOf(context, member).length > 0);
  const variants = shape.kind === "object" ? undefined : variantsBy(context, objects, place);
  if (!variants)
    throw new RuleError(
      `${quoted(tag)} cannot be the tag: every variant that has that key must have text, a number or a boolean of its own there, and some variant must have it. Choose another key, or use "as: union".`,
    );
  const tagged = sole(objects) ?? declareAbsence(context, { kind: "tagged", ...place, variants });
  const others = members.filter((member) => !objects.includes(member));
  return withChecks(unionOf([tagged, ...others]), shape.checks);
}

/** Undefined unless the tag, or its absence, picks one member. Those without any are one variant. */
function variantsBy(
  context: TransformContext,
  members: readonly Shape[],
  place: TagPlace,
): Variant[] | undefined {
  const variants: Variant[] = [];
  const lacking: Shape[] = [];
  for (const shape of members) {
    const found = tagsAt(context, shape, tagPath(place));
    if (!found) return undefined;
    const tags = distinct(found.filter((tag) => tag !== undefined));
    if (tags.length === 0) lacking.push(shape);
    else
      variants.push(found.includes(undefined) ? { shape, tags, untagged: true } : { shape, tags });
  }
  if (variants.length === 0) return undefined;
  if (lacking.length > 0)
    variants.push({ shape: unionOf(lacking, "best"), tags: [], untagged: true });
  const tags = variants.flatMap((variant) => variant.tags);
  const isUnique = distinct(tags).length === tags.length;
  return isUnique && variants.filter(({ untagged }) => untagged).length < 2 ? variants : undefined;
}

/** The values at a path, with `undefined` if it may lead nowhere. Undefined if they are not listed. */
function tagsAt(
  context: TransformContext,
  shape: Shape,
  [key, ...rest]: readonly string[],
): (Scalar | undefined)[] | undefined {
  if (key === undefined) return shape.kind === "never" ? [] : listedValues(context, shape, "wire");
  const lists = alternativesOf(context, shape).map((each) => {
    if (each.kind !== "object") return each.kind === "null" ? [undefined] : undefined;
    const field = each.fields.find((other) => other.key === key);
    if (!field) return [undefined];
    const tags = tagsAt(context, field.shape, rest);
    return tags && (isRequired(field) ? tags : [...tags, undefined]);
  });
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/**
 * Gives the variant without a tag the property `tag?: never`, so that callers can narrow by it.
 * A type that is also used elsewhere stays as it is.
 */
function declareAbsence(context: TransformContext, union: TaggedShape): TaggedShape {
  const tag = tagFieldOf(context, union)?.field;
  const variant = union.variants.find(({ untagged }) => untagged)?.shape;
  if (!tag || union.within || variant?.kind !== "ref" || !context.isUsedOnce(variant.id))
    return union;
  const definition = definitionOf(context, variant.id);
  const { shape } = definition;
  if (shape.kind !== "object" || shape.fields.some(({ key }) => key === union.key)) return union;
  const absent = { key: tag.key, name: tag.name, shape: NOTHING, optional: true };
  context.define({ ...definition, shape: { ...shape, fields: [absent, ...shape.fields] } });
  return union;
}
