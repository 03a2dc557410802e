import type { Model } from "../../model/model.js";
import type { UnionShape } from "../../model/shape.js";
import { mapDefinitions, rewrite } from "../../model/traverse.js";

/** Lets some untagged unions read a value as the member that keeps most of it. */
export function chooseBest(model: Model, applies: (union: UnionShape) => boolean): Model {
  return mapDefinitions(model, ({ shape }) =>
    rewrite(shape, (each) =>
      each.kind === "union" && applies(each) ? { ...each, choice: "best" } : each,
    ),
  );
}
