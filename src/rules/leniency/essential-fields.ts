import { isRequired, wireFieldsOf } from "../../model/fields.js";
import { listedValues } from "../../model/kinds.js";
import { unwrapNullable, type Model } from "../../model/model.js";
import type { Field, ObjectShape, Shape } from "../../model/shape.js";
import { fieldsToTag } from "../../model/tags.js";
import { shapesIn } from "../../model/traverse.js";
import { objectsOf } from "../../model/variants.js";

/** The fields that pick a union's member: tags, and required constants that tell members apart. */
export function findTagFields(model: Model): Set<Field> {
  const tags = new Set<Field>();
  for (const shape of shapesIn(model)) {
    if (shape.kind === "tagged") {
      for (const { field } of fieldsToTag(model, shape, shape).flat()) tags.add(field);
    }
    if (shape.kind !== "union") continue;
    const members = shape.members.map((member) => objectsOf(model, member));
    if (members.filter((objects) => objects.length > 0).length < 2) continue;
    for (const [index, objects] of members.entries()) {
      const rivals = members.filter((_, other) => other !== index).flat();
      for (const field of objects.flatMap((object) => wireFieldsOf(model, object)))
        if (rulesOutSome(model, field, rivals)) tags.add(field);
    }
  }
  return tags;
}

/** Tags, and the fields that other rules read: a table's columns and the key of `mergeBy`. */
export function findEssentialFields(model: Model): Set<Field> {
  const fields = findTagFields(model);
  const add = (among: readonly Field[], key: unknown): void => {
    for (const field of among) if (field.key === key) fields.add(field);
  };
  for (const shape of shapesIn(model)) {
    if (shape.kind === "array" && shape.mergeBy !== undefined)
      add(fieldsIn(model, shape.item), shape.mergeBy);
    for (const field of shape.kind === "object" ? shape.fields : []) {
      const table = unwrapNullable(field.shape);
      if (shape.kind === "object" && table.kind === "table") add(shape.fields, table.columns[0]);
    }
  }
  return fields;
}

function fieldsIn(model: Model, shape: Shape): Field[] {
  return objectsOf(model, shape).flatMap((object) => wireFieldsOf(model, object));
}

function rulesOutSome(model: Model, field: Field, rivals: readonly ObjectShape[]): boolean {
  const values = isRequired(field) ? listedValues(model, field.shape, "wire") : undefined;
  if (!values) return false;
  return rivals.some((rival) => {
    const theirs = wireFieldsOf(model, rival).find(({ key }) => key === field.key);
    if (!theirs) return values.length === 1;
    return listedValues(model, theirs.shape, "wire")?.every((value) => !values.includes(value));
  });
}
