import type { MappingError } from "../errors.js";
import { inspect } from "./inspection.js";

/** `problems` lists the first 100. With `ok`, they are the values that were left out. */
export type InspectResult<T> =
  { ok: true; value: T; problems: MappingError[] } | { ok: false; problems: MappingError[] };

export function inspected<From, To>(input: From, decode: (input: From) => To): InspectResult<To> {
  const { value, fatal, problems } = inspect(input, decode, 100);
  return fatal.length === 0 ? { ok: true, value, problems } : { ok: false, problems };
}
