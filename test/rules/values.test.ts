import { expect } from "vitest";
import { arrayOf, cases, defined, mapOf, NUMBER, objectOf, STRING, thrownBy } from "./cases.js";

const BIG = "9007199254740993";

/** A converter, what it reads as what, how that is written, and what it refuses. */
const converter = (convert, wire, value, written, ...refused) => ({
  samples: [{ v: wire }, { v: null }],
  rules: { "Root.v": { convert } },
  reads: [[{ v: wire }, { v: value }, { v: written }], [{ v: null }]],
  refuses: [...refused, [], undefined].map((v) => [{ v }, "$.v"]),
});
const day = new Date("2024-03-01T00:00:00Z");

cases({
  dateTime: converter(
    "dateTime",
    "2024-03-01T01:00:00.000999+01:00",
    day,
    "2024-03-01T00:00:00.000Z",
    "2024-02-30T00:00:00Z",
    "2024-03-01T00:00:00",
  ),
  "dateTime with assumeZone": converter(
    { use: "dateTime", assumeZone: "Z" },
    "2024-03-01 00:00:00",
    day,
    "2024-03-01T00:00:00.000Z",
    "",
  ),
  date: converter("date", "2024-03-01", day, "2024-03-01", "2023-02-29", "2024-3-1"),
  "date by pattern": converter(
    { use: "date", pattern: "dd/MM/yyyy" },
    "01/03/2024",
    day,
    "01/03/2024",
    "30/02/2024",
  ),
  unixSeconds: converter("unixSeconds", 1.5, new Date(1500), 1.5, "soon", 1e300),
  "unixMillis as text": converter("unixMillis", "1500", new Date(1500), "1500", ""),
  msDate: converter("msDate", "/Date(-5+0200)/", new Date(-5), "/Date(-5)/", "/Date()/"),
  number: converter("number", "1.50", 1.5, "1.5", "12abc", " ", "0x10", "Infinity"),
  integer: converter("integer", "12", 12, "12", "1.5", 1.5, BIG),
  bigint: converter("bigint", BIG, BigInt(BIG), BIG, "1.5", ""),
  decimal: converter("decimal", "1.10", "1.10", "1.10", "1,1"),
  string: converter("string", true, "true", "true", {}),
  boolean: converter("boolean", 0, false, 0, 2, "yes"),
  "boolean by codes": converter(
    { use: "boolean", truthy: ["Y", "y"], falsy: ["N"] },
    "y",
    true,
    "Y",
    true,
  ),
  split: converter({ use: "split", separator: "|" }, "a|b", ["a", "b"], "a|b", 1),
  base64: converter("base64", "AQI=", Uint8Array.of(1, 2), "AQI=", "A", "!!!!"),
  json: converter("json", '{"a_b":[1]}', { aB: [1] }, '{"a_b":[1]}', "{"),
  "a number is written where both kinds were seen": {
    samples: [{ v: "1" }, { v: 2 }],
    rules: { "Root.v": { convert: "number" } },
    reads: [[{ v: "3" }, { v: 3 }, { v: 3 }]],
  },
  "a converter gives a type to a value that was only null": {
    samples: [{ v: null, list: [] }],
    rules: { "Root.v": { convert: "date" }, "Root.list[*]": { convert: "date" } },
    types: "same<m.Root, { v: Date | null; list: Date[] }>(true);",
  },
  "a converter keeps the enum of a schema": {
    schema: objectOf({ v: { enum: ["1", "2"] } }),
    rules: { "Root.v": { convert: "integer" } },
    reads: [[{ v: "2" }, { v: 2 }]],
    refuses: [[{ v: "3" }, "$.v"]],
  },
  "string keeps a date-time and a big integer as they are spelled": {
    samples: [`{"at":"2024-01-01T01:00:00+01:00","id":${BIG}}`],
    rules: { "Root.at": { convert: "string" }, "Root.id": { convert: "string" } },
    reads: [[`{"at":"x","id":${BIG}}`, { at: "x", id: BIG }, { at: "x", id: BIG }]],
  },
  "formats convert, and a rule beats them": {
    schema: objectOf({
      a: { ...STRING, format: "date" },
      b: { ...STRING, format: "date" },
      c: { ...STRING, format: "date-time" },
      d: { type: "integer", format: "int64" },
    }),
    sidecar: { formats: { date: "date", "date-time": false, int64: "bigint" } },
    rules: { "Root.b": { convert: "string" } },
    types: "same<m.Root, { a: Date; b: string; c: string; d: bigint }>(true);",
  },
  "formats convert what is detected in samples": {
    samples: [{ a: "2024-03-01" }],
    sidecar: { formats: { date: "date" } },
    reads: [[{ a: "2024-03-01" }, { a: day }]],
  },
  "values on text, booleans and elements": {
    samples: [{ a: "01", b: true, c: [1, null] }],
    rules: {
      "Root.a": { values: { "01": "one", 2: "two" } },
      "Root.b": { values: { true: "yes", false: "no" } },
      "Root.c[*]": { values: { 1: "x", "-1": "y" } },
    },
    reads: [
      [
        { a: "2", b: false, c: [-1, null] },
        { a: "two", b: "no", c: ["y", null] },
      ],
    ],
    refuses: [[{ a: 2, b: true, c: [] }, "$.a"]],
  },
  "values rename some members of a schema's enum": {
    schema: { ...objectOf({ a: defined("Size") }), $defs: { Size: { enum: ["S", "M", null] } } },
    rules: { Size: { values: { S: "small" } } },
    reads: [[{ a: "S" }, { a: "small" }], [{ a: "M" }], [{ a: null }]],
  },
  "values may add to the members that samples showed": {
    samples: [{ a: 1 }],
    rules: { "Root.a": { as: "enum", values: { 1: "one", 2: "two" } } },
    reads: [[{ a: 2 }, { a: "two" }]],
  },
  "values rename the tags of a union": {
    samples: [
      { t: 1, x: 1 },
      { t: 2, y: "s" },
    ],
    rules: { Root: { tag: "t" }, "Root.t": { values: { 1: "point", 2: "label" } } },
    reads: [
      [
        { t: 2, y: "s" },
        { t: "label", y: "s" },
      ],
    ],
  },
  "a new enum value passes as it is": {
    samples: [{ a: "x", b: 1 }],
    rules: {
      "Root.a": { as: "enum", fallback: true },
      "Root.b": { values: { 1: "one" }, fallback: true },
    },
    reads: [
      [{ a: "new", b: 7 }],
      [
        { a: "x", b: 1 },
        { a: "x", b: "one" },
      ],
    ],
    refuses: [[{ a: 1, b: 1 }, "$.a"]],
  },
  "a new value that spells a member is refused, since it would be written as another": {
    samples: [{ a: "A" }],
    rules: { "Root.a": { values: { A: "active" }, fallback: true } },
    reads: [[{ a: "B" }]],
    refuses: [[{ a: "active" }, "$.a"]],
  },
  "big numbers pass whole at every depth": {
    samples: [
      `{"list":[${BIG}],"map":{"a":${BIG}},"cols":["n"],"rows":[[${BIG}]],"text":"{\\"n\\":${BIG}}","one":[${BIG}],"pair":[${BIG},1.10],"by":{"k":${BIG}},"env":{"d":${BIG}}}`,
    ],
    rules: {
      "Root.map": { as: "map" },
      "Root.rows": { as: "table", columns: "cols" },
      "Root.text": { convert: "json" },
      "Root.one": { as: "list" },
      "Root.pair": { as: "tuple", fields: ["id", "price"] },
      "Root.pair[1]": { convert: "decimal" },
      "Root.by": { as: "entries" },
      "Root.env": { unwrap: "d" },
    },
    check(m) {
      const wire = (one) =>
        `{"list":[${BIG}],"map":{"a":${BIG}},"cols":["n"],"text":"{\\"n\\":${BIG}}","one":${one},"pair":[${BIG},1.10],"by":{"k":${BIG}},"env":{"d":${BIG}},"rows":[[${BIG}]]}`;
      const value = m.parseRoot(wire(BIG));
      const n = BigInt(BIG);
      expect(value).toEqual({
        list: [n],
        map: { a: n },
        cols: ["n"],
        rows: [{ n }],
        text: { n },
        one: [n],
        pair: { id: n, price: "1.10" },
        by: [{ key: "k", value: n }],
        env: n,
      });
      expect(m.serializeRoot(value)).toBe(wire(`[${BIG}]`));
      expect(thrownBy(() => m.encodeRoot(value)).name).toBe("MappingError");
      expect(thrownBy(() => m.decodeRoot(JSON.parse(wire(BIG)))).path).toBe("$.list[0]");
    },
  },
  "decode and encode pass the exact numbers that a double holds": {
    schema: objectOf({ a: arrayOf({ type: "integer" }), b: mapOf(NUMBER) }),
    rules: {
      "Root.a[*]": { convert: "bigint" },
      "Root.b[*]": { convert: "decimal", nullValues: [-1] },
    },
    check(m) {
      expect(m.encodeRoot(m.decodeRoot({ a: [1], b: { x: 0.5 } }))).toEqual({
        a: [1],
        b: { x: 0.5 },
      });
      expect(m.parseRoot('{"a":[],"b":{"x":0.10,"y":-1}}').b).toEqual({ x: "0.10", y: null });
      expect(
        thrownBy(() => m.encodeRoot({ a: [], b: { x: "0.12345678901234567890123" } })).path,
      ).toBe("$.b.x");
    },
  },
  "json in a schema's string is unknown": {
    schema: objectOf({ v: { ...STRING, contentMediaType: "application/json" } }),
    rules: { "Root.v": { convert: "json" } },
    reads: [[{ v: "[1]" }, { v: [1] }]],
  },
});
