import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resolved } from "./resolved.js";

test("string reads any scalar, and a long id whole", () => {
  const { read, parse, expectRefused, expectRoundTrips } = resolved("string", {}, ["number"]);
  expect([13, false, "x"].map((value) => read(value))).toEqual(["13", "false", "x"]);
  expect(parse("12345678901234567891")).toBe("12345678901234567891");
  expectRefused(2 ** 64, NaN, [], undefined);
  expectRoundTrips(fc.string());
});

describe("boolean", () => {
  test.each([
    ["boolean", true, false],
    ["string", "true", "false"],
    ["number", 1, 0],
  ] as const)("writes a %s where the wire had one", (kind, yes, no) => {
    const { write, expectRefused, expectRoundTrips } = resolved("boolean", {}, [kind]);
    expect([true, false].map(write)).toEqual([yes, no]);
    expectRefused("", "yes", 2);
    expectRoundTrips(fc.boolean());
  });

  test("reads every listed value and writes the first", () => {
    const converter = resolved("boolean", { truthy: ["Y", 1], falsy: ["N"] });
    expect([converter.read(1), converter.write(true)]).toEqual([true, "Y"]);
    converter.expectRefused("y", "1", true);
    converter.expectRoundTrips(fc.boolean());
  });
});

test("split writes only lists that read back the same", () => {
  const { read, expectUnwritable, expectRoundTrips } = resolved("split");
  expect([read(""), read("a,, b")]).toEqual([[], ["a", "", " b"]]);
  expectUnwritable(["a,b"], [""]);
  resolved("split", { separator: "::" }).expectUnwritable(["a:", "b"]);
  expectRoundTrips(fc.array(fc.stringMatching(/^[a-z ]+$/)));
});

describe("base64", () => {
  const { read, write, expectRefused, expectRoundTrips } = resolved("base64");

  test("agrees with Node in both alphabets", () => {
    const property = fc.property(fc.uint8Array(), (bytes) => {
      expect(write(bytes)).toBe(Buffer.from(bytes).toString("base64"));
      expect(read(Buffer.from(bytes).toString("base64url"))).toEqual(bytes);
    });
    fc.assert(property, { seed: 1 });
    expectRoundTrips(fc.uint8Array());
  });

  test("refuses damaged text", () => {
    expectRefused("A", "AQ=", "AQI==", "AQID=", "==", "AR==", "AQ I", "AQ==AQ==", "+-AA", 1);
  });

  test("reads long text", () => {
    expect(read("AAAA".repeat(2_000_000))).toHaveLength(6_000_000);
  });
});
