import { cached } from "../model/collections.js";
import type { Json, JsonObject } from "../model/json.js";
import type { TableShape } from "../model/shape.js";

export type Container = JsonObject | Json[];

/** What rules have said of an object or array in the samples. */
export interface Hint {
  as?: "map" | "object" | "array" | "tuple" | "union" | undefined;
  tag?: string | false | undefined;
  /** Keys that are fields, however they look. */
  readonly fixed: Set<string>;
  /** Names by which rules know its type. */
  readonly knownAs: Set<string>;
  /** Rules that hold below it and not below its look-alikes. */
  readonly apart: Set<string>;
  /** The name of the one type that it and others must be. */
  label?: string | undefined;
}

/** A value that is inferred from something other than itself. */
export type Reading =
  | { readonly form: "list" | "repeated"; readonly content: Json[] }
  | { readonly form: "embedded"; readonly content: [Json] }
  | {
      readonly form: "table";
      readonly content: JsonObject[];
      readonly columns: TableShape["columns"];
    };

const blank = (): Hint => ({ fixed: new Set(), knownAs: new Set(), apart: new Set() });
const NO_HINT = blank();

/** Marks on the sample values themselves, which hold whatever types inference makes of them. */
export class Hints {
  /** Grows with every new mark. */
  revision = 0;
  private readonly marks = new Map<Container, Hint>();
  private readonly readings = new Map<Container, Map<string | number, Reading>>();

  set<K extends "as" | "tag" | "label">(value: Container, key: K, setting: Hint[K]): void {
    const hint = cached(this.marks, value, blank);
    if (hint[key] !== undefined) return;
    hint[key] = setting;
    this.revision++;
  }

  add(value: Container, key: "fixed" | "knownAs" | "apart", entry: string): void {
    const entries = cached(this.marks, value, blank)[key];
    if (!entries.has(entry)) this.revision++;
    entries.add(entry);
  }

  read(holder: Container, key: string | number, reading: () => Reading | undefined): void {
    const made = this.readingAt(holder, key) ? undefined : reading();
    if (!made) return;
    cached(this.readings, holder, () => new Map()).set(key, made);
    this.revision++;
  }

  get hasReadings(): boolean {
    return this.readings.size > 0;
  }

  readingAt(holder: Container, key: string | number): Reading | undefined {
    return this.hasReadings ? this.readings.get(holder)?.get(key) : undefined;
  }

  labelled(): [Container, string][] {
    return [...this.marks].flatMap(([value, { label }]) =>
      label === undefined ? [] : [[value, label] as [Container, string]],
    );
  }

  /** All that has been said of any of these values. */
  of(values: readonly Container[]): Hint {
    if (this.marks.size === 0) return NO_HINT;
    const merged = blank();
    for (const value of values) {
      const hint = this.marks.get(value);
      if (!hint) continue;
      merged.as ??= hint.as;
      merged.tag ??= hint.tag;
      merged.label ??= hint.label;
      for (const key of ["fixed", "knownAs", "apart"] as const)
        hint[key].forEach((entry) => merged[key].add(entry));
    }
    return merged;
  }
}
