import { distinct, sole } from "../model/collections.js";
import { isRequired, wireFieldsOf } from "../model/fields.js";
import { kindOf } from "../model/json.js";
import { contested, wireKinds } from "../model/kinds.js";
import { objectOf, resolve } from "../model/model.js";
import type { TaggedShape, UnionShape, Variant } from "../model/shape.js";
import { tagFieldOf } from "../model/variants.js";
import type { Context } from "./context.js";
import { either, every, having, ofValues, type Schema } from "./json-schema.js";

export function unionSchema(context: Context, { members, choice }: UnionShape): Schema {
  const schemas = members.map((member) => context.schemaOf(member));
  if (choice !== "only" || context.typesOnly) return either(schemas);
  const rivals = [...contested(members, (member) => wireKinds(context.model, member))];
  // A member that accepts too much would make `oneOf` refuse what the parser reads.
  const isExclusive = rivals.length > 0 && !rivals.some((each) => context.isApproximate(each));
  return isExclusive ? { oneOf: schemas } : either(schemas);
}

export function taggedSchema(context: Context, shape: TaggedShape): Schema {
  const tag = tagFieldOf(context.model, shape);
  if (tag?.owner.ignoreCase || tag?.field.aliases?.length) {
    const variants = shape.variants.map((variant) => context.schemaOf(variant.shape));
    return either([...variants, shape.fallback !== undefined && { type: "object" }]);
  }
  const members = [
    ...shape.variants.map((variant) => variantSchema(context, shape.key, variant)),
    ...(shape.fallback ? [fallbackSchema(context, shape)] : []),
  ];
  return sole(members) ?? (members.length > 0 && { oneOf: members });
}

function variantSchema(context: Context, key: string, variant: Variant): Schema {
  const schema = context.schemaOf(variant.shape);
  return context.typesOnly || statesItsTags(context, key, variant)
    ? schema
    : every([schema, { type: "object", ...having(key, ofValues(variant.tags)) }]);
}

/** A variant that a discriminator picks may declare its tag as any text, or not at all. */
function statesItsTags({ model }: Context, key: string, { shape, tags }: Variant): boolean {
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

function fallbackSchema(context: Context, { key, variants }: TaggedShape): Schema {
  const tags = variants.flatMap((variant) => variant.tags);
  const type = sole(distinct(tags.map(kindOf)));
  const tag = { type, not: context.typesOnly ? undefined : { enum: tags } };
  return {
    description: context.typesOnly ? undefined : "A variant that is not known yet.",
    type: "object",
    ...having(key, tag),
    additionalProperties: true,
  };
}
