// What the decoders of a tolerant module call. A field that does not fit is read as undefined, and
// `compact` then removes it. Plain values have a helper each, which is as fast as a strict one.

import { arrayOf } from "../arrays.js";
import { maybe, validArray } from "../dropping.js";
import { mismatch, type PathKey } from "../errors.js";
import { own } from "../json.js";
import { inAnyCase, keysMatching, keysOtherThan, recordOf } from "../records.js";
import { ifFits, valueCount, type UnionDecoders } from "../unions.js";
import { isOneOf, nullableOf, spellChoices } from "../values.js";
import { inspection, note, stepInto, withoutInspection } from "./inspection.js";

/** How many values have been left out so far. */
export let leftOutCount = 0;

/** Leaves a value out, and lists it if an inspection is running. */
export function leaveOut(expected: string, found: unknown, key: PathKey): undefined {
  leftOutCount++;
  if (inspection) note(mismatch(expected, found, key));
  return undefined;
}

export function countLeftOut(count: number): void {
  leftOutCount += count;
}

/** Reads a value during an inspection. Problems inside it are listed, but fatal only to the value. */
export function inspectMaybe<T>(
  value: unknown,
  key: PathKey,
  decode: (value: unknown) => T,
): T | undefined {
  const fatal = inspection?.fatal ?? [];
  const start = fatal.length;
  const result = stepInto(key, value, decode);
  if (fatal.length === start) return value === undefined ? leaveOut("a value", value, key) : result;
  fatal.length = start;
  leftOutCount++;
  return undefined;
}

export function maybeString(value: unknown, key: PathKey): string | undefined {
  return typeof value === "string" ? value : leaveOut("a string", value, key);
}

export function maybeNumber(value: unknown, key: PathKey): number | undefined {
  return typeof value === "number" ? value : leaveOut("a number", value, key);
}

export function maybeInteger(value: unknown, key: PathKey): number | undefined {
  return Number.isInteger(value) ? (value as number) : leaveOut("an integer", value, key);
}

export function maybeBoolean(value: unknown, key: PathKey): boolean | undefined {
  return typeof value === "boolean" ? value : leaveOut("a boolean", value, key);
}

export function maybeStringOrNull(value: unknown, key: PathKey): string | null | undefined {
  if (typeof value === "string") return value;
  return value === null ? null : leaveOut("a string or null", value, key);
}

export function maybeNumberOrNull(value: unknown, key: PathKey): number | null | undefined {
  if (typeof value === "number") return value;
  return value === null ? null : leaveOut("a number or null", value, key);
}

export function maybeIntegerOrNull(value: unknown, key: PathKey): number | null | undefined {
  if (Number.isInteger(value)) return value as number;
  return value === null ? null : leaveOut("an integer or null", value, key);
}

export function maybeBooleanOrNull(value: unknown, key: PathKey): boolean | null | undefined {
  if (typeof value === "boolean") return value;
  return value === null ? null : leaveOut("a boolean or null", value, key);
}

export function maybePresent(value: unknown, key: PathKey): unknown {
  return value !== undefined ? value : leaveOut("a value", value, key);
}

export function maybeLiteral<const T>(value: unknown, key: PathKey, expected: T): T | undefined {
  return value === expected ? expected : leaveOut(JSON.stringify(expected), value, key);
}

export function maybeOneOf<const T>(
  value: unknown,
  key: PathKey,
  allowed: readonly T[],
): T | undefined {
  return isOneOf(value, allowed) ? (value as T) : leaveOut(spellChoices(allowed), value, key);
}

export function maybeArray<T>(
  value: unknown,
  key: PathKey,
  decode: (item: unknown) => T,
): T[] | undefined {
  return maybe(value, key, (items) => arrayOf(items, decode));
}

export function maybeValidArray<T>(
  value: unknown,
  key: PathKey,
  decode: (item: unknown) => T,
): T[] | undefined {
  return maybe(value, key, (items) => validArray(items, undefined, decode));
}

export function maybeRecord<T>(
  value: unknown,
  key: PathKey,
  decode: (item: unknown) => T,
): Record<string, T> | undefined {
  return maybe(value, key, (source) => recordOf(source, decode));
}

export function maybeNullable<T>(
  value: unknown,
  key: PathKey,
  decode: (value: unknown) => T,
): T | null | undefined {
  return value === null ? null : maybe(value, key, (given) => nullableOf(given, decode));
}

/** A field with a default gets it for a value that is left out, as for an absent one. */
export function orDefault<T>(value: T | undefined, fallback: T): T {
  return value === undefined ? fallback : value;
}

/** An object in which the fields that were left out are still there, as undefined. */
export type WithGaps<T> = { -readonly [Name in keyof T]: T[Name] | undefined };

/** Removes the fields that were left out. `start` is `leftOutCount` from before they were read. */
export function compact<T extends object>(start: number, value: WithGaps<NoInfer<T>>): T {
  const fields: Record<string, unknown> = value;
  if (leftOutCount !== start) {
    for (const name in fields) if (fields[name] === undefined) delete fields[name];
  }
  return value as T;
}

/** The keys of an object that no field has a value for. `read` has each field's value by its key. */
export function unreadKeys(
  json: Record<string, unknown>,
  read: Record<string, unknown>,
): Record<string, unknown> {
  return keysMatching(json, (name) => own(read, name) === undefined);
}

export function unreadKeysInAnyCase(
  json: Record<string, unknown>,
  read: Record<string, unknown>,
): Record<string, unknown> {
  const known = Object.keys(read).filter((name) => read[name] !== undefined);
  return keysOtherThan(json, inAnyCase(json, known));
}

/**
 * With every field optional, a value fits many members of a union. This narrows them to the one that
 * keeps most and, if they are to be merged, those that leave nothing out.
 */
export function closestMembers<T>(
  value: unknown,
  extraName: string | undefined,
  areMerged: boolean,
  decoders: UnionDecoders<T>,
): UnionDecoders<T> {
  if (Object.values(decoders).filter(Boolean).length < 2) return decoders;
  const start = leftOutCount;
  const trials = Object.entries(decoders).flatMap(([name, decode]) => {
    const result = decode ? withoutInspection(() => ifFits(value, undefined, decode)) : undefined;
    const leftOut = leftOutCount - start;
    leftOutCount = start;
    return result === undefined
      ? []
      : [{ name, result, leftOut, size: valueCount(result, extraName) }];
  });
  if (trials.length === 0) return decoders;
  const [best] = [...trials].sort((a, b) => b.size - a.size || a.leftOut - b.leftOut);
  const closest: UnionDecoders<T> = {};
  for (const trial of trials.filter((each) => each === best || (areMerged && each.leftOut === 0))) {
    const reuse = (): T => {
      leftOutCount += trial.leftOut;
      return trial.result;
    };
    // An inspection reads the value again, to list what is left out.
    closest[trial.name] = inspection ? (decoders[trial.name] ?? false) : reuse;
  }
  return closest;
}
