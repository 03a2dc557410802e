import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { digitsOf, readKeepingDigits, writeExactly } from "../../templates/digits.js";
import type { Json, JsonObject } from "../../templates/json.js";
import { writeBigint, writeDecimal } from "../../templates/numbers.js";
import {
  occurrences,
  occurrencesWithDigits,
  putRepeated,
  readRepeatedKeys,
} from "../../templates/repeats.js";
import { scannersAgree } from "./scanner-fuzz.js";

const BIG = "12345678901234567891";
const big = () => writeBigint(BigInt(BIG));
const readBoth = (text: string) =>
  readKeepingDigits(text, "big", (marked) => readRepeatedKeys(marked, ["a"])) as JsonObject;

function repeating(key: string, ...values: Json[]) {
  const json: JsonObject = {};
  putRepeated(json, key, values);
  return json;
}

describe("reading", () => {
  test("agrees with JSON.parse on valid and damaged text", () => {
    fc.assert(scannersAgree, { seed: 1, numRuns: 1500 });
  });

  test("tells apart numbers that share a double", () => {
    const tokens = ["9007199254740992", "9007199254740993", "1000000000000000", "1.10", "5"];
    const recorded = (keep: "big" | "all") => {
      const json = readKeepingDigits(`\ufeff[${tokens.join()}]`, keep);
      expect(json).toEqual(tokens.map(Number));
      return tokens.flatMap((_, index) => digitsOf(json, index) ?? []);
    };
    expect(recorded("big")).toEqual(tokens.slice(0, 3));
    expect(recorded("all")).toEqual(tokens.slice(0, 4));
  });

  test("keeps a repeated key apart from an array", () => {
    const found = (text: string) => occurrences(readBoth(text).a);
    expect(found('{"a":[1],"b":0,"\\u0061":[2]}')).toEqual([[1], [2]]);
    expect([found('{"a":[1,2]}'), found("{}")]).toEqual([[[1, 2]], []]);
  });

  test.each([`{"a":${BIG}}`, `{"a":${BIG},"a":1}`])("has the digits of %s", (text) => {
    const json = readBoth(text);
    expect(digitsOf(occurrencesWithDigits(json.a, digitsOf(json, "a")), 0)).toBe(BIG);
  });

  test("takes very deep and very long text", () => {
    const depth = 200_000;
    let json = readBoth(`${'{"b":'.repeat(depth)}{"a":1,"a":${BIG}}${"}".repeat(depth)}`);
    for (let level = 0; level < depth; level++) json = json.b as JsonObject;
    expect(digitsOf(json.a, 1)).toBe(BIG);
    const long = `["${'\\"'.repeat(2e6)}","${"x".repeat(2e7)}",${" ".repeat(2e7)}${BIG}]`;
    expect(digitsOf(readBoth(long), 2)).toBe(BIG);
  });
});

describe("writing", () => {
  test("puts raw text in its place", () => {
    const encode = () => repeating("a", repeating("__proto__", big(), null), writeDecimal("1.10"));
    expect(writeExactly(encode)).toBe(`{"a":{"__proto__":${BIG},"__proto__":null},"a":1.10}`);
    expect(writeExactly(big)).toBe(BIG);
  });

  test("takes no string or key for a placeholder", () => {
    const text = writeExactly(() => ({ "#raw": ["#raw", big(), '"#raw'] }));
    expect(text).toBe(`{"#raw":["#raw",${BIG},"\\"#raw"]}`);
  });

  test("is re-entrant, and ends with a throw", () => {
    expect(writeExactly(() => [big(), writeExactly(big), big()])).toBe(`[${BIG},"${BIG}",${BIG}]`);
    expect(() => writeExactly(() => writeDecimal("x"))).toThrow("expected a number");
    expect(big).toThrow("serialize function");
  });

  test("lets no placeholder into text that another JSON.stringify writes", () => {
    expect(writeExactly(() => JSON.stringify(writeDecimal("1.10")))).toBe('"1.1"');
    expect(() => writeExactly(() => JSON.stringify(big()))).toThrow("serialize function");
  });

  test("repeats a key only in text", () => {
    expect([repeating("a"), repeating("a", null)]).toEqual([{}, { a: null }]);
    expect(() => repeating("a", 1, 2)).toThrow("$.a: expected at most one value");
  });
});
