import { Hints } from "../infer/hints.js";
import { inferTypes, type SampledType } from "../infer/infer.js";
import type { Json } from "../model/json.js";
import type { Definition, Model } from "../model/model.js";
import { isAnywhere, type PlacedRule } from "./placed.js";
import { applyRules, type Ruled, type RuleSetting } from "./rules.js";
import { steer } from "./steer.js";

/** Each round lets selectors start at the types that the last one revealed. */
const MAX_ROUNDS = 8;

/**
 * Infers the sampled types and applies the rules. Rules steer inference, and start at the names
 * that it yields, so the two take turns until neither has more to add.
 */
export function inferWithRules(
  types: readonly SampledType[],
  complete: (inferred: ReadonlyMap<string, Definition>) => Model,
  setting: RuleSetting,
): Ruled {
  const { rules } = setting;
  const hints = new Hints();
  const isShared = (placed: PlacedRule): boolean => {
    const { typeName } = placed.rule;
    return (
      isAnywhere(placed) ||
      types.some((type) => type.name === typeName) ||
      rules.some((other) => other !== placed && other.rule.typeName === typeName)
    );
  };
  const rootValues = (placed: PlacedRule): Json[][] =>
    types
      .filter((type) => isAnywhere(placed) || type.name === placed.selector.start)
      .map((type) => type.values);
  for (const placed of rules) steer(hints, placed, rootValues(placed), isShared(placed));

  for (let round = 1; ; round++) {
    const revision = hints.revision;
    const { definitions, instances } = inferTypes(types, hints);
    const ruled = applyRules(complete(definitions), setting);
    for (const placed of rules) {
      const roots = rootValues(placed);
      const values = (ruled.starts.get(placed) ?? []).flatMap((id) => instances.get(id) ?? []);
      // Once a rule has merged or reshaped the type, its name may be gone, and must be remembered.
      const mayLoseName =
        placed.selector.steps.length === 0 &&
        (placed.rule.as !== undefined ||
          placed.rule.tag !== undefined ||
          (placed.rule.typeName !== undefined && isShared(placed)));
      if (mayLoseName && roots.length === 0)
        for (const value of values) hints.add(value, "knownAs", placed.selector.start);
      const wrapsRoot =
        roots.length > 0 && placed.selector.steps.length === 0 && placed.rule.as === "list";
      steer(hints, placed, wrapsRoot ? roots : [...roots, values], isShared(placed));
    }
    if (hints.revision === revision || round === MAX_ROUNDS) return ruled;
  }
}
