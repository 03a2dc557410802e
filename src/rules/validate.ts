import { ruleProblem } from "../model/annotations.js";
import { groupBy } from "../model/collections.js";
import { problem, type Diagnostic } from "../model/diagnostic.js";
import { spellingsOf, wireFieldsOf } from "../model/fields.js";
import { alternativesOf } from "../model/kinds.js";
import { unwrapNullable, type Model } from "../model/model.js";
import type { Field, ObjectShape, Shape } from "../model/shape.js";
import { fieldsToTag, tagPath, type OwnedField } from "../model/tags.js";
import { didYouMean, quoted } from "../model/text.js";
import { objectsIn, shapesIn } from "../model/traverse.js";
import { objectsOf } from "../model/variants.js";

// Checks for mistakes that no single rule shows, only several together.

/**
 * Each variant of a tagged union must keep its tag field, with values that no other variant has.
 */
export function checkTags(model: Model): Diagnostic[] {
  return shapesIn(model).flatMap((union) => {
    if (union.kind !== "tagged") return [];
    const known = { ...union, fallback: undefined };
    const path = tagPath(union);
    const holders = [[known], ...fieldsToTag(model, union, known).map(shapesOf)];
    return [
      ...path.flatMap((key, depth) =>
        (holders[depth] ?? [])
          .flatMap((shape) => objectsOf(model, shape))
          .flatMap((object) => checkTag(model, object, key, depth < path.length - 1)),
      ),
      ...checkTagsDiffer(model, holders.at(-1) ?? []),
    ];
  });
}

const shapesOf = (found: readonly OwnedField[]): Shape[] => found.map(({ field }) => field.shape);

function checkTagsDiffer(model: Model, tags: readonly Shape[]): Diagnostic[] {
  const members = tags
    .flatMap((shape) => alternativesOf(model, shape))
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

/** Checks the field that is the tag, or with `isHolder` one that leads to it. */
function checkTag(
  model: Model,
  variant: ObjectShape,
  key: string,
  isHolder: boolean,
): Diagnostic[] {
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
  const isIntact = (each: Shape): boolean =>
    isHolder
      ? each.kind === "object" || each.kind === "null"
      : each.kind === "never" || (each.kind === "enum" && !each.open);
  if (!origin || (!isChanged && shapes.every(isIntact))) return [];
  const message = isHolder
    ? `${quoted(key)} holds the tag of a union, so it must be read and written as an object. To lift the tag out of it, use "flatten".`
    : `${quoted(key)} is the tag of a union, so it must be read and written as one of its values. For new tags, give the union "fallback"; to make it a plain field, give the union "tag: false".`;
  return [ruleProblem(origin, message)];
}

/** A table finds its columns in the object that it is a field of. */
export function checkTables(model: Model): Diagnostic[] {
  const fields = objectsIn(model).flatMap((object) => object.fields);
  const inFields = new Set(fields.map((field) => unwrapNullable(field.shape)));
  const message =
    'a table must stay a field beside its columns. Remove the "unwrap", "upgrade" or "nullValues" around it.';
  return shapesIn(model)
    .filter((shape) => shape.kind === "table" && !inFields.has(shape))
    .map(({ origin }) => ruleProblem(origin, message));
}

/** No key may be read into two fields or written from two, and a table's columns must be a field. */
export function checkKeys(fields: readonly Field[]): Diagnostic[] {
  const clashes = (verb: string, remedy: string, keysOf: typeof spellingsOf): Diagnostic[] => {
    const claims = fields.flatMap((field) => keysOf(field).map((key) => ({ key, field })));
    return [...groupBy(claims, ({ key }) => key)].flatMap(([key, [a, b]]) => {
      if (!a || !b || a.field === b.field) return [];
      const message = `the key ${quoted(key)} would be ${verb} both ${quoted(a.field.key)} and ${quoted(b.field.key)}. ${remedy}`;
      return [ruleProblem((a.field.key === key ? b : a).field.origin, message)];
    });
  };
  return [
    ...clashes("read for", 'Remove it from "aliases".', spellingsOf),
    ...clashes("written for", 'Choose another "writeKey".', (field) =>
      field.skip === "write" ? [] : [field.writeKey ?? field.key],
    ),
    ...fields.flatMap((field) => checkColumns(field, fields)),
  ];
}

function checkColumns(field: Field, siblings: readonly Field[]): Diagnostic[] {
  const table = unwrapNullable(field.shape);
  if (table.kind !== "table") return [];
  const first = String(table.columns[0]);
  const others = siblings
    .filter((other) => other !== field && !other.flatten && other.skip !== "read")
    .map((other) => other.key);
  const message = `"columns" starts at ${quoted(first)}, which is no field beside the rows.${didYouMean(first, others) || " Keep the columns as a field of this object."}`;
  return others.includes(first) ? [] : [ruleProblem(table.origin, message)];
}
