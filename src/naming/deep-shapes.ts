import { derivedId, ref, type Model } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import { edgesOf, mapChildren, rewrite } from "../model/traverse.js";

/** Deeper types overwhelm the compiler, and their mappers grow with the square of the depth. */
const MAX_NAMELESS_DEPTH = 8;

/** Gives every few levels of deeply nested arrays and maps a definition of their own. */
export function breakUpDeepShapes(model: Model): Model {
  const heightOf = (shape: Shape): number =>
    edgesOf(shape).reduce((most, edge) => Math.max(most, 1 + heightOf(edge.shape)), 0);
  const definitions = new Map(model.definitions);
  for (const owner of model.definitions.values()) {
    if (heightOf(owner.shape) <= MAX_NAMELESS_DEPTH + 1) continue;
    const hoist = (shape: Shape): Shape => {
      const isPlain = (shape.kind === "array" && !shape.form) || shape.kind === "map";
      if (!isPlain || heightOf(shape) < MAX_NAMELESS_DEPTH) return shape;
      const id = derivedId(owner.id, `level ${definitions.size}`);
      definitions.set(id, { id, shape, standsFor: [] });
      return ref(id);
    };
    definitions.set(owner.id, {
      ...owner,
      shape: mapChildren(owner.shape, (child) => rewrite(child, hoist)),
    });
  }
  return { ...model, definitions };
}
