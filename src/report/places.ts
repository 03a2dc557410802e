import { wireFieldsOf } from "../model/fields.js";
import type { JsonPath } from "../model/json.js";
import { alternativesOf, wireKinds } from "../model/kinds.js";
import type { Model, TypeNames } from "../model/model.js";
import type { Selector, Step } from "../model/selector.js";
import type { Shape } from "../model/shape.js";
import { edgesOf } from "../model/traverse.js";

export interface ModelPlace {
  /** The definition that it stands in. */
  readonly id: string;
  readonly selector: Selector;
  readonly shape: Shape;
  /** The shape is all that the selector selects, as against a member of it. */
  readonly isWhole: boolean;
}

/** Visits every shape of every definition, without following references. */
export function forEachPlace(
  model: Model,
  names: TypeNames,
  visit: (place: ModelPlace) => void,
): void {
  for (const { id, shape: whole } of model.definitions.values()) {
    const enter = (shape: Shape, selector: Selector, isWhole: boolean): void => {
      visit({ id, selector, shape, isWhole });
      for (const { shape: inner, step } of edgesOf(shape)) {
        if (step === undefined) enter(inner, selector, false);
        else enter(inner, { ...selector, steps: [...selector.steps, step] }, true);
      }
    };
    enter(whole, { start: names.get(id) ?? id, steps: [] }, true);
  }
}

/** A path with `null` for its indexes and map keys, the `slots` at its end, and the `shapes` that they may hold. */
export function generalize(
  model: Model,
  root: Shape,
  path: JsonPath,
): { steps: Step[]; slots: Shape[]; shapes: Shape[] } {
  const open = (shape: Shape, key: string | number | undefined): Shape[] =>
    alternativesOf(model, shape).flatMap((each) => {
      const isLoneValue =
        each.kind === "array" && each.form !== undefined && typeof key !== "number";
      return isLoneValue || ["nullSentinel", "upgraded", "embedded", "keyed"].includes(each.kind)
        ? edgesOf(each).flatMap((edge) => open(edge.shape, key))
        : [each];
    });
  let shapes = [root];
  const steps = path.map((key) => {
    const kind = typeof key === "number" ? "array" : "object";
    const holders = shapes
      .flatMap((shape) => open(shape, key))
      .filter((holder) => wireKinds(model, holder).includes(kind));
    const edges = holders.flatMap((holder) =>
      holder.kind === "object"
        ? [
            ...wireFieldsOf(model, holder).map((field) => ({
              step: field.key,
              shape: field.shape,
            })),
            ...(holder.extra ? edgesOf(holder.extra) : []),
          ]
        : edgesOf(holder),
    );
    const exact = edges.filter((edge) => edge.step === key);
    const each = exact.length > 0 ? [] : edges.filter((edge) => edge.step === null);
    shapes = [...exact, ...each].map((edge) => edge.shape);
    return each.length > 0 || (exact.length === 0 && typeof key === "number") ? null : key;
  });
  return { steps, slots: shapes, shapes: shapes.flatMap((shape) => open(shape, undefined)) };
}
