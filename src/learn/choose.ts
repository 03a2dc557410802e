// Chooses the few payloads that teach a type something.
//
//   50 payloads that fit, and one with `closed_at: null`  ->  that one, with its long arrays cut down
//
// `redact.ts` then replaces their contents. For a type from a schema, `../report/accepting-rules.ts` finds rules.

import type { Mismatch } from "../check/mismatch.js";
import type { Generated } from "../generate/generate.js";
import { cached, distinctBy } from "../model/collections.js";
import type { Sample } from "../model/host.js";
import { kindOf, valueAtPath, type JsonPath } from "../model/json.js";
import { formatJsonPath } from "../model/selector.js";
import { generalize } from "../report/places.js";
import { sampleChecker } from "../report/sample-report.js";
import { excerptOf } from "./excerpt.js";
import { isSameModule, rootNamed, unlessRefused, type NewSample, type Trial } from "./trial.js";

/** For each type in one run. Past this, keys that are data are probably taken for fields. */
export const MAX_NEW_SAMPLES = 200;

/** A payload, and the type that it is to fit. */
export interface TypedPayload {
  readonly type: string;
  readonly sample: Sample;
}

export interface ChosenSamples {
  readonly samples: NewSample[];
  /** The types that reached `MAX_NEW_SAMPLES` with more to learn. */
  readonly unfinished: readonly string[];
}

/**
 * Holds only what it chooses, and calls `read` for each pass over the payloads. A new sample can
 * narrow a type, so they are read until a pass finds nothing.
 */
export async function chooseSamples(
  read: () => Iterable<TypedPayload>,
  trial: Trial,
  given: readonly NewSample[] = [],
): Promise<ChosenSamples> {
  const chooser = new Chooser(trial, given, await trial(given));
  for (let count = -1; count < chooser.chosen.length;) {
    count = chooser.chosen.length;
    for (const payload of read()) {
      const unexplained = chooser.unexplained(payload);
      if (unexplained.length > 0) await chooser.learn(payload, unexplained);
    }
  }
  return { samples: await chooser.withoutRedundant(), unfinished: [...chooser.unfinished] };
}

interface Signed extends Mismatch {
  /** Equal for mismatches that one sample would remove. */
  readonly signature: string;
}

class Chooser {
  chosen: NewSample[];
  readonly unfinished = new Set<string>();
  private readonly trial: Trial;
  private module: Generated;
  /** The signatures of mismatches that no sample removes, as where a rule is the cause. */
  private readonly lasting = new Set<string>();
  private readonly checkers = new WeakMap<Generated, Map<string, (sample: Sample) => Mismatch[]>>();

  constructor(trial: Trial, given: readonly NewSample[], module: Generated) {
    this.trial = trial;
    this.chosen = [...given];
    this.module = module;
  }

  unexplained(payload: TypedPayload): Signed[] {
    const found = this.mismatches(this.module, payload);
    // Such a payload could not be a sample, whatever else it shows.
    if (found.some(({ kind, signature }) => kind === "error" && this.lasting.has(signature)))
      return [];
    return found.filter(({ signature }) => !this.lasting.has(signature));
  }

  /** Adds as much of a payload as it takes for the whole of it to fit. */
  async learn(payload: TypedPayload, unexplained: readonly Signed[]): Promise<void> {
    const { type, sample } = payload;
    if (this.chosen.filter((each) => each.type === type).length >= MAX_NEW_SAMPLES) {
      this.unfinished.add(type);
      return;
    }
    const paths: JsonPath[] = [];
    const isShown = ({ path }: Mismatch): boolean =>
      paths.some((each) => formatJsonPath(each) === formatJsonPath(path));
    let [module, left] = [this.module, unexplained];
    let excerpt: NewSample | undefined;
    while (left.length > 0) {
      paths.push(...distinctBy(left, ({ signature }) => signature).map(({ path }) => path));
      const value = excerptOf(module.model, rootNamed(module, type), sample.value, paths);
      const tried = await unlessRefused(this.trial([...this.chosen, { type, value }]));
      if (!tried) return this.noteRefusal(left);
      [module, excerpt] = [tried, { type, value }];
      const found = this.mismatches(module, payload);
      for (const { signature } of found.filter(isShown)) this.lasting.add(signature);
      left = found.filter(({ signature }) => !this.lasting.has(signature));
    }
    if (!excerpt || isSameModule(module, this.module)) return;
    this.chosen.push(excerpt);
    this.module = module;
  }

  /** Leaves out each sample that later ones have made needless. */
  async withoutRedundant(): Promise<NewSample[]> {
    for (const sample of this.chosen.slice(0, -1)) {
      const others = this.chosen.filter((each) => each !== sample);
      const module = await unlessRefused(this.trial(others));
      if (module && isSameModule(module, this.module)) this.chosen = others;
    }
    return this.chosen;
  }

  /** Only a rule refuses a sample, so the mismatches that a rule raised are the likely cause. */
  private noteRefusal(mismatches: readonly Signed[]): void {
    const ruled = mismatches.filter(({ origin }) => origin !== undefined);
    for (const { signature } of ruled.length > 0 ? ruled : mismatches) this.lasting.add(signature);
  }

  private mismatches(module: Generated, { type, sample }: TypedPayload): Signed[] {
    const root = rootNamed(module, type);
    const byType = cached(
      this.checkers,
      module,
      () => new Map<string, (sample: Sample) => Mismatch[]>(),
    );
    const check = cached(byType, type, () => sampleChecker(module, root.id, { isUpToDate: true }));
    return check(sample).map((mismatch) => {
      const { steps } = generalize(module.model, root, mismatch.path);
      const value = valueAtPath(sample.value, mismatch.path);
      const found = value === undefined ? "nothing" : kindOf(value);
      return {
        ...mismatch,
        signature: `${type} ${mismatch.kind} ${formatJsonPath(steps)} ${found}`,
      };
    });
  }
}
