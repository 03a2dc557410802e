// `tolerant: true` makes every field optional that nothing depends on:
//
//   { type: "join"; joined: number }   ->   { type: "join"; joined?: number }
//
// It runs after naming, so that turning it on renames no type.

import { isRepeatedKey, type Model } from "../../model/model.js";
import type { Field, Shape } from "../../model/shape.js";
import { containsTest, mapDefinitions, shapesIn } from "../../model/traverse.js";
import { chooseBest } from "./best-member.js";
import { findEssentialFields } from "./essential-fields.js";
import { type NamedModel, readDefinitions, separateWritten } from "./written-types.js";

export function makeTolerant(given: NamedModel): NamedModel {
  const { model, names } = separateWritten(given);
  return { model: tolerateWhatIsRead(model), names };
}

function tolerateWhatIsRead(model: Model): Model {
  const essential = findEssentialFields(model);
  const fallbacks = new Set(
    shapesIn(model).map((each) => each.kind === "tagged" && each.fallback?.id),
  );
  const read = readDefinitions(model);
  const dropping = (shape: Shape): Shape =>
    shape.kind === "array" ? { ...shape, dropInvalid: true } : shape;
  const tolerate = (field: Field): Field => {
    if (essential.has(field) || field.essential || field.tentative || field.skip === "read")
      return field;
    // A repeated key is never absent, so only its occurrences can be left out.
    return isRepeatedKey(field.shape)
      ? { ...field, shape: dropping(field.shape) }
      : { ...field, tolerant: true };
  };
  const tolerant = mapDefinitions(model, ({ id, shape }) => {
    if (shape.kind !== "object" || fallbacks.has(id) || !read.has(id)) return shape;
    const { fields, extra } = shape;
    const canFail = extra && (extra.value.kind !== "unknown" || extra.value.checks);
    return {
      ...shape,
      fields: fields.map(tolerate),
      extra: canFail ? { ...extra, dropInvalid: true } : extra,
    };
  });
  // With optional fields, a value may fit members that it did not fit before.
  const isTolerant = containsTest(
    tolerant,
    (each) => each.kind === "object" && each.fields.some((field) => field.tolerant),
  );
  return chooseBest(
    tolerant,
    (union) => union.choice !== "all" && union.choice !== "keys" && isTolerant(union),
  );
}
