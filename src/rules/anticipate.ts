import { alternativesOf } from "../model/kinds.js";
import type { Shape } from "../model/shape.js";
import { mapChildren } from "../model/traverse.js";
import { detached, mergeAttachments } from "./attached.js";
import { copyOf, overwrite, type Draft } from "./draft.js";
import { asList, asTuple } from "./transforms/collections.js";
import { asMap } from "./transforms/maps.js";
import { mapNonNull } from "./transforms/nulls.js";
import { RuleError, Scene } from "./transforms/scene.js";

/**
 * Gives a value the elements or positions that its `as` will give it, so that a selector can step
 * into them. Inference has done so for samples already.
 */
export function anticipate(draft: Draft, value: Shape): void {
  for (const shape of new Set([value, ...alternativesOf(draft, value)])) {
    try {
      const reshaped = reshape(draft, shape);
      if (reshaped) overwrite(shape, mapChildren(reshaped, copyOf));
    } catch (error) {
      // It is reported when the rule acts.
      if (!(error instanceof RuleError)) throw error;
    }
  }
}

function reshape(draft: Draft, shape: Shape): Shape | undefined {
  const { as, fixed, fields } = mergeAttachments(shape, []).rule;
  if (as === undefined) return undefined;
  const scene = new Scene(draft.definitions, new Map(), {}, new Map());
  const bare = detached({ ...shape });
  if (shape.kind === "object")
    return as === "map" || as === "entries" ? asMap(scene, bare, fixed) : undefined;
  if (as === "tuple" && shape.kind === "array") return asTuple(scene, bare, fields);
  if (as === "repeated") return asList(scene, bare, as);
  return as === "list" ? mapNonNull(scene, bare, (core) => asList(scene, core, as)) : undefined;
}
