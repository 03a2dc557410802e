import { distinctBy } from "./collections.js";
import { wireKinds } from "./kinds.js";
import { definitionOf, withChecks, type Definitions } from "./model.js";
import type { Shape } from "./shape.js";

/** One shape for each JSON kind that a site refuses only because its type is implied. */
export function ruledOutAt(model: Definitions, shape: Shape): Shape[] {
  const others = ruledOutBy(model, shape);
  const read = others.length > 0 ? wireKinds(model, shape) : [];
  return distinctBy(others, (other) => other.kind).filter(
    (other) => !wireKinds(model, other).some((kind) => read.includes(kind)),
  );
}

function ruledOutBy(model: Definitions, shape: Shape): readonly Shape[] {
  if (shape.ruledOut) return shape.ruledOut;
  if (shape.kind !== "ref" && shape.kind !== "union") return [];
  const inner = shape.kind === "ref" ? [definitionOf(model, shape.id).shape] : shape.members;
  const lists = inner.map((each) => ruledOutBy(model, each)).filter((list) => list.length > 0);
  // The standard refuses what several members of a `oneOf` admit.
  if (shape.kind === "union" && shape.choice === "only" && lists.length > 1) return [];
  return lists.flat().map((other) => withChecks(other, shape.checks));
}
