import { append } from "../model/collections.js";
import { REPEATS, type Json, type JsonObject } from "../model/json.js";
import type { Container, Hints, Reading } from "./hints.js";
import { ValueStats } from "./value-stats.js";

/** The values at one site. Those that a rule reads in another form are kept in `readings`. */
export interface Column {
  readonly stats: ValueStats;
  /** Values read as a list, a table or embedded JSON, grouped by that form. */
  readonly readings: readonly (readonly Reading[])[];
  /** Some object had this key more than once. */
  readonly hasRepeats: boolean;
}

type Visit = (holder: Container, key: string | number, value: Json) => void;

/** The values of a key. Reuses the cached child statistics where no rule changes how it is read. */
export function columnOfKey(hints: Hints, stats: ValueStats, key: string): Column {
  if (!hints.hasReadings && !stats.hasRepeats) return plain(stats.child(key));
  return columnOfEntries(hints, stats.objects, () => [key]);
}

/** The values of all keys but the `fixed` ones, object by object. */
export function columnOfMap(hints: Hints, stats: ValueStats, fixed: ReadonlySet<string>): Column {
  const isPlain = !hints.hasReadings && !stats.hasRepeats && fixed.size === 0;
  if (isPlain && stats.objects.length === 1) return plain(stats.entries);
  return columnOfEntries(hints, stats.objects, (object) =>
    Object.keys(object).filter((key) => !fixed.has(key)),
  );
}

export function columnOfEntries(
  hints: Hints,
  objects: readonly JsonObject[],
  keysOf: (object: JsonObject) => readonly string[],
): Column {
  return gather(hints, (visit) => {
    for (const object of objects)
      for (const key of keysOf(object))
        if (Object.hasOwn(object, key)) visit(object, key, object[key] as Json);
  });
}

export function columnOfItems(hints: Hints, stats: ValueStats): Column {
  if (!hints.hasReadings) return plain(stats.items);
  return gather(hints, (visit) => {
    for (const array of stats.arrays) array.forEach((value, index) => visit(array, index, value));
  });
}

export function columnOfPosition(hints: Hints, arrays: readonly Json[][], index: number): Column {
  return gather(hints, (visit) => {
    for (const array of arrays) if (index < array.length) visit(array, index, array[index] as Json);
  });
}

function plain(stats: ValueStats): Column {
  return { stats, readings: [], hasRepeats: false };
}

function gather(hints: Hints, visitAll: (visit: Visit) => void): Column {
  const values: Json[] = [];
  const readings = new Map<Reading["form"], Reading[]>();
  let hasRepeats = false;
  visitAll((holder, key, value) => {
    const reading = hints.readingAt(holder, key);
    if (reading?.form === "sentinel") return;
    if (reading) return append(readings, reading.form, reading);
    values.push(value);
    hasRepeats ||= !Array.isArray(holder) && holder[REPEATS]?.has(String(key)) === true;
  });
  return { stats: new ValueStats(values), readings: [...readings.values()], hasRepeats };
}
