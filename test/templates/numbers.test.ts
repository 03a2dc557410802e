import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runReader } from "../../src/sidecar/converters/index.js";
import { INFERRED_BIGINT } from "../../src/sidecar/converters/inferred.js";
import { resolved } from "./resolved.js";

// Adding zero turns -0 into 0, as JSON does.
const doubles = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const EUROPEAN = { decimal: ",", group: "." };

describe("number", () => {
  test("reads numeric text and nothing like it", () => {
    const { read, expectRefused } = resolved("number");
    expect([2, "-2.50", "+1e3", ".5", "007"].map((v) => read(v))).toEqual([2, -2.5, 1000, 0.5, 7]);
    expectRefused("", " ", " 1", "12abc", "0x10", "1,5", "Infinity", "1e999", true, [1]);
  });

  test("writes text without an exponent", () => {
    const { write } = resolved("number", {}, ["string"]);
    expect([1e21, -1.5e-7].map(write)).toEqual(["1000000000000000000000", "-0.00000015"]);
  });

  test("writes a number where both kinds were seen", () => {
    expect(resolved("number", {}, ["string", "number"]).write(1)).toBe(1);
  });

  test("holds separators to their places", () => {
    const { read, write, expectRefused } = resolved("number", EUROPEAN);
    expect(["1.234,56", "1234,56", 1234.56].map((v) => read(v))).toEqual(Array(3).fill(1234.56));
    expect([-123456.5, 12].map(write)).toEqual(["-123.456,5", "12"]);
    expectRefused("12.5", "1234.567", "0.123", ".123", "1,234.5", "1,2,3", "1,", "");
    resolved("number", { decimal: "," }).expectRefused("1.5");
  });

  test.each([
    resolved("number"),
    resolved("number", {}, ["string"]),
    resolved("number", EUROPEAN),
    resolved("number", { decimal: "," }),
  ])("round-trips in spelling %#", ({ expectRoundTrips, expectUnwritable }) => {
    expectRoundTrips(doubles);
    expectUnwritable(NaN, Infinity);
  });
});

describe("integer", () => {
  test("refuses fractions and unsafe integers", () => {
    const { read, expectRefused } = resolved("integer");
    expect(["7.000", "1.5e3", -3].map((value) => read(value))).toEqual([7, 1500, -3]);
    expectRefused(6.5, "6.5", "1.00000000000000000001", 2 ** 53, "9007199254740993", "");
    resolved("integer", EUROPEAN).expectRefused("1.000,5");
  });

  test("reads another base", () => {
    const { read, write, expectRefused } = resolved("integer", { radix: 16 });
    expect([read("B1"), read("-b1"), write(177)]).toEqual([177, -177, "b1"]);
    expectRefused("b1z", "0xb1", "", "-", "20000000000000");
  });

  test.each([
    resolved("integer"),
    resolved("integer", {}, ["string"]),
    resolved("integer", EUROPEAN),
    ...[2, 7, 16, 36].map((radix) => resolved("integer", { radix })),
  ])("round-trips in spelling %#", ({ expectRoundTrips, expectUnwritable }) => {
    expectRoundTrips(fc.maxSafeInteger());
    expectUnwritable(0.5, NaN, 2 ** 53);
  });
});

describe("bigint", () => {
  const { read, write, parse, expectRefused } = resolved("bigint");

  test("keeps every digit through the text", () => {
    expect(parse("9007199254740993")).toBe(9007199254740993n);
    expect(parse("1.2345678901234567891e19")).toBe(12345678901234567891n);
    expect(parse("9".repeat(400))).toBe(10n ** 400n - 1n);
    for (const json of ["4503599627370497.5", "1.5", "1e999999999"]) {
      expect(() => parse(json)).toThrow("expected an integer");
    }
  });

  test("throws where a double would lose digits", () => {
    expect([read(5), read(2n ** 70n), read("-5", '"-5"'), write(5n)]).toEqual([
      5n,
      2n ** 70n,
      -5n,
      5,
    ]);
    expect(() => read(2 ** 53)).toThrow("parse function");
    expect(() => write(2n ** 53n + 1n)).toThrow("serialize function");
    expectRefused("", "1.5", "0x1", true);
  });

  test("reads no text where it was inferred", () => {
    expect(runReader(INFERRED_BIGINT, 2 ** 53, "9007199254740993")).toBe(9007199254740993n);
    expect(() => runReader(INFERRED_BIGINT, "1", '"1"')).toThrow("expected an integer");
  });

  test.each(["number", "string"] as const)("round-trips as a %s", (kind) => {
    resolved("bigint", {}, [kind]).expectRoundTrips(fc.bigInt());
  });
});

describe("decimal", () => {
  const { read, write, parse, serialize, expectRefused, expectUnwritable } = resolved("decimal");

  test("keeps every digit through the text", () => {
    for (const json of ["1.10", "-0", "0.30000000000000004", "79228162514264337593543950335.25"]) {
      expect([parse(json), serialize(json)]).toEqual([json, json]);
    }
    expect([parse("1.50e-7"), serialize("+007.50")]).toEqual(["0.000000150", "7.50"]);
  });

  test("throws where a double would lose digits", () => {
    expect([read(1.1), read("1.10"), read(12n)]).toEqual(["1.1", "1.10", "12"]);
    expect(["1.10", "100", "-0.0000001"].map(write)).toEqual([1.1, 100, -1e-7]);
    expect(() => read(0.1 + 0.2)).toThrow("parse function");
    expect(() => read(1e21)).toThrow("parse function");
    expectRefused("", "1,5", NaN, Infinity, true);
    expectUnwritable("0.10000000000000000001", "1e400", "1e-400");
  });

  test("never writes other text as raw JSON", () => {
    expect(() => serialize('1,"admin":true')).toThrow("expected a number");
  });

  test.each(["number", "string"] as const)("round-trips as a %s", (kind) => {
    const texts = fc.stringMatching(/^-?(0|[1-9][0-9]{0,30})(\.[0-9]{1,30})?$/);
    resolved("decimal", {}, [kind]).expectRoundTrips(texts);
  });
});
