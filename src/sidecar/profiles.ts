import { ANYWHERE, parseSelector } from "../model/selector.js";
import type { Profile } from "../model/writing.js";
import type { Settings } from "./sidecar-spec.js";

export function profilesOf({ profiles = {} }: Settings): Profile[] {
  return Object.entries(profiles).map(([name, { keys, rules = {} }]) => ({
    name,
    keys,
    maskedKeys: Object.entries(rules).flatMap(([text, { mask }]) => {
      const { start, steps = [] } = parseSelector(text) ?? {};
      return mask && start === ANYWHERE && steps.length === 1 ? [String(steps[0])] : [];
    }),
  }));
}
