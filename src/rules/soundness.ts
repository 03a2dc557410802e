import { groupBy } from "../model/collections.js";
import { problem, type Diagnostic } from "../model/diagnostic.js";
import { wireFieldsOf } from "../model/fields.js";
import { alternativesOf } from "../model/kinds.js";
import { unwrapNullable, type Model } from "../model/model.js";
import type { ObjectShape } from "../model/shape.js";
import { quoted } from "../model/text.js";
import { shapesIn } from "../model/traverse.js";
import { objectsOf } from "../model/variants.js";

// What rules at different places can break between them.

/** The `switch` of a tagged union needs each variant's tag to be there, and to be one of its own. */
export function checkTags(model: Model): Diagnostic[] {
  const unions = shapesIn(model).filter((shape) => shape.kind === "tagged");
  return unions.flatMap((union) => {
    const variants = objectsOf(model, { ...union, fallback: undefined });
    return [
      ...variants.flatMap((variant) => checkTag(model, variant, union.key)),
      ...checkTagsDiffer(model, variants, union.key),
    ];
  });
}

function checkTagsDiffer(model: Model, variants: ObjectShape[], key: string): Diagnostic[] {
  const members = variants
    .flatMap((variant) => wireFieldsOf(model, variant).filter((field) => field.key === key))
    .flatMap((field) => alternativesOf(model, field.shape))
    .flatMap((shape) =>
      shape.kind === "enum" ? shape.members.map((each) => ({ ...each, origin: shape.origin })) : [],
    );
  return [...groupBy(members, (member) => member.value)].flatMap(([value, same]) => {
    const origin = same.find((member) => member.origin)?.origin;
    if (!origin || same.every((member) => member.wire === same[0]?.wire)) return [];
    const message = `${origin.selector}: two tags would both be ${quoted(value)}, which could not be written back. Give each its own member.`;
    return [problem(message, origin.place)];
  });
}

function checkTag(model: Model, variant: ObjectShape, key: string): Diagnostic[] {
  const field = wireFieldsOf(model, variant).find((each) => each.key === key);
  const shapes = field ? alternativesOf(model, field.shape) : [];
  const origin =
    field?.shape.origin ??
    shapes.find((each) => each.origin)?.origin ??
    field?.origin ??
    variant.origin;
  const isChanged =
    field?.skip ||
    field?.omitNull ||
    field?.default !== undefined ||
    variant.skipped?.includes(key);
  const isOpen = shapes.some((each) => each.kind !== "enum" || each.open);
  if (!origin || !(isChanged || isOpen)) return [];
  const remedy =
    'For new tags, give the union "fallback"; to make it a plain field, give the union "tag: false".';
  return [
    problem(
      `${origin.selector}: ${quoted(key)} is the tag of a union, so it must be read and written as one of its values. ${remedy}`,
      origin.place,
    ),
  ];
}

/** A table finds its columns in the object that it is a field of. */
export function checkTables(model: Model): Diagnostic[] {
  const shapes = shapesIn(model);
  const fields = shapes.flatMap((shape) => (shape.kind === "object" ? shape.fields : []));
  const placed = new Set(fields.map((field) => unwrapNullable(field.shape)));
  return shapes
    .filter((shape) => shape.kind === "table" && !placed.has(shape))
    .map(({ origin }) =>
      problem(
        `${origin?.selector}: a table must stay a field beside its columns. Remove the "unwrap", "upgrade" or "nullValues" around it.`,
        origin?.place,
      ),
    );
}
