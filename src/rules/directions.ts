import { problem, type Diagnostic } from "../model/diagnostic.js";
import type { Directions, Model, TypeNames } from "../model/model.js";
import type { Config } from "../sidecar/read.js";

/** Settles each root's mappers: as its rule says, or else those that its side and the setting allow. */
export function withDirections(
  { model, names }: { readonly model: Model; readonly names: TypeNames },
  { settings, locate }: Config,
  diagnostics: Diagnostic[],
): Model {
  const roots = new Set(model.roots);
  const definitions = new Map(model.definitions);
  for (const definition of model.definitions.values()) {
    const { id, directions, side } = definition;
    if (directions !== undefined && !roots.has(id)) {
      const message = `${names.get(id)} has no functions of its own, so "directions" does not apply. Give it to a type that the sidecar lists.`;
      diagnostics.push(problem(message, locate("rules", names.get(id) ?? "")));
    }
    if (roots.has(id))
      definitions.set(id, {
        ...definition,
        directions: directions ?? common(side, settings.directions),
      });
  }
  return { ...model, definitions };
}

function common(a: Directions = "both", b: Directions = "both"): Directions {
  if (a === "both" || b === "both") return a === "both" ? b : a;
  return a === b ? a : "none";
}
