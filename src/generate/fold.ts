import type { Mismatch } from "../check/mismatch.js";
import { cached, distinctBy } from "../model/collections.js";
import type { Sample } from "../model/host.js";
import type { Model, TypeNames } from "../model/model.js";
import { sampleChecker, SampleReport } from "../report/sample-report.js";
import type { Evidence } from "./evidence.js";

/** New evidence waits for this many more finds, or this much more text, before types are inferred anew. */
const MAX_WAITING = 100;
const MAX_WAITING_BYTES = 1024 * 1024;

export interface FoldedType {
  readonly id: string;
  readonly name: string;
  readonly hasSchema: boolean;
  readonly evidence: Evidence;
}

/** A sample that has joined the evidence, but not yet the model. */
interface Waiting {
  readonly sample: Sample;
  readonly isInEvidence: (mismatch: Mismatch) => boolean;
}

const signature = ({ kind, path }: Mismatch): string =>
  `${kind} ${path.map((step) => (typeof step === "number" ? "" : step)).join("\n")}`;

/**
 * Folds the samples that did not fit in memory into their types: each is checked against its type,
 * and one that shows something new joins the evidence. New evidence can also narrow a type, so the
 * samples before it are checked again. Memory grows with the types, not with the samples.
 */
export class Fold<Built extends { readonly model: Model; readonly names: TypeNames }> {
  built: Built;
  readonly report = new SampleReport();
  private readonly types: readonly FoldedType[];
  private readonly build: () => Built;
  /** How many of each type's further samples have yet to be checked against the current model. */
  private readonly unchecked = new Map<FoldedType, number>();
  /** Losses that more evidence did not remove. */
  private readonly lasting = new Set<string>();

  private readonly checkers = new Map<FoldedType, (sample: Sample) => Mismatch[]>();

  constructor(types: readonly FoldedType[], build: () => Built) {
    this.types = types;
    this.build = build;
    this.built = build();
  }

  /** Without rules or a schema, the samples that inference has read fit by construction. */
  run(hasRules: boolean): void {
    for (const type of this.types) this.unchecked.set(type, Infinity);
    for (const [type, count] of this.unchecked) {
      this.unchecked.delete(type);
      this.scan(type, count);
    }
    for (const type of this.types) {
      for (const sample of type.evidence.kept) {
        if (hasRules || type.hasSchema || sample.rounded.length > 0) this.check(type, sample);
      }
    }
  }

  private check(type: FoldedType, sample: Sample): void {
    this.report.add(this.built.model, type, sample, this.mismatchesOf(type, sample));
  }

  /** The user's code is never run here. Samples that a type was inferred from need no upgrade. */
  private mismatchesOf(type: FoldedType, sample: Sample): Mismatch[] {
    const create = (): ((sample: Sample) => Mismatch[]) =>
      sampleChecker(this.built, type.id, { isUpToDate: !type.hasSchema });
    return cached(this.checkers, type, create)(sample);
  }

  private scan(type: FoldedType, count: number): void {
    let waiting: Waiting[] = [];
    let [position, waited] = [0, 0];
    for (const sample of type.evidence.rest()) {
      if (position++ >= count && waiting.length === 0 && !this.unchecked.has(type)) break;
      const mismatches = this.mismatchesOf(type, sample);
      const unexplained = type.hasSchema
        ? []
        : mismatches.filter((each) => this.isNew(each, sample));
      if (unexplained.length > 0)
        waiting.push({
          sample,
          isInEvidence: type.evidence.add(sample, distinctBy(unexplained, signature)),
        });
      else this.report.add(this.built.model, type, sample, mismatches);
      if (waiting.length > 0) waited += sample.size;
      if (waiting.length < MAX_WAITING && waited < MAX_WAITING_BYTES) continue;
      if (!this.absorb(type, waiting, position)) return;
      [waiting, waited] = [[], 0];
    }
    if (waiting.length > 0) this.absorb(type, waiting, position);
  }

  private isNew(mismatch: Mismatch, { rounded }: Sample): boolean {
    if (mismatch.kind === "error") return true;
    return (
      !this.lasting.has(signature(mismatch)) && !rounded.some(({ path }) => path === mismatch.path)
    );
  }

  /** False if the new evidence still does not fit: then a rule is at fault, and reading on is no use. */
  private absorb(type: FoldedType, waiting: readonly Waiting[], position: number): boolean {
    this.built = this.build();
    this.checkers.clear();
    for (const { sample, isInEvidence } of waiting) {
      const left = this.mismatchesOf(type, sample).filter(isInEvidence);
      for (const mismatch of left) this.lasting.add(signature(mismatch));
      if (!left.some((mismatch) => mismatch.kind === "error")) continue;
      this.check(type, sample);
      this.unchecked.clear();
      return false;
    }
    for (const other of this.types)
      if (!other.hasSchema) this.unchecked.set(other, other === type ? position : Infinity);
    return true;
  }
}
