import { append } from "../model/collections.js";
import { REPEATS, type Json, type JsonObject } from "../model/json.js";
import { Hints, type Container, type Reading } from "./hints.js";
import { Profile } from "./profile.js";

/** The values at one place, apart from those that a rule says to read in another way. */
export interface Column {
  readonly profile: Profile;
  /** The others, by their form. */
  readonly readings: readonly (readonly Reading[])[];
  /** A key stood here several times in one object. */
  readonly hasRepeats: boolean;
}

type Visit = (holder: Container, key: string | number, value: Json) => void;

/** The values of a key. The profile's own child serves if it can, since much is known of it. */
export function columnOfKey(hints: Hints, profile: Profile, key: string): Column {
  if (!hints.hasReadings && !profile.hasRepeats) return plain(profile.child(key));
  return columnOfEntries(hints, profile.objects, () => [key]);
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

export function columnOfItems(hints: Hints, profile: Profile): Column {
  if (!hints.hasReadings) return plain(profile.items);
  return gather(hints, (visit) => {
    for (const array of profile.arrays) array.forEach((value, index) => visit(array, index, value));
  });
}

export function columnOfPosition(hints: Hints, arrays: readonly Json[][], index: number): Column {
  return gather(hints, (visit) => {
    for (const array of arrays) if (index < array.length) visit(array, index, array[index] as Json);
  });
}

function plain(profile: Profile): Column {
  return { profile, readings: [], hasRepeats: false };
}

function gather(hints: Hints, visitAll: (visit: Visit) => void): Column {
  const values: Json[] = [];
  const readings = new Map<Reading["form"], Reading[]>();
  let hasRepeats = false;
  visitAll((holder, key, value) => {
    const reading = hints.readingAt(holder, key);
    if (reading) return append(readings, reading.form, reading);
    values.push(value);
    hasRepeats ||= !Array.isArray(holder) && holder[REPEATS]?.has(String(key)) === true;
  });
  return { profile: new Profile(values), readings: [...readings.values()], hasRepeats };
}
