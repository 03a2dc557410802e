import { digitsOf, keepDigits, visitMembers } from "./digits.js";
import { fail, MappingError, nested, pathTo, within, type PathKey } from "./errors.js";
import type { Json } from "./json.js";
import { jsonValue } from "./values.js";

/** Runs the user's own code, and gives what it throws a path. */
export function guarded<T>(key: PathKey, run: () => T): T {
  try {
    return run();
  } catch (cause) {
    if (cause instanceof MappingError) throw within(key, cause);
    throw new MappingError(cause instanceof Error ? cause.message : String(cause), pathTo(key), {
      cause,
    });
  }
}

export function readWith<T>(
  converter: { decode(json: unknown): T },
  value: unknown,
  key?: PathKey,
): T {
  if (value === null || value === undefined) return fail("a value", value, key);
  return guarded(key, () => converter.decode(value));
}

export function writeWith<T>(
  converter: { encode(value: T): unknown },
  value: T,
  key?: PathKey,
): Json {
  return jsonValue(
    guarded(key, () => converter.encode(value)),
    key,
  );
}

export function upgraded(upgrade: (json: unknown) => unknown, value: unknown): unknown {
  return guarded(undefined, () => upgrade(value));
}

/** An upgrade may move or copy a number. Its digits follow it, unless two tokens share its double. */
export function upgradedWithDigits(upgrade: (json: unknown) => unknown, value: unknown): unknown {
  const spellings = new Map<unknown, string | undefined>();
  visitMembers([value], (holder, key, item) => {
    if (typeof item !== "number") return;
    const digits = digitsOf(holder, key);
    spellings.set(item, spellings.has(item) && spellings.get(item) !== digits ? undefined : digits);
  });
  const result = upgraded(upgrade, value);
  visitMembers([result], (holder, key, item) => {
    const digits = spellings.get(item);
    if (digits !== undefined) keepDigits(holder, key, digits);
  });
  return result;
}

/** Reads JSON that stands inside a string. */
export function embedded<T>(value: unknown, key: PathKey, parse: (text: string) => T): T {
  return typeof value === "string" ? nested(value, key, parse) : fail("a string", value, key);
}
