import { distinct, sole } from "../model/collections.js";
import { isRequired, wireFieldsOf } from "../model/fields.js";
import { kindOf } from "../model/json.js";
import { contested, wireKinds } from "../model/kinds.js";
import { objectOf, resolve } from "../model/model.js";
import type { TaggedShape, UnionShape, Variant } from "../model/shape.js";
import { fieldsToTag, listedTags } from "../model/tags.js";
import type { ExportContext } from "./context.js";
import { allOf, anyOf, having, ofValues, type JsonSchema, type Keywords } from "./json-schema.js";

export function unionSchema(context: ExportContext, { members, choice }: UnionShape): JsonSchema {
  const schemas = members.map((member) => context.schemaOf(member));
  if (choice !== "only" || context.typesOnly) return anyOf(schemas);
  const overlapping = [...contested(members, (member) => wireKinds(context.model, member))];
  // A member that accepts too much would make `oneOf` refuse what the parser reads.
  const isExclusive =
    overlapping.length > 0 && !overlapping.some((each) => context.isApproximate(each));
  return isExclusive ? { oneOf: schemas } : anyOf(schemas);
}

export function taggedSchema(context: ExportContext, shape: TaggedShape): JsonSchema {
  const fields = fieldsToTag(context.model, shape, shape).flatMap((found) => found[0] ?? []);
  if (fields.some(({ owner, field }) => owner.ignoreCase || field.aliases?.length)) {
    const variants = shape.variants.map((variant) => context.schemaOf(variant.shape));
    return anyOf([...variants, shape.fallback !== undefined && { type: "object" }]);
  }
  const members = [
    ...shape.variants.map((variant) => variantSchema(context, shape, variant)),
    ...(shape.fallback ? [fallbackSchema(context, shape)] : []),
  ];
  return sole(members) ?? (members.length > 0 && { oneOf: members });
}

function variantSchema(context: ExportContext, union: TaggedShape, variant: Variant): JsonSchema {
  const schema = context.schemaOf(variant.shape);
  if (context.typesOnly) return schema;
  const tagged = variant.tags.length > 0 && {
    type: "object",
    ...tagIs(union, ofValues(variant.tags)),
  };
  if (variant.isDefault) {
    const hasListedTag = { type: "object", ...tagIs(union, ofValues(listedTags(union))) };
    return allOf([schema, { not: hasListedTag }]);
  }
  if (variant.untagged)
    return allOf([schema, anyOf([tagged, { not: { type: "object", ...tagIs(union, true) } }])]);
  return !union.within && statesItsTags(context, union.key, variant)
    ? schema
    : allOf([schema, tagged]);
}

/** Requires the tag, and the objects that lead to it. */
function tagIs({ key, within = [] }: TaggedShape, tag: JsonSchema): Keywords {
  return within.reduceRight(
    (inner, holder) => having(holder, { type: "object", ...inner }),
    having(key, tag),
  );
}

/** A variant that a discriminator picks may declare its tag as any text, or not at all. */
function statesItsTags({ model }: ExportContext, key: string, { shape, tags }: Variant): boolean {
  const object = objectOf(model, shape);
  const field = object && wireFieldsOf(model, object).find((each) => each.key === key);
  if (!field || !isRequired(field)) return false;
  const values = resolve(model, field.shape);
  return (
    values.kind === "enum" &&
    !values.open &&
    values.members.every((member) => tags.includes(member.wire))
  );
}

function fallbackSchema(context: ExportContext, union: TaggedShape): JsonSchema {
  const tags = listedTags(union);
  const type = sole(distinct(tags.map(kindOf)));
  const tag = { type, not: context.typesOnly ? undefined : { enum: tags } };
  return {
    description: context.typesOnly ? undefined : "A variant that is not known yet.",
    type: "object",
    ...tagIs(union, tag),
    additionalProperties: true,
  };
}
