import fc from "fast-check";
import { expect } from "vitest";
import type { Json, JsonKind } from "../../src/model/json.js";
import { BUILT_INS, runReader } from "../../src/sidecar/converters/index.js";
import * as dates from "../../templates/dates.js";
import { digitsOf, readKeepingDigits, writeExactly } from "../../templates/digits.js";
import * as numbers from "../../templates/numbers.js";
import * as text from "../../templates/text.js";
import { finite } from "../../templates/values.js";

const HELPERS: Record<string, unknown> = { ...dates, ...numbers, ...text, finite };

/** A built-in converter, called as generated code calls it. */
export function resolved(name: string, options: Record<string, Json> = {}, wire: JsonKind[] = []) {
  const converter = BUILT_INS[name]!.resolve(options, wire);
  if (typeof converter === "string") throw new Error(converter);
  const read = (value: unknown, digits?: string) => runReader(converter, value, digits);
  const write = (value: unknown) => {
    if (!converter.write) return value as never;
    const helper = HELPERS[converter.write.helper] as (...args: unknown[]) => never;
    return helper(value, "field", ...converter.write.args);
  };
  const serialize = (value: unknown) => writeExactly(() => [write(value)]).slice(1, -1);
  const parse = (json: string) => {
    const holder = readKeepingDigits(`[${json}]`, converter.digits ?? "big") as unknown[];
    return read(holder[0], digitsOf(holder, 0));
  };
  const expectRoundTrips = <T>(values: fc.Arbitrary<T>) => {
    const property = fc.property(values, (value) => {
      const json = serialize(value);
      expect(typeof JSON.parse(json)).toBe(converter.writes);
      expect(parse(json)).toEqual(value);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  };
  const expectRefused = (...values: unknown[]) => {
    for (const value of values) expect(() => read(value), String(value)).toThrow(/^\$: expected/);
  };
  const expectUnwritable = (...values: unknown[]) => {
    for (const value of values) expect(() => write(value)).toThrow(/^\$\.field: expected/);
  };
  return { read, write, parse, serialize, expectRoundTrips, expectRefused, expectUnwritable };
}
