// The helpers of generated modules. Each exported declaration in this folder is one helper, which is
// copied into the modules that use it, with the helpers that it uses in turn:
//
//   string(json.sku, "sku")   ->   `string`, `fail`, `MappingError`, ...
//
// Helpers must compile for ES2017 with lib ES2020, with `strict` on or off. This file has the errors.

/** Where a value stands in its parent; undefined where the caller adds that. */
export type PathKey = string | number | undefined;

/** JSON that does not fit its type, or a value that JSON cannot hold. */
export class MappingError extends Error {
  override readonly name = "MappingError";
  /** What was expected, and what was found. */
  readonly problem: string;
  /** A JSONPath in wire keys, such as `$.lines[1].qty`. */
  readonly path: string;

  constructor(problem: string, path = "$", options?: { cause?: unknown }) {
    super(`${path.length > 200 ? `$...${path.slice(-200)}` : path}: ${problem}`);
    this.problem = problem;
    this.path = path;
    // Before ES2022, Error takes no options.
    if (options && "cause" in options) {
      Object.defineProperty(this, "cause", {
        value: options.cause,
        writable: true,
        configurable: true,
      });
    }
  }

  // Each generated module has its own copy of this class, and any of them will do in a catch.
  static override [Symbol.hasInstance](error: unknown): boolean {
    return error instanceof Error && error.name === "MappingError" && "problem" in error;
  }
}

export function fail(expected: string, found: unknown, key?: PathKey): never {
  throw mismatch(expected, found, key);
}

export function mismatch(expected: string, found: unknown, key?: PathKey): MappingError {
  return new MappingError(`expected ${expected}, found ${describe(found)}`, pathTo(key));
}

export function describe(value: unknown): string {
  if (value === undefined) return "nothing";
  if (Array.isArray(value)) return "an array";
  if (typeof value === "string")
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
  if (typeof value === "number" || typeof value === "boolean" || typeof value === "bigint")
    return String(value);
  return value === null ? "null" : "an object";
}

export function pathTo(key: PathKey): string {
  if (key === undefined) return "$";
  const plain = typeof key === "string" && /^[A-Za-z_]\w*$/.test(key);
  return plain ? `$.${key}` : `$[${JSON.stringify(key)}]`;
}

/** Adds a step to the path as an error unwinds, so that success costs nothing. */
export function within(key: PathKey, error: unknown): unknown {
  if (error instanceof RangeError) return new MappingError("nested too deeply", pathTo(key));
  if (!(error instanceof MappingError)) return error;
  return movedTo(pathTo(key) + error.path.slice(1), error);
}

export function movedTo(
  path: string,
  error: MappingError,
  problem: string = error.problem,
): MappingError {
  return new MappingError(problem, path, "cause" in error ? { cause: error.cause } : undefined);
}

export function nested<From, To>(value: From, key: PathKey, map: (value: From) => To): To {
  try {
    return map(value);
  } catch (error) {
    throw within(key, error);
  }
}

/** Keeps what was found out of the error. */
export function secret<T>(map: () => T): T {
  try {
    return map();
  } catch (error) {
    throw error instanceof MappingError ? masked(error) : error;
  }
}

export function masked({ problem, path }: MappingError): MappingError {
  const expected = /^expected .*?(?=, found )/.exec(problem)?.[0] ?? "does not fit";
  return new MappingError(`${expected} (the value is masked)`, path);
}
