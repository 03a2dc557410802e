import type { Mismatch } from "../check/mismatch.js";
import { cached, distinctBy } from "../model/collections.js";
import type { Diagnostic } from "../model/diagnostic.js";
import type { Sample } from "../model/host.js";
import { ref, resolve, type Model, type TypeNames } from "../model/model.js";
import { sampleChecker, SampleReport } from "../report/sample-report.js";
import { isObjectSlice, type Evidence } from "./evidence.js";

/** New evidence waits for this many more finds, or this much more text, before types are inferred anew. */
const MAX_WAITING = 100;
const MAX_WAITING_BYTES = 1024 * 1024;

export interface FoldedType {
  readonly id: string;
  readonly name: string;
  readonly hasSchema: boolean;
  readonly evidence: Evidence;
}

interface BuiltModel {
  readonly model: Model;
  readonly names: TypeNames;
  readonly diagnostics: readonly Diagnostic[];
}

/** A sample that has joined the evidence, but not yet the model. */
interface Waiting {
  readonly sample: Sample;
  readonly isInEvidence: (mismatch: Mismatch) => boolean;
}

/** The same for a mismatch in every element of an array, or in every entry of a sliced map. */
function signature({ kind, path }: Mismatch, sample: Sample): string {
  const steps = isObjectSlice(sample) ? ["", ...path.slice(1)] : path;
  return `${kind} ${steps.map((step) => (typeof step === "number" ? "" : step)).join("\n")}`;
}

/** Whether any part of a value of this type fits it too, so that it can be checked in slices. */
function isPlainMap(model: Model, id: string): boolean {
  const root = resolve(model, ref(id));
  return root.kind === "map" && !root.checks?.length;
}

/**
 * Folds the samples that did not fit in memory into their types: each is checked against its type,
 * and one that shows something new joins the evidence. New evidence can also narrow a type, so the
 * samples before it are checked again. Memory grows with the types, not with the samples.
 */
export class Fold<Built extends BuiltModel> {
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
    this.stopSlicingNonMaps();
    this.scanAll();
    // A rule that matches nothing may be for one key of a map, in a slice that was not kept.
    const hasErrors = this.built.diagnostics.some(({ severity }) => severity === "error");
    if (hasErrors && this.stopSlicing(this.types)) this.scanAll();
    for (const type of this.types) {
      for (const sample of type.evidence.kept) {
        if (hasRules || type.hasSchema || sample.rounded.length > 0) this.check(type, sample);
      }
    }
  }

  private scanAll(): void {
    for (const type of this.types) this.unchecked.set(type, Infinity);
    for (const [type, count] of this.unchecked) {
      this.unchecked.delete(type);
      this.scan(type, count);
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
          isInEvidence: type.evidence.add(
            sample,
            distinctBy(unexplained, (each) => signature(each, sample)),
          ),
        });
      else this.report.add(this.built.model, type, sample, mismatches);
      if (waiting.length > 0) waited += sample.size;
      if (waiting.length < MAX_WAITING && waited < MAX_WAITING_BYTES) continue;
      if (!this.absorb(type, waiting, position)) return;
      [waiting, waited] = [[], 0];
    }
    if (waiting.length > 0) this.absorb(type, waiting, position);
  }

  private isNew(mismatch: Mismatch, sample: Sample): boolean {
    if (mismatch.kind === "error") return true;
    const isRounded = sample.rounded.some(({ path }) => path === mismatch.path);
    return !isRounded && !this.lasting.has(signature(mismatch, sample));
  }

  private rebuild(): void {
    this.built = this.build();
    this.checkers.clear();
  }

  /** True if there was such a type. Its samples are then read anew, and all have to be checked. */
  private stopSlicingNonMaps(): boolean {
    const types = this.types.filter(
      ({ id, evidence }) => evidence.slicesObjects && !isPlainMap(this.built.model, id),
    );
    if (this.stopSlicing(types)) this.stopSlicingNonMaps();
    return types.length > 0;
  }

  /** True if the model had to be built anew. */
  private stopSlicing(types: readonly FoldedType[]): boolean {
    const changed = types.filter(({ evidence }) => evidence.readObjectsWhole());
    if (changed.length > 0) this.rebuild();
    return changed.length > 0;
  }

  /**
   * False if reading on is no use: the samples must be read anew, or the new evidence still does
   * not fit, and then a rule is at fault.
   */
  private absorb(type: FoldedType, waiting: readonly Waiting[], position: number): boolean {
    this.rebuild();
    if (this.stopSlicingNonMaps()) {
      for (const each of this.types) this.unchecked.set(each, Infinity);
      return false;
    }
    for (const { sample, isInEvidence } of waiting) {
      const left = this.mismatchesOf(type, sample).filter(isInEvidence);
      for (const mismatch of left) this.lasting.add(signature(mismatch, sample));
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
