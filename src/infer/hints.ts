import { append, cached } from "../model/collections.js";
import { isJsonObject, ownValue, type Json, type JsonObject } from "../model/json.js";
import type { TableShape } from "../model/shape.js";
import { pascal, singular } from "../model/words.js";

export type Container = JsonObject | Json[];

/** What the rules say about an object or array in the samples. */
export interface Hint {
  as?: "map" | "object" | "array" | "tuple" | "union" | undefined;
  tag?: string | false | undefined;
  /** A rule on it, such as `naming`, applies to fixed keys alone. */
  needsFields?: boolean | undefined;
  /** Keys that must be fields, even if they look like map keys. */
  readonly fixed: Set<string>;
  /** Names that selectors use for its type. */
  readonly knownAs: Set<string>;
  /** Selectors that pass through it. Objects merge only if they have the same ones. */
  readonly apart: Set<string>;
  /** A `typeName` that it shares with other objects, which makes them one type. */
  label?: string | undefined;
}

/** Content to infer from instead of a sample value, such as the parsed form of embedded JSON. */
export type Reading =
  | { readonly form: "list" | "repeated"; readonly content: Json[] }
  | { readonly form: "sentinel"; readonly content: [] }
  | { readonly form: "embedded"; readonly content: [Json] }
  | {
      readonly form: "table";
      readonly content: JsonObject[];
      readonly columns: TableShape["columns"];
    };

const blank = (): Hint => ({ fixed: new Set(), knownAs: new Set(), apart: new Set() });
const NO_HINT = blank();

/** Hints are keyed by sample value, so they stay valid whichever types are inferred. */
export class Hints {
  /** Grows with every new hint and every renaming of keys. */
  revision = 0;
  private hasNewHints = false;
  /** The entries of each respelled object as they were at the last `takeChanges`. */
  private readonly respelled = new Map<JsonObject, readonly [string, Json][]>();
  private readonly missingTypes = new Set<string>();
  private readonly marks = new Map<Container, Hint>();
  private readonly readings = new Map<Container, Map<string | number, Reading>>();

  /** Notes type names that selectors start at, and that no type has. Returns whether any is new. */
  addMissingTypes(names: readonly string[]): boolean {
    const { size } = this.missingTypes;
    for (const name of names) this.missingTypes.add(name);
    return this.missingTypes.size > size;
  }

  /** Whether a record under this key could be one of the missing types. */
  mayBeMissingType(key: string): boolean {
    return [...this.missingTypes].some(
      (name) => name.endsWith(pascal(key)) || name.endsWith(pascal(singular(key))),
    );
  }

  set<K extends "as" | "tag" | "label" | "needsFields">(
    value: Container,
    key: K,
    setting: Hint[K],
  ): void {
    const hint = cached(this.marks, value, blank);
    if (hint[key] !== undefined) return;
    hint[key] = setting;
    this.noteHint();
  }

  add(value: Container, key: "fixed" | "knownAs" | "apart", entry: string): void {
    const entries = cached(this.marks, value, blank)[key];
    if (!entries.has(entry)) this.noteHint();
    entries.add(entry);
  }

  read(holder: Container, key: string | number, reading: () => Reading | undefined): void {
    const made = this.readingAt(holder, key) ? undefined : reading();
    if (!made) return;
    cached(this.readings, holder, () => new Map()).set(key, made);
    this.noteHint();
  }

  noteRenamed(object: JsonObject, formerEntries: readonly [string, Json][]): void {
    cached(this.respelled, object, () => formerEntries);
    this.revision++;
  }

  /** Whether anything changed since the last call. A key renamed and renamed back is no change. */
  takeChanges(): boolean {
    const hasChanged =
      this.hasNewHints ||
      [...this.respelled].some(([object, former]) =>
        former.some(([key, value]) => ownValue(object, key) !== value),
      );
    this.hasNewHints = false;
    this.respelled.clear();
    return hasChanged;
  }

  private noteHint(): void {
    this.hasNewHints = true;
    this.revision++;
  }

  get hasReadings(): boolean {
    return this.readings.size > 0;
  }

  readingAt(holder: Container, key: string | number): Reading | undefined {
    return this.hasReadings ? this.readings.get(holder)?.get(key) : undefined;
  }

  /** The objects that each `typeName` was given to. */
  labelled(): Map<string, JsonObject[]> {
    const labelled = new Map<string, JsonObject[]>();
    for (const [value, { label }] of this.marks)
      if (label !== undefined && isJsonObject(value)) append(labelled, label, value);
    return labelled;
  }

  /** The combined hints of these values. */
  of(values: readonly Container[]): Hint {
    if (this.marks.size === 0) return NO_HINT;
    const merged = blank();
    for (const value of values) {
      const hint = this.marks.get(value);
      if (!hint) continue;
      merged.as ??= hint.as;
      merged.tag ??= hint.tag;
      merged.label ??= hint.label;
      merged.needsFields ??= hint.needsFields;
      for (const key of ["fixed", "knownAs", "apart"] as const)
        hint[key].forEach((entry) => merged[key].add(entry));
    }
    return merged;
  }
}
