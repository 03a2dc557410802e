import { append } from "../model/collections.js";
import { REPEATS, type Json, type JsonObject } from "../model/json.js";
import type { Container, Hints, Reading } from "./hints.js";

/** The values at one place, apart from those that a rule says to read in another way. */
export class Column {
  readonly values: Json[] = [];
  readonly readings = new Map<Reading["form"], Reading[]>();
  /** A key stood here several times in one object. */
  hasRepeats = false;
  private readonly hints: Hints;

  constructor(hints: Hints) {
    this.hints = hints;
  }

  addItems(arrays: readonly Json[][]): this {
    for (const array of arrays) array.forEach((value, index) => this.add(array, index, value));
    return this;
  }

  addPosition(arrays: readonly Json[][], index: number): this {
    for (const array of arrays)
      if (index < array.length) this.add(array, index, array[index] as Json);
    return this;
  }

  addKey(object: JsonObject, key: string): void {
    if (object[REPEATS]?.has(key) && !this.hints.readingAt(object, key)) this.hasRepeats = true;
    this.add(object, key, object[key] as Json);
  }

  private add(holder: Container, key: string | number, value: Json): void {
    const reading = this.hints.readingAt(holder, key);
    if (reading) append(this.readings, reading.form, reading);
    else this.values.push(value);
  }
}
