import { distinct } from "../model/collections.js";
import { wireFieldsOf } from "../model/fields.js";
import type { JsonPath } from "../model/json.js";
import { alternativesOf, wireKinds } from "../model/kinds.js";
import type { Model, TypeNames } from "../model/model.js";
import type { Selector, Step } from "../model/selector.js";
import type { Shape } from "../model/shape.js";
import { edgesOf } from "../model/traverse.js";

export interface ShapeSite {
  /** The definition that it stands in. */
  readonly id: string;
  readonly selector: Selector;
  readonly shape: Shape;
  /** False for a member of a union or the like, which shares the selector of its parent. */
  readonly isWhole: boolean;
}

/** Visits every shape of every definition, without following references. */
export function forEachSite(
  model: Model,
  names: TypeNames,
  visit: (site: ShapeSite) => void,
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

/**
 * Follows a payload's path through the model: `lines[3].qty` gives the `steps` `lines[*].qty`.
 * `slots` are the shapes declared there, and `shapes` are their members, with wrappers removed.
 */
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
  const wireEdges = (holder: Shape): ReturnType<typeof edgesOf> => {
    if (holder.kind !== "object") return edgesOf(holder);
    const fields = wireFieldsOf(model, holder).map(({ key, shape }) => ({ step: key, shape }));
    return [...fields, ...(holder.extra ? edgesOf(holder.extra) : [])];
  };
  let shapes = [root];
  const steps = path.map((key) => {
    const kind = typeof key === "number" ? "array" : "object";
    // Variants of a recursive union lead to the same shapes, which would multiply at each level.
    const holders = distinct(shapes.flatMap((shape) => open(shape, key))).filter((holder) =>
      wireKinds(model, holder).includes(kind),
    );
    const edges = holders.flatMap(wireEdges);
    const exact = edges.filter((edge) => edge.step === key);
    const each = exact.length > 0 ? [] : edges.filter((edge) => edge.step === null);
    shapes = [...exact, ...each].map((edge) => edge.shape);
    return each.length > 0 || (exact.length === 0 && typeof key === "number") ? null : key;
  });
  return {
    steps,
    slots: shapes,
    shapes: distinct(shapes.flatMap((shape) => open(shape, undefined))),
  };
}
