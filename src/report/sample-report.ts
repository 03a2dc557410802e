import { checkerFor } from "../check/checker.js";
import { KEEP_DIGITS, roundedMessage, type Mismatch } from "../check/mismatch.js";
import type { ProgramOptions } from "../check/program.js";
import { formatPlace, notice, problem, type Diagnostic, type Place } from "../model/diagnostic.js";
import type { Sample } from "../model/host.js";
import { ruledOutAt } from "../model/implied-types.js";
import { kindOf, valueAtPath } from "../model/json.js";
import { wireKinds } from "../model/kinds.js";
import { ref, resolve, type Model, type TypeNames } from "../model/model.js";
import { formatJsonPath, formatRule, formatSelector } from "../model/selector.js";
import { listed } from "../model/text.js";
import { generalize } from "./places.js";

/** Errors that repeat, or pass this number, are not listed. */
const MAX_ERRORS = 20;
const MAX_RULES = 5;

/** Ends a message about a value that probably means "none". */
const NULL_SENTINEL = /found (?:"(?:\W*|n\/?a|null|none|never|unknown|[0\W]+)"|0|-1|false)$/i;

interface ReportedType {
  readonly id: string;
  readonly name: string;
  readonly hasSchema: boolean;
}

interface Loss {
  readonly selector: string;
  readonly place: Place;
  readonly remedy: string | undefined;
}

/** Finds what a sample has that its type refuses or loses. Paths are relative to the sample's value. */
export function sampleChecker(
  named: { readonly model: Model; readonly names: TypeNames },
  root: string,
  options?: ProgramOptions,
): (sample: Sample) => Mismatch[] {
  const { model } = named;
  const whole = resolve(model, ref(root));
  const checkWhole = checkerFor(named, ref(root), options);
  // What a schema says of the whole array cannot be checked on a slice of it.
  const checkSlice =
    whole.kind === "array"
      ? checkerFor(named, { ...whole, checks: undefined }, options)
      : checkWhole;
  return (sample) => {
    const rounded = sample.rounded.flatMap(({ path, text }): Mismatch[] => {
      const kinds = generalize(model, ref(root), path).shapes.map((each) => each.kind);
      const remedy = kinds.includes("number") ? KEEP_DIGITS : undefined;
      const isLost = remedy !== undefined || kinds.includes("unknown");
      return isLost ? [{ kind: "lostDigits", path, message: roundedMessage(text), remedy }] : [];
    });
    return [...(sample.sliceStart === undefined ? checkWhole : checkSlice)(sample), ...rounded];
  };
}

/** The path of a mismatch within its whole file. */
export function pathInFile({ path }: Mismatch, { sliceStart }: Sample): Mismatch["path"] {
  return sliceStart === undefined || typeof path[0] !== "number"
    ? path
    : path.with(0, path[0] + sliceStart);
}

/** Collects what samples show to be wrong with their types, or lost by them. */
export class SampleReport {
  private readonly errors = new Map<string, Diagnostic>();
  private readonly losses = {
    leftOut: new Map<string, Loss>(),
    unknownKey: new Map<string, Loss>(),
    lostDigits: new Map<string, Loss>(),
  };

  add(model: Model, type: ReportedType, sample: Sample, mismatches: readonly Mismatch[]): void {
    for (const mismatch of mismatches) {
      const { kind, path, remedy } = mismatch;
      if (kind === "firstValue" || (kind === "unknownKey" && !type.hasSchema)) continue;
      const selector = formatSelector({
        start: type.name,
        steps: generalize(model, ref(type.id), path).steps,
      });
      const seen = kind === "error" ? this.errors : this.losses[kind];
      if (seen.has(selector) || seen.size >= MAX_ERRORS) continue;
      if (kind === "error")
        this.errors.set(
          selector,
          impliedMisfit(model, type, sample, mismatch) ?? misfit(type, sample, mismatch),
        );
      else this.losses[kind].set(selector, { selector, remedy, place: sample.locate(path) });
    }
  }

  diagnostics(): Diagnostic[] {
    const digits = [...this.losses.lostDigits.values()];
    const places = (losses: readonly Loss[]): string =>
      listed(
        losses.map(({ selector }) => selector),
        "and",
      );
    const rules = (losses: readonly Loss[]): string =>
      losses
        .slice(0, MAX_RULES)
        .map(({ selector, remedy = "" }) => `\n  ${formatRule(selector, remedy)}`)
        .join("");
    return [
      ...this.errors.values(),
      ...noticeOf(
        [...this.losses.leftOut.values()],
        (losses) =>
          `The samples do not fit their type at ${places(losses)}, so those values are left out. "codegen verify" on the samples says why.`,
      ),
      ...noticeOf(
        [...this.losses.unknownKey.values()],
        (losses) =>
          `The schema does not declare ${places(losses)}, so they are dropped. Declare them, or set "unknownKeys: keep".`,
      ),
      ...noticeOf(
        digits.filter(({ remedy }) => remedy !== undefined),
        (losses) =>
          `Values with more digits than a double or a Date keeps. To keep them all, add to "rules":${rules(losses)}`,
      ),
      ...noticeOf(
        digits.filter(({ remedy }) => remedy === undefined),
        (losses) =>
          `Numbers without a type are read as doubles, so digits are lost at ${places(losses)}. To keep them, give those places a type.`,
      ),
    ];
  }
}

function noticeOf(
  losses: readonly Loss[],
  describe: (losses: readonly Loss[]) => string,
): Diagnostic[] {
  return losses[0] ? [notice(describe(losses), losses[0].place)] : [];
}

/** The error for a value that the standard admits, and that only `impliedTypes` refuses. */
function impliedMisfit(
  model: Model,
  { id, name }: ReportedType,
  sample: Sample,
  mismatch: Mismatch,
): Diagnostic | undefined {
  const { path, message } = mismatch;
  const value = valueAtPath(sample.value, path);
  const { steps, slots } = generalize(model, ref(id), path);
  const kinds = slots
    .flatMap((slot) => ruledOutAt(model, slot))
    .flatMap((other) => wireKinds(model, other));
  if (value === undefined || !kinds.includes(kindOf(value))) return undefined;
  const rule = formatRule(formatSelector({ start: name, steps }), "impliedTypes: false");
  return problem(
    `The sample does not fit ${name}. ${formatJsonPath(pathInFile(mismatch, sample))}: ${message}. The schema has no "type" here, so "impliedTypes" supplies one. Correct the sample, or add to "rules":\n  ${rule}`,
    sample.locate(path),
  );
}

function misfit({ name, hasSchema }: ReportedType, sample: Sample, mismatch: Mismatch): Diagnostic {
  const { origin, path, message } = mismatch;
  const place = sample.locate(path);
  const fault = `${formatJsonPath(pathInFile(mismatch, sample))}: ${message}`;
  if (!origin)
    return problem(
      `The sample does not fit ${name}. ${fault}. Correct the sample, or its ${hasSchema ? "schema" : "rules"}.`,
      place,
    );
  const where = origin.place ? `${formatPlace(place)} has` : "It has";
  const hint = NULL_SENTINEL.test(message) ? ' "nullValues" reads such a value as null.' : "";
  return problem(
    `${origin.selector}: a sample does not fit this rule. ${where} ${fault}. Change the rule, or the sample.${hint}`,
    origin.place ?? place,
  );
}
