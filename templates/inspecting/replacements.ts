// Each of these replaces the helper of its name, and calls that helper when no inspection is running.

import { each as eachOrThrow } from "../arrays.js";
import {
  MappingError,
  masked,
  mismatch,
  nested as nestedOrThrow,
  secret as secretOrThrow,
  within,
  type PathKey,
} from "../errors.js";
import { stepsOf, type StandardResult, type StandardSchema } from "../extras.js";
import { isObject, put } from "../json.js";
import { eachValue as eachValueOrThrow, unknownKeyError } from "../records.js";
import { atCells as atCellsOrThrow, movedToCell } from "../tables.js";
import {
  canDecode as canDecodeAtOnce,
  firstMatch,
  ifFits as ifFitsAtOnce,
  matchMembers as matchMembersAtOnce,
  memoized as memoizedAlways,
  type UnionDecoders,
} from "../unions.js";
import { guarded as guardedOrThrow } from "../user-code.js";
import { mentioningNull, nullable as nullableOrThrow } from "../values.js";
import { goOnAfter, inspection, report, stepInto, withoutInspection } from "./inspection.js";
import { inspected } from "./results.js";
import { closestMembers, countLeftOut, inspectMaybe, leftOutCount } from "./tolerance.js";

export function fail(expected: string, found: unknown, key?: PathKey): never {
  return goOnAfter(mismatch(expected, found, key));
}

export function failKey(name: string): never {
  return goOnAfter(unknownKeyError(name));
}

export function object(value: unknown, key?: PathKey): Record<string, unknown> {
  if (isObject(value)) return value;
  // Without a key, fields are about to be read, and each would be reported as missing.
  if (key === undefined) throw mismatch("an object", value);
  report(mismatch("an object", value, key));
  return {};
}

export function nested<From, To>(value: From, key: PathKey, map: (value: From) => To): To {
  return inspection ? stepInto(key, value, map) : nestedOrThrow(value, key, map);
}

export function nullable<T>(value: unknown, key: PathKey, decode: (value: unknown) => T): T | null {
  if (!inspection || value === null) return nullableOrThrow(value, key, decode);
  return stepInto(key, decode, (read) => stepInto(mentioningNull, value, read));
}

export function each<From, To>(
  items: readonly From[],
  key: PathKey,
  map: (item: From) => To,
): To[] {
  if (!inspection) return eachOrThrow(items, key, map);
  return stepInto(key, map, (read) =>
    Array.from(items, (item, index) => stepInto(index, item, read)),
  );
}

export function eachValue<From, To>(
  source: Readonly<Record<string, From>>,
  key: PathKey,
  map: (item: From) => To,
): Record<string, To> {
  if (!inspection) return eachValueOrThrow(source, key, map);
  const items: Readonly<Record<string, unknown>> = source;
  return stepInto(key, map, (read) => {
    const result: Record<string, To> = {};
    for (const name of Object.keys(source))
      put(result, name, stepInto(name, items[name] as From, read));
    return result;
  });
}

export function secret<T>(map: () => T): T {
  return inspection ? stepInto(masked, undefined, map) : secretOrThrow(map);
}

export function atCells<T>(columns: readonly string[], map: () => T): T {
  if (!inspection) return atCellsOrThrow(columns, map);
  return stepInto((error) => movedToCell(columns, error), undefined, map);
}

export function guarded<T>(key: PathKey, run: () => T): T {
  try {
    return withoutInspection(() => guardedOrThrow(key, run));
  } catch (error) {
    // Without a key, the result may be read further, as that of an upgrade is.
    if (key === undefined) throw error;
    return goOnAfter(error);
  }
}

export function matchMembers(
  value: unknown,
  expected: string,
  decoders: UnionDecoders<unknown>,
  limit: number = Infinity,
): Map<string, unknown> {
  if (!inspection) return matchMembersAtOnce(value, expected, decoders, limit);
  // A sole candidate is inspected even if it does not fit, so that all its problems are listed.
  const isSole = Object.values(decoders).filter(Boolean).length === 1;
  const fitting = isSole
    ? undefined
    : withoutInspection(() => matchMembersAtOnce(value, expected, decoders, limit));
  const matches = new Map<string, unknown>();
  for (const [name, decode] of Object.entries(decoders)) {
    if (decode && (fitting?.has(name) ?? true)) matches.set(name, decode(value));
  }
  return matches;
}

export function canDecode(value: unknown, decode: (value: unknown) => unknown): boolean {
  return withoutInspection(() => canDecodeAtOnce(value, decode));
}

export function ifFits<T>(
  value: unknown,
  key: PathKey,
  decode: (value: unknown) => T,
): T | undefined {
  if (!inspection) return ifFitsAtOnce(value, key, decode);
  return canDecode(value, decode) ? nested(value, key, decode) : undefined;
}

export function memoized<T>(key: unknown, value: unknown, run: () => T): T {
  // A saved result would not repeat its problems, so an inspection takes a key of its own.
  const [result, leftOut] = memoizedAlways(inspection ? {} : key, value, () => {
    const start = leftOutCount;
    const outcome = [run(), leftOutCount - start] as const;
    countLeftOut(-outcome[1]);
    return outcome;
  });
  countLeftOut(leftOut);
  return result;
}

export function maybe<T>(
  value: unknown,
  key: PathKey,
  decode: (value: unknown) => T,
): T | undefined {
  if (inspection) return inspectMaybe(value, key, decode);
  try {
    if (value !== undefined) return decode(value);
  } catch (error) {
    if (!(within(key, error) instanceof MappingError)) throw error;
  }
  countLeftOut(1);
  return undefined;
}

export function bestMatch<T>(
  value: unknown,
  expected: string,
  extraName: string | undefined,
  decoders: UnionDecoders<T>,
): T {
  return firstMatch<T>(value, expected, closestMembers<T>(value, extraName, false, decoders));
}

export function standardSchema<T>(decode: (json: unknown) => T): StandardSchema<T> {
  const validate = (json: unknown): StandardResult<T> => {
    const result = inspected(json, decode);
    if ("value" in result) return { value: result.value };
    return {
      issues: result.problems.map(({ problem, path }) => ({
        message: problem,
        path: stepsOf(path),
      })),
    };
  };
  return { "~standard": { version: 1, vendor: "mapper-codegen", validate } };
}
