import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dateTime, isDateTime } from "../../templates/dates.js";
import { resolved } from "./resolved.js";

const anyDate = fc.date({ noInvalidDate: true });
const fourDigitYears = fc.date({
  min: new Date("0000-01-02T00:00:00Z"),
  max: new Date("9999-12-30T00:00:00Z"),
  noInvalidDate: true,
});
const days = fourDigitYears.map((date) => new Date(date.toISOString().slice(0, 10)));

describe("dateTime", () => {
  test.each([
    ["2024-02-29t12:00:00z", "2024-02-29T12:00:00.000Z"],
    ["2024-03-01T00:30:00.5+02:00", "2024-02-29T22:30:00.500Z"],
    ["1969-12-31T23:59:59.999999-00:30", "1970-01-01T00:29:59.999Z"],
    ["0000-02-29T00:00:00Z", "0000-02-29T00:00:00.000Z"],
    ["0099-12-31T00:00:00Z", "0099-12-31T00:00:00.000Z"],
    ["1998-12-31T23:59:60Z", "1999-01-01T00:00:00.000Z"],
    ["1999-01-01T00:59:60+01:00", "1999-01-01T00:00:00.000Z"],
  ])("reads %s", (text, instant) => {
    expect(dateTime(text).toISOString()).toBe(instant);
    expect(isDateTime(text)).toBe(true);
  });

  test.each([
    "2024-02-30T00:00:00Z",
    "1900-02-29T00:00:00Z",
    "2024-13-01T00:00:00Z",
    "2024-01-00T00:00:00Z",
    "2024-01-01T24:00:00Z",
    "2024-01-01T12:59:60Z",
    "2024-01-01T12:00:00",
    "2024-01-01 12:00:00Z",
    "2024-01-01T12:00:00+24:00",
    "2024-01-01T12:00:00Z\n",
    0,
  ])("refuses %j", (value) => {
    expect(() => dateTime(value, "at")).toThrow(/^\$\.at: expected an RFC 3339/);
    expect(isDateTime(value)).toBe(false);
  });

  test("writes only what it can read back", () => {
    const { expectRoundTrips, expectUnwritable } = resolved("dateTime");
    expectRoundTrips(fourDigitYears);
    expectUnwritable(new Date(NaN), new Date("+010000-01-02"), new Date("-000001-01-01"));
  });

  test("assumes a zone only for text without one", () => {
    const { read, expectRefused, expectRoundTrips } = resolved("dateTime", {
      assumeZone: "+02:00",
    });
    expect(read("2024-01-01T12:00:00")).toEqual(new Date("2024-01-01T10:00:00Z"));
    expect(read("2024-01-01 12:00:00")).toEqual(new Date("2024-01-01T10:00:00Z"));
    expect(read("2024-01-01T12:00:00-01:00")).toEqual(new Date("2024-01-01T13:00:00Z"));
    expectRefused("", "2024-01-01", 5);
    expectRoundTrips(fourDigitYears);
  });

  test("reads and writes a pattern in its zone", () => {
    const converter = resolved("dateTime", {
      pattern: "yyyyMMdd'T'HH:mm:ss.SSS",
      assumeZone: "-05:30",
    });
    expect(converter.write(new Date(7))).toBe("19691231T18:30:00.007");
    converter.expectRefused("19700101T24:00:00.000", "19700101T00:60:00.000");
    converter.expectRoundTrips(fourDigitYears);
  });
});

describe("date", () => {
  test("is a day at UTC midnight", () => {
    const { read, expectRefused, expectRoundTrips } = resolved("date");
    expect(read("2024-03-01")).toEqual(new Date("2024-03-01T00:00:00Z"));
    expectRefused("2023-02-29", "2024-3-1", "2024-03-01T00:00:00Z", "");
    expectRoundTrips(days);
  });

  test.each([
    ["dd.MM.yyyy", "09.03.2031"],
    ["M/d/yyyy", "3/9/2031"],
    ["dMMMyyyy", "9Mar2031"],
    ["'day' d 'o''' MMM ''yyyy", "day 9 o' Mar '2031"],
  ])("follows the pattern %s", (pattern, text) => {
    const { read, write, expectRefused, expectRoundTrips } = resolved("date", { pattern });
    expect(read(text)).toEqual(new Date("2031-03-09"));
    expect(write(new Date("2031-03-09"))).toBe(text);
    expectRefused(`${text} `, text.slice(0, -1), text.replace("9", "32"), "", 1);
    expectRoundTrips(days);
  });

  test("refuses an unknown month and a short field", () => {
    resolved("date", { pattern: "dd MMM yyyy" }).expectRefused("01 Foo 2024", "1 Jan 2024");
  });
});

describe("times since 1970", () => {
  test("are cut to milliseconds", () => {
    const { read } = resolved("unixSeconds");
    const values = [60, "1.001", 1.9999, -0.0001];
    expect(values.map((value) => Number(read(value)))).toEqual([60_000, 1001, 1999, -1]);
    expect(resolved("unixMillis").read("5.9")).toEqual(new Date(5));
  });

  test.each(["unixSeconds", "unixMillis"])("%s writes the kind that the wire had", (name) => {
    resolved(name).expectRefused("", "12abc", true, 1e16, NaN);
    for (const kind of ["number", "string"] as const) {
      const converter = resolved(name, {}, [kind]);
      expect(typeof converter.write(new Date(0))).toBe(kind);
      converter.expectRoundTrips(anyDate);
      converter.expectUnwritable(new Date(NaN));
    }
  });

  test("msDate ignores the offset", () => {
    const { read, expectRefused, expectRoundTrips } = resolved("msDate");
    expect(read("/Date(1476175770028+0200)/")).toEqual(new Date(1476175770028));
    expectRefused("/Date()/", "Date(1)", "/Date(99999999999999999)/", 1);
    expectRoundTrips(anyDate);
  });
});
