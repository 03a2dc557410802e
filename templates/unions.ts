import { fail, MappingError, mismatch, nested, within, type PathKey } from "./errors.js";
import { hasOwn, isObject, isPlainObject, put, type Json } from "./json.js";
import { isEmpty, keysOtherThan } from "./records.js";

/** The decoders of a union's members, by name. `false` marks one that a key or tag rules out. */
export type UnionDecoders<T> = Record<string, false | ((value: unknown) => NoInfer<T>)>;

/** Reads a value as each member that it fits, up to `limit` of them. Throws if it fits none. */
export function matchMembers(
  value: unknown,
  expected: string,
  decoders: UnionDecoders<unknown>,
  limit: number = Infinity,
): Map<string, unknown> {
  const matches = new Map<string, unknown>();
  const errors: MappingError[] = [];
  for (const [name, decode] of Object.entries(decoders)) {
    try {
      if (decode && matches.size < limit) matches.set(name, decode(value));
    } catch (error) {
      if (!(error instanceof MappingError)) throw error;
      errors.push(error);
    }
  }
  if (matches.size > 0) return matches;
  throw likeliestError(errors) ?? mismatch(expected, value);
}

/** The error of the member that got furthest, unless another stopped at the same place. */
export function likeliestError(errors: readonly MappingError[]): MappingError | undefined {
  const depth = (error: MappingError): number => error.path.split(/[.[]/).length;
  const [best, ...others] = [...errors].sort((a, b) => depth(b) - depth(a));
  const isDisputed = others.some(
    ({ path, problem }) => path === best?.path && problem !== best.problem,
  );
  return isDisputed ? undefined : best;
}

export function firstMatch<T>(value: unknown, expected: string, decoders: UnionDecoders<T>): T {
  const [first] = matchMembers(value, expected, decoders, 1).values();
  return first as T;
}

export function onlyMatch<T>(value: unknown, expected: string, decoders: UnionDecoders<T>): T {
  const matches = matchMembers(value, expected, decoders);
  const [only] = matches.values();
  if (matches.size === 1) return only as T;
  const names = [...matches.keys()].join(" and ");
  throw new MappingError(`expected only one alternative to fit, found a value that fits ${names}`);
}

/** Reads a value as the member that keeps most of it. Keys that are merely kept in `extraName` only break a tie. */
export function bestMatch<T>(
  value: unknown,
  expected: string,
  extraName: string | undefined,
  decoders: UnionDecoders<T>,
): T {
  const results = [...matchMembers(value, expected, decoders).values()];
  if (extraName !== undefined) results.sort((a, b) => valueCount(b) - valueCount(a));
  return fullest(results, extraName) as T;
}

/** Merges what each member that fits makes of a value, so that none loses its fields. */
export function mergeMatches<T>(value: unknown, expected: string, decoders: UnionDecoders<T>): T {
  const matches = matchMembers(value, expected, decoders);
  return [...matches.values()].reduce<unknown>(overlay, undefined) as T;
}

/** Like `mergeMatches`, but a key that one fitting member declares is no extra key of another. */
export function mergeMatchesWithExtra<T>(
  value: unknown,
  expected: string,
  extraName: string,
  declaredKeys: Readonly<Record<string, readonly string[]>>,
  decoders: UnionDecoders<T>,
): T {
  const matches = matchMembers(value, expected, decoders);
  const declared = [...matches.keys()].flatMap((name) => declaredKeys[name] ?? []);
  const results = [...matches.values()].map((result) => {
    if (!isObject(result)) return result;
    const { [extraName]: extra, ...fields } = result;
    if (!isObject(extra)) return result;
    const left = keysOtherThan(extra, declared);
    return isEmpty(left) ? fields : { ...fields, [extraName]: left };
  });
  return results.reduce<unknown>(overlay, undefined) as T;
}

/** Merges what each member that a value belongs to has written of it. */
export function mergeWritten(value: unknown, expected: string, results: unknown[]): Json {
  const written = results.filter((result) => result !== undefined);
  return written.length > 0 ? (written.reduce(overlay, undefined) as Json) : fail(expected, value);
}

/** Of what each member that a value belongs to has written, the first that keeps most. */
export function fullestWritten(value: unknown, expected: string, results: unknown[]): Json {
  const written = results.filter((result) => result !== undefined);
  return written.length > 0 ? (fullest(written) as Json) : fail(expected, value);
}

export function fullest<T>(results: readonly T[], ignored?: string): T {
  return results.reduce((best, next) =>
    valueCount(next, ignored) > valueCount(best, ignored) ? next : best,
  );
}

export function valueCount(value: unknown, ignored?: string): number {
  if (!Array.isArray(value) && !isPlainObject(value)) return 1;
  const counted = Object.entries(value).filter(([name]) => name !== ignored);
  return counted.reduce((sum, [, item]) => sum + valueCount(item, ignored), 1);
}

export function overlay(first: unknown, second: unknown): unknown {
  if (first === undefined || first === second) return second;
  if (Array.isArray(first) && Array.isArray(second))
    return first.map((item, index) => overlay(item, second[index]));
  if (!isPlainObject(first) || !isPlainObject(second)) return first;
  const merged = { ...first };
  for (const [name, item] of Object.entries(second)) {
    put(merged, name, hasOwn(first, name) ? overlay(first[name], item) : item);
  }
  return merged;
}

/** How many of some keys an object has. */
export function countKeys(value: unknown, keys: readonly string[]): number {
  return isObject(value) ? keys.filter((key) => hasOwn(value, key)).length : 0;
}

/** For each score, whether it is the highest. A member that is ruled out has `false`. */
export function areHighest(scores: readonly (number | false)[]): boolean[] {
  const highest = Math.max(...scores.map(Number));
  return scores.map((score) => score === highest);
}

export function canDecode(value: unknown, decode: (value: unknown) => unknown): boolean {
  return ifFits(value, undefined, decode) !== undefined;
}

/** What a value is read as, or undefined if it is absent or does not fit. */
export function ifFits<T>(
  value: unknown,
  key: PathKey,
  decode: (value: unknown) => T,
): T | undefined {
  try {
    return value === undefined ? undefined : nested(value, key, decode);
  } catch (error) {
    if (error instanceof MappingError) return undefined;
    throw error;
  }
}

export let memo: Map<unknown, Map<unknown, () => unknown>> | undefined;

/** Runs once for each value: nested alternatives would otherwise run again at every level. */
export function memoized<T>(key: unknown, value: unknown, run: () => T): T {
  const outer = memo;
  memo ??= new Map();
  const outcomes = memo.get(key) ?? new Map<unknown, () => unknown>();
  memo.set(key, outcomes);
  const known = outcomes.get(value);
  if (known) return known() as T;
  try {
    const result = run();
    outcomes.set(value, () => result);
    return result;
  } catch (cause) {
    const error = within(undefined, cause);
    outcomes.set(value, () => {
      throw error;
    });
    throw error;
  } finally {
    memo = outer;
  }
}
