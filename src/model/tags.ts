// Where the tag of a union stands: in each variant, or in an object nested in it.

import { wireFieldsOf } from "./fields.js";
import type { Scalar } from "./json.js";
import type { Definitions } from "./model.js";
import { parsePath } from "./selector.js";
import type { Field, ObjectShape, Shape, TaggedShape } from "./shape.js";
import { objectsOf } from "./variants.js";

export type TagPlace = Pick<TaggedShape, "key" | "within">;

/** A field with its object, which holds `ignoreCase` and `naming`. */
export interface OwnedField {
  readonly owner: ObjectShape;
  readonly field: Field;
}

/** Reads the value of a `tag` rule. A key that exists as it is written wins over a path. */
export function parseTag(text: string, hasKey: (key: string) => boolean): TagPlace {
  const steps = hasKey(text) ? undefined : parsePath(text);
  const key = steps?.at(-1);
  if (typeof key !== "string" || !steps?.every((step) => typeof step === "string"))
    return { key: text };
  return steps.length > 1 ? { key, within: steps.slice(0, -1) } : { key };
}

/** The keys that lead from a variant to its tag. */
export function tagPath({ key, within = [] }: TagPlace): string[] {
  return [...within, key];
}

/** For each key of the tag's path, the fields that read it in the objects that `shape` may be. */
export function fieldsToTag(model: Definitions, place: TagPlace, shape: Shape): OwnedField[][] {
  let shapes = [shape];
  return tagPath(place).map((key) => {
    const found = shapes
      .flatMap((each) => objectsOf(model, each))
      .flatMap((owner) =>
        wireFieldsOf(model, owner)
          .filter((field) => field.key === key)
          .map((field) => ({ owner, field })),
      );
    shapes = found.map(({ field }) => field.shape);
    return found;
  });
}

/** The fields that hold the tag itself. */
export function tagFieldsIn(model: Definitions, place: TagPlace, shape: Shape): OwnedField[] {
  return fieldsToTag(model, place, shape).at(-1) ?? [];
}

/** The first variant's tag field, which has the tag's name and `aliases`. */
export function tagFieldOf(model: Definitions, shape: TaggedShape): OwnedField | undefined {
  return tagFieldsIn(model, shape, shape)[0];
}

export function listedTags({ variants }: TaggedShape): Scalar[] {
  return variants.flatMap((variant) => variant.tags);
}

export function hasDefaultVariant({ variants }: TaggedShape): boolean {
  return variants.some((variant) => variant.isDefault);
}

/** Whether every variant has the tag among its own keys. */
export function hasPlainTag({ within, variants }: TaggedShape): boolean {
  return !within && !variants.some((variant) => variant.untagged);
}
