// Trimming can reveal more to trim, as when variants no longer share a base and so no longer share
// its reads. So it repeats in memory, and a second run of the command finds nothing.

import { present } from "../../model/collections.js";
import type { Diagnostic } from "../../model/diagnostic.js";
import { withEdits } from "../../project/edited-host.js";
import type { ProjectHost } from "../../project/host.js";
import { emptyUsage, type UsedModule } from "../../project/trim/usage.js";
import { configWithEdits } from "../edits.js";
import { mapAll } from "../outcome.js";
import { merged, planTrim, type Plan, type Target } from "./plan.js";

export interface Trimming {
  readonly plans: readonly Plan[];
  /** The type errors that the plans would add to the user's code. */
  readonly errors: readonly Diagnostic[];
}

export async function trimAll(
  host: ProjectHost,
  targets: readonly Target[],
  tsconfigs: readonly string[],
): Promise<Trimming> {
  const { userCodeLoader } = await import("../../project/trim/analysis.js");
  const load = userCodeLoader(tsconfigs);
  const original = load(targets.map(usedModule));
  original.findUsage();
  let plans = await mapAll(targets, (target) => planTrim(host, target));

  // Each round takes keys from a `pick` or adds one, so this ends.
  for (let latest = plans; latest.some(({ rules }) => rules.length > 0);) {
    const edits = plans.flatMap((plan) => plan.edits);
    const next = plans.map(({ target: { sidecar }, trimmed }) => ({
      sidecar,
      config: configWithEdits(host, sidecar, edits),
      module: trimmed,
      usage: emptyUsage(),
    }));
    const code = load(next.map(usedModule));
    const errors = code.errorsSince(original);
    if (errors.length > 0) return { plans, errors };
    code.findUsage();
    latest = await mapAll(next, (target) => planTrim(withEdits(host, edits), target));
    plans = plans.map((plan, index) => followedBy(plan, present(latest[index], "plan")));
  }
  return { plans, errors: [] };
}

function usedModule({ module: { files, names }, usage }: Target): UsedModule {
  return { files, types: new Set(names.values()), usage };
}

function followedBy(plan: Plan, { rules, edits, trimmed }: Plan): Plan {
  return rules.length === 0
    ? plan
    : { ...plan, rules: merged([...plan.rules, ...rules]), edits, trimmed };
}
