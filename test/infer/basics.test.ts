import { expect, test } from "vitest";
import { build } from "../support/generated.js";

test("absent, null and mixed kinds each get their own type", async () => {
  const { reads, refuses } = await build({
    samples: [
      { size: 1, gone: null, either: "a", late: true },
      { size: null, gone: null, either: [1] },
    ],
    types:
      "same<m.Root, { size: number | null; gone: unknown; either: string | number[]; late?: boolean }>(true);",
  });
  reads({ size: 0.5, gone: { any: 1 }, either: [] });
  refuses({ gone: 1, either: "a" }, "$.size");
  refuses({ size: 1, either: "a" }, "$.gone");
  refuses({ size: 1, gone: 1, either: ["a"] }, "$.either[0]");
  refuses({ size: 1, gone: 1, either: "a", late: null }, "$.late");
});

test("only date-times that a Date keeps whole become one", async () => {
  const { module, notices } = await build({
    samples: [
      {
        zoned: "2030-06-01T12:00:00.25-03:00",
        micro: "2030-06-01T12:00:00.250001Z",
        leap: "2016-12-31T23:59:60Z",
        day: "2030-06-01",
      },
    ],
    types: "same<m.Root, { zoned: Date; micro: string; leap: string; day: string }>(true);",
  });
  expect(
    module.decodeRoot({ zoned: "2030-06-01T12:00:00-03:00", micro: "", leap: "", day: "" }).zoned,
  ).toEqual(new Date("2030-06-01T15:00:00Z"));
  expect(notices).toContain("Root.day: { convert: date }");
});

test("big integers keep their digits wherever they stand", async () => {
  const wire =
    '{"one":9007199254740993,"many":[1,18446744073709551615],"byId":{"17":-9007199254740995},"mixed":["a",9007199254740997,null]}';
  const { module } = await build({ samples: [wire] });
  expect(module.parseRoot(wire)).toEqual({
    one: 9007199254740993n,
    many: [1n, 18446744073709551615n],
    byId: { 17: -9007199254740995n },
    mixed: ["a", 9007199254740997n, null],
  });
  expect(module.serializeRoot(module.parseRoot(wire))).toBe(wire);
  expect(() => module.decodeRoot(JSON.parse(wire))).toThrow("$.one");
  const bare = await build({ samples: ["9007199254740993"] });
  expect(bare.module.parseRoot(" 9007199254740995\n")).toBe(9007199254740995n);
});

test("a number that a double would round is reported with its rule", async () => {
  const { notices } = await build({ samples: ['{"rates":[{"exact":0.12345678901234567890123}]}'] });
  expect(notices).toContain("Root.rates[*].exact: { convert: decimal }");
});

test("properties are camelCase, unless that would lose or hide something", async () => {
  const { notices } = await build({
    samples: [
      { order_ID: 1, HTMLBody: 1, _id: 1, $ref: 1, "x-rate": 1, "?": 1, a_b: 1, aB: 1, valueOf: 1 },
    ],
    types:
      'same<keyof m.Root, "orderId" | "htmlBody" | "_id" | "$ref" | "xRate" | "?" | "a_b" | "aB" | "valueOf_">(true);',
  });
  expect(notices).toContain('"a_b" with "aB"');
});

test("writing refuses what JSON cannot hold, with its wire path", async () => {
  const { module } = await build({ samples: [{ data_points: [{ xs: [1.5], anything: null }] }] });
  expect(() => module.serializeRoot({ dataPoints: [{ xs: [1, Infinity], anything: 1 }] })).toThrow(
    "$.data_points[0].xs[1]",
  );
  expect(() =>
    module.serializeRoot({ dataPoints: [{ xs: [], anything: { deep: [NaN] } }] }),
  ).toThrow("$.data_points[0].anything.deep[0]");
});

test("parse takes a byte-order mark, and decode leaves its input alone", async () => {
  const { module } = await build({ samples: [{ row_list: [{ a_b: 1 }] }] });
  expect(module.parseRoot('\ufeff{"row_list":[]}')).toEqual({ rowList: [] });
  const input = { row_list: [{ a_b: 2 }] };
  module.decodeRoot(input);
  expect(input).toEqual({ row_list: [{ a_b: 2 }] });
});

test("suggestions of one kind are one notice", async () => {
  const many = Object.fromEntries([..."abcdefgh"].map((letter) => [`price_${letter}`, "1.5"]));
  const { notices } = await build({ samples: [many] });
  expect(notices.match(/convert: number/g)).toHaveLength(3);
  expect(notices).toContain("5 more");
});

test("a date gets a suggestion only where one converter reads every value in one way", async () => {
  const { notices } = await build({
    samples: [
      {
        local: "2030-06-01 12:00:00",
        european: "25/12/2030",
        either: "01/02/2030",
        impossible: "0000-00-00",
      },
    ],
  });
  expect(notices).toContain("Root.local: { convert: { use: dateTime, assumeZone: Z } }");
  expect(notices).toContain('Root.european: { convert: { use: date, pattern: "dd/MM/yyyy" } }');
  expect(notices).toContain("converter of your own: Root.either and Root.impossible.");
});
