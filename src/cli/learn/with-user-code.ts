// Generating never runs the user's converters and upgrades, so what they say of a sample is asked here.

import { isDeepStrictEqual } from "node:util";
import type { Generated } from "../../generate/generate.js";
import { sampleText } from "../../json/write.js";
import type { TypedPayload } from "../../learn/choose.js";
import { sampleOf } from "../../learn/sample-of.js";
import { rootNamed, type NewSample } from "../../learn/trial.js";
import { sum } from "../../model/collections.js";
import type { Sample } from "../../model/host.js";
import { libraries } from "../../project/package-files.js";
import { sampleChecker } from "../../report/sample-report.js";
import { loadUserCode, userExportsOf } from "../verify/user-code.js";

export interface UserCodeChecks {
  /** Samples must be in the current form, which an upgrade leaves as it is. */
  readonly isInCurrentForm: (payload: TypedPayload) => boolean;
  readonly countRefusedValues: (samples: readonly NewSample[]) => number;
}

type Run = (sample: Sample) => { readonly refused: number; readonly isUpgraded: boolean };

export async function userCodeChecks(
  module: Generated,
  types: readonly string[],
): Promise<UserCodeChecks> {
  const runs = new Map<string, Run | undefined>();
  for (const type of types) runs.set(type, await runOf(module, rootNamed(module, type).id));
  const refusedIn = ({ type, value }: NewSample): number => {
    const run = runs.get(type);
    const sample = run && sampleOf(sampleText(value), libraries);
    return run && sample ? run(sample).refused : 0;
  };
  return {
    isInCurrentForm: ({ type, sample }) => !runs.get(type)?.(sample).isUpgraded,
    countRefusedValues: (samples) => sum(samples.map(refusedIn)),
  };
}

/** Undefined for a type that uses no code of the user's. */
async function runOf(module: Generated, root: string): Promise<Run | undefined> {
  if (userExportsOf(module.model, root).length === 0) return undefined;
  const exported = await loadUserCode(module.model, root);
  let isUpgraded = false;
  const watched =
    (upgrade: (json: unknown) => unknown) =>
    (json: unknown): unknown => {
      const upgraded = upgrade(structuredClone(json));
      isUpgraded ||= !isDeepStrictEqual(upgraded, structuredClone(json));
      return upgraded;
    };
  const check = sampleChecker(module, root, {
    userCode: (imported) => {
      const code = exported(imported);
      return isUpgrade(code) ? watched(code) : code;
    },
  });
  return (sample) => {
    isUpgraded = false;
    const refused = check(sample).filter(({ kind }) => kind === "error" || kind === "leftOut");
    return { refused: refused.length, isUpgraded };
  };
}

/** A class with static methods is a function too, but a converter. */
function isUpgrade(code: unknown): code is (json: unknown) => unknown {
  return typeof code === "function" && !("decode" in code);
}
