import type { Mismatch } from "../../check/mismatch.js";
import type { Diagnostic, Place } from "../../model/diagnostic.js";
import type { Sample } from "../../model/host.js";
import { ref } from "../../model/model.js";
import { formatJsonPath } from "../../model/selector.js";
import { acceptingRuleFor, ruleText } from "../../report/accepting-rules.js";
import { generalize } from "../../report/places.js";
import { pathInFile } from "../../report/sample-report.js";
import type { VerifiedType } from "./find-type.js";

/** Mismatches of one kind and cause at one path. The message is that of the first. */
export interface MismatchGroup {
  readonly kind: Mismatch["kind"];
  /** With `[*]` for indexes and map keys. */
  readonly path: string;
  count: number;
  readonly message: string;
  readonly first: Partial<Place> & { readonly path: string };
  /** For a type from a schema, the rule that would accept it. */
  readonly rule?: string | undefined;
}

/** For each kind. Keys that are data would otherwise fill the memory. */
const MAX_GROUPS = 1000;

/** Counts what is wrong with payloads, in memory that does not grow with them. */
export class Tally {
  payloads = 0;
  refused = 0;
  readonly counts = { error: 0, leftOut: 0, unknownKey: 0, lostDigits: 0, firstValue: 0 };
  private readonly byKind = {
    error: new Map<string, MismatchGroup>(),
    leftOut: new Map<string, MismatchGroup>(),
    unknownKey: new Map<string, MismatchGroup>(),
    lostDigits: new Map<string, MismatchGroup>(),
    firstValue: new Map<string, MismatchGroup>(),
  };
  private readonly target: VerifiedType;
  private isLastRefused = false;

  constructor(target: VerifiedType) {
    this.target = target;
  }

  get groups(): MismatchGroup[] {
    return Object.values(this.byKind).flatMap((groups) => [...groups.values()]);
  }

  /** How many mismatches are in no group. */
  get unlisted(): number {
    const all = Object.values(this.counts).reduce((sum, count) => sum + count);
    return this.groups.reduce((left, { count }) => left - count, all);
  }

  add(sample: Sample, mismatches: readonly Mismatch[]): void {
    // The later slices of a long array belong to the same payload.
    if (!sample.sliceStart) this.startPayload();
    const { model, id, sampledAs } = this.target;
    for (const mismatch of mismatches) {
      const { steps } = generalize(model, ref(id), mismatch.path);
      this.note(mismatch, formatJsonPath(steps), () => {
        const path = formatJsonPath(pathInFile(mismatch, sample));
        const accepting =
          sampledAs === undefined
            ? acceptingRuleFor(this.target, sample.value, mismatch)
            : undefined;
        return {
          first: { ...sample.locate(mismatch.path), path },
          rule: accepting && ruleText(accepting),
        };
      });
    }
  }

  /** The generated parser refuses text that is not JSON, at `$`. */
  addMalformed({ message, file, line, column }: Diagnostic, isInsidePayload: boolean): void {
    if (!isInsidePayload) this.startPayload();
    this.note({ kind: "error", message }, "$", () => ({
      first: { file, line, column, path: "$" },
    }));
  }

  private startPayload(): void {
    this.payloads++;
    this.isLastRefused = false;
  }

  private note(
    { kind, message }: Pick<Mismatch, "kind" | "message">,
    path: string,
    describe: () => Pick<MismatchGroup, "first" | "rule">,
  ): void {
    this.counts[kind]++;
    if (kind === "error" && !this.isLastRefused) {
      this.refused++;
      this.isLastRefused = true;
    }
    const groups = this.byKind[kind];
    const key = `${path}\n${withoutValues(message)}`;
    const group = groups.get(key);
    if (group) group.count++;
    else if (groups.size < MAX_GROUPS)
      groups.set(key, { kind, path, count: 1, message, ...describe() });
  }
}

/** Messages that differ only in the value that was found have one cause. */
function withoutValues(message: string): string {
  if (!/^expected |^a new /.test(message)) return "";
  return message.replace(/"(?:[^"\\]|\\.)*"/g, '""').replace(/-?\d[\d.e+-]*|true|false/g, "0");
}
