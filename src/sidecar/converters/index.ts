import * as dateHelpers from "../../../templates/dates.js";
import * as numberHelpers from "../../../templates/numbers.js";
import * as textHelpers from "../../../templates/text.js";
import type { BuiltInConverter } from "../../model/converter.js";
import type { BuiltIn } from "./built-in.js";
import { date, dateTime, msDate, unixMillis, unixSeconds } from "./dates.js";
import { bigint, decimal, integer, number } from "./numbers.js";
import { base64, boolean, split, string } from "./text.js";

export type { BuiltIn, BuiltInOption } from "./built-in.js";
export { INFERRED_BIGINT } from "./numbers.js";

export const BUILT_INS: Readonly<Record<string, BuiltIn>> = {
  dateTime,
  date,
  unixSeconds,
  unixMillis,
  msDate,
  number,
  integer,
  bigint,
  decimal,
  string,
  boolean,
  split,
  base64,
};

const HELPERS: Record<string, unknown> = { ...dateHelpers, ...numberHelpers, ...textHelpers };

/** Reads a value as generated code would, and throws the MappingError that it would throw. */
export function runReader(converter: BuiltInConverter, value: unknown, digits?: string): unknown {
  const { helper, args } = converter.read;
  const read = HELPERS[helper] as (...args: unknown[]) => unknown;
  return read(value, undefined, ...(converter.digits ? [digits] : args));
}
