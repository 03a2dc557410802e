import type { Mismatch } from "../check/mismatch.js";
import { findMismatches } from "../check/shapes.js";
import type { CheckOptions } from "../check/walker.js";
import { formatPlace, notice, problem, type Diagnostic, type Place } from "../model/diagnostic.js";
import type { Sample } from "../model/host.js";
import { ref, resolve, type Model } from "../model/model.js";
import { formatJsonPath, formatRule, formatSelector } from "../model/selector.js";
import { listed } from "../model/text.js";
import { generalize } from "./places.js";

/** Errors that repeat, or pass this number, are not listed. */
const MOST_ERRORS = 20;
const MOST_RULES = 5;

/** What a sample has that its type refuses or loses. Paths are relative to the sample's value. */
export function mismatchesOf(
  model: Model,
  root: string,
  sample: Sample,
  options?: CheckOptions,
): Mismatch[] {
  const whole = resolve(model, ref(root));
  // What a schema says of the whole array cannot be checked on a slice of it.
  const shape =
    sample.sliceStart !== undefined && whole.kind === "array"
      ? { ...whole, checks: undefined }
      : ref(root);
  const rounded = sample.rounded.filter(({ path }) =>
    generalize(model, shape, path).shapes.some(
      (each) => each.kind === "number" || each.kind === "unknown",
    ),
  );
  return [
    ...findMismatches(model, shape, sample.value, options),
    ...rounded.map(({ path, text }): Mismatch => ({
      kind: "lostDigits",
      path,
      message: `${text} is read as ${Number(text)}`,
    })),
  ];
}

/** The path of a mismatch within its whole file. */
export function pathInFile({ path }: Mismatch, { sliceStart }: Sample): Mismatch["path"] {
  return sliceStart === undefined || path.length === 0
    ? path
    : path.with(0, Number(path[0]) + sliceStart);
}

/** Collects what samples show to be wrong with their types, or lost by them. */
export class SampleReport {
  private readonly errors = new Map<string, Diagnostic>();
  private readonly losses = {
    unknownKey: new Map<string, Place>(),
    lostDigits: new Map<string, Place>(),
  };

  add(
    model: Model,
    type: { id: string; name: string; hasSchema: boolean },
    sample: Sample,
    mismatches: readonly Mismatch[],
  ): void {
    for (const mismatch of mismatches) {
      const { kind, path, origin } = mismatch;
      if (kind === "firstValue" || (kind === "unknownKey" && !type.hasSchema)) continue;
      const selector = formatSelector({
        start: type.name,
        steps: generalize(model, ref(type.id), path).steps,
      });
      const seen = kind === "error" ? this.errors : this.losses[kind];
      if (seen.has(selector) || seen.size >= MOST_ERRORS) continue;
      const place = sample.locate(path);
      if (kind !== "error") {
        this.losses[kind].set(selector, place);
        continue;
      }
      const fault = `${formatJsonPath(pathInFile(mismatch, sample))}: ${mismatch.message}`;
      const remedy =
        'Change the rule, or the sample. "nullValues" reads stand-ins such as "" as null.';
      this.errors.set(
        selector,
        origin
          ? problem(
              `${origin.selector}: a sample does not fit this rule. ${formatPlace(place)} has ${fault}. ${remedy}`,
              origin.place ?? place,
            )
          : problem(
              `The sample does not fit ${type.name}. ${fault}. Correct the sample, or its ${type.hasSchema ? "schema" : "rules"}.`,
              place,
            ),
      );
    }
  }

  diagnostics(): Diagnostic[] {
    const { unknownKey, lostDigits } = this.losses;
    const [keyPlace] = unknownKey.values();
    const [digitsPlace] = lostDigits.values();
    const rules = [...lostDigits.keys()]
      .slice(0, MOST_RULES)
      .map((selector) => `  ${formatRule(selector, "convert: decimal")}`);
    return [
      ...this.errors.values(),
      ...(keyPlace
        ? [
            notice(
              `The schema does not declare ${listed([...unknownKey.keys()], "and")}, so they are dropped. Declare them, or set "unknownKeys: keep".`,
              keyPlace,
            ),
          ]
        : []),
      ...(digitsPlace
        ? [
            notice(
              `Numbers with more digits than a double keeps. To keep them all, add to "rules":\n${rules.join("\n")}`,
              digitsPlace,
            ),
          ]
        : []),
    ];
  }
}
