// `pick: [id]` keeps only some fields of an object, and the types that they reach:
//
//   { id: number; buyer: Buyer }   ->   { id: number }

import { isHidden, spellingsOf } from "../../model/fields.js";
import type { Model } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { containsTest, mapDefinitions, prune } from "../../model/traverse.js";
import type { Settings } from "../../sidecar/sidecar-spec.js";
import { chooseBest } from "./best-member.js";
import { findEssentialFields } from "./essential-fields.js";

/** Removes the fields that `pick` has marked, except those that a union or another rule reads. */
export function removeUnpicked(model: Model, { unknownKeys }: Settings): Model {
  const isPicked = (shape: Shape): boolean =>
    shape.kind === "object" && shape.fields.some((field) => field.unpicked);
  if (![...model.definitions.values()].some(({ shape }) => isPicked(shape))) return model;

  // The fields that told the members of a `oneOf` apart may be gone.
  const holdsPicked = containsTest(model, isPicked);
  const relaxed = chooseBest(model, (union) => union.choice === "only" && holdsPicked(union));
  const hidesValues = containsTest(
    model,
    (each) => each.kind === "object" && each.fields.some(isHidden),
  );
  const essential = findEssentialFields(relaxed);
  const picked = mapDefinitions(relaxed, ({ shape }) => {
    if (shape.kind !== "object" || !isPicked(shape)) return shape;
    const removed = shape.fields.filter((field) => field.unpicked && !essential.has(field));
    const fields = shape.fields
      .filter((field) => !removed.includes(field))
      .map((field) => ({ ...field, unpicked: undefined }));
    // Unless they can be kept, the keys stay known, so that they are neither refused nor reported.
    // A value that a profile hides is never kept, since `extra` is written in every form.
    const isKept = shape.extra
      ? shape.extra.value.kind === "unknown"
      : (shape.unknownKeys ?? unknownKeys) === "keep";
    const skipped = [
      ...(shape.skipped ?? []),
      ...removed
        .filter((field) => !isKept || isHidden(field) || hidesValues(field.shape))
        .flatMap(spellingsOf),
    ];
    return { ...shape, fields, skipped, inherits: undefined, checks: undefined };
  });
  return prune(picked);
}
