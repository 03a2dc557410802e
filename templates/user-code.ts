import { MappingError, nested, pathTo, within, type PathKey } from "./errors.js";
import type { Json } from "./json.js";
import { jsonValue, present, string } from "./values.js";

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
  if (value === null) throw new MappingError("expected a value, found null", pathTo(key));
  present(value, key);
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

/** Reads JSON that stands inside a string. */
export function embedded<T>(value: unknown, key: PathKey, parse: (text: string) => T): T {
  return nested(string(value, key), key, parse);
}
