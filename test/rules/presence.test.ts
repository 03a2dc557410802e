import { expect } from "vitest";
import { arrayOf, cases, defined, NUMBER, objectOf, orNull, STRING } from "./cases.js";

cases({
  "optional and nullable are forced either way": {
    schema: objectOf(
      { a: NUMBER, b: NUMBER, c: NUMBER, d: orNull(NUMBER), e: arrayOf(NUMBER) },
      "b",
    ),
    rules: {
      "Root.a": { optional: true },
      "Root.b": { optional: false },
      "Root.c": { nullable: true },
      "Root.d": { nullable: false },
      "Root.e[*]": { nullable: true },
    },
    types:
      "same<m.Root, { a?: number; b: number; c: number | null; d: number; e: (number | null)[] }>(true);",
    reads: [[{ b: 1, c: null, d: 1, e: [null] }]],
    refuses: [
      [{ c: 1, d: 1, e: [] }, "$.b"],
      [{ b: 1, c: 1, d: null, e: [] }, "$.d"],
    ],
  },
  "a named enum and an object may be null at one place": {
    schema: {
      ...objectOf({ a: defined("Side"), b: defined("Side"), c: objectOf({ x: NUMBER }) }),
      $defs: { Side: { enum: ["l", "r"] } },
    },
    rules: { "Root.a": { nullable: true }, "Root.c": { nullValues: ["", false] } },
    reads: [
      [
        { a: null, b: "l", c: false },
        { a: null, b: "l", c: null },
        { a: null, b: "l", c: null },
      ],
    ],
    refuses: [[{ a: null, b: null, c: "" }, "$.b"]],
  },
  "a default is a wire value, for absence only": {
    samples: [{ at: 5, state: 1, box: { box_id: 1 }, n: null }, { n: 1 }],
    rules: {
      "Root.at": { convert: "unixSeconds", default: 0 },
      "Root.state": { values: { 1: "on", 0: "off" }, default: 0 },
      "Root.box": { default: { box_id: 7 } },
      "Root.n": { default: 3, aliases: ["m"] },
    },
    types: `same<m.Root, { at: Date; state: "on" | "off"; box: m.Box; n: number | null }>(true);`,
    reads: [
      [
        { n: null },
        { at: new Date(0), state: "off", box: { boxId: 7 }, n: null },
        { at: 0, state: 0, box: { box_id: 7 }, n: null },
      ],
    ],
    check: (m) => expect([m.decodeRoot({}).n, m.decodeRoot({ m: 9 }).n]).toEqual([3, 9]),
  },
  "a default of null makes a field nullable": {
    samples: [{ a: "x" }, {}],
    rules: { "Root.a": { default: null, nullable: true } },
    reads: [[{}, { a: null }, { a: null }]],
  },
  "defaults of exact numbers and of unknown values": {
    samples: ['{"price":1.5,"id":9007199254740993,"any":null}'],
    rules: {
      "Root.price": { convert: "decimal", default: 0.5 },
      "Root.id": { default: 1 },
      "Root.any": { default: { a: [] } },
    },
    check(m) {
      m.parseRoot("{}").any.a.push(1);
      expect(m.parseRoot("{}")).toEqual({ price: "0.5", id: 1n, any: { a: [] } });
    },
  },
  "stand-ins leave the type that the other samples show": {
    samples: [
      { n: 1, at: "2024-01-01T00:00:00Z", box: { x: 1 }, list: [1, "-"] },
      { n: "N/A", at: "", box: "", list: [] },
    ],
    rules: {
      "Root.n": { nullValues: ["N/A", -1] },
      "Root.at": { nullValues: [""] },
      "Root.box": { nullValues: [""] },
      "Root.list[*]": { nullValues: ["-"] },
    },
    types:
      "same<m.Root, { n: number | null; at: Date | null; box: m.Box | null; list: (number | null)[] }>(true);",
    reads: [
      [
        { n: -1, at: "", box: "", list: ["-"] },
        { n: null, at: null, box: null, list: [null] },
        { n: null, at: null, box: null, list: [null] },
      ],
    ],
    refuses: [[{ n: "x", at: "", box: "", list: [] }, "$.n"]],
  },
  "a stand-in passes the checks of a schema": {
    schema: objectOf({ a: { type: "string", minLength: 3 }, b: { enum: ["x", "none"] } }),
    rules: { "Root.a": { nullValues: [""] }, "Root.b": { nullValues: ["none"] } },
    types: `same<m.Root, { a: string | null; b: "x" | null }>(true);`,
    check: (m) => expect(m.decodeRoot({ a: "", b: "none" })).toEqual({ a: null, b: null }),
    refuses: [[{ a: "a", b: "x" }, "$.a"]],
  },
  "a stand-in is no member of an enum": {
    samples: [{ a: "x" }, { a: "-" }],
    rules: { "Root.a": { as: "enum", nullValues: ["-"], typeName: "Letter" } },
    types: `same<m.Root["a"], "x" | null>(true);`,
  },
  "every presence rule on one field": {
    samples: [{ v: "1" }, { v: "" }, {}],
    rules: {
      "Root.v": {
        name: "n",
        aliases: ["w"],
        writeKey: "x",
        convert: "number",
        nullValues: [""],
        omitNull: true,
      },
    },
    types: "same<m.Root, { n: number | null }>(true);",
    reads: [
      [{ w: "" }, { n: null }, {}],
      [{}, { n: null }, {}],
      [{ w: "2" }, { n: 2 }, { x: "2" }],
    ],
  },
  "skip in each direction": {
    schema: {
      ...objectOf({ r: NUMBER, w: NUMBER, b: objectOf({ x: STRING }) }),
      additionalProperties: false,
    },
    rules: { "Root.r": { skip: "read" }, "Root.w": { skip: "write" }, "Root.b": { skip: "both" } },
    types: "same<m.Root, { r?: number; w: number }>(true);",
    reads: [[{ r: "any", w: 1, b: 5 }, { w: 1 }, {}]],
    check(m, code) {
      expect(m.encodeRoot({ r: 2, w: 1 })).toEqual({ r: 2 });
      expect(code).not.toContain("interface B");
    },
  },
  "a skipped key is not kept as an unknown one": {
    samples: [{ a: 1, secret: "s" }],
    sidecar: { unknownKeys: "keep" },
    rules: { "Root.secret": { skip: "both" } },
    reads: [[{ a: 1, secret: "s" }, { a: 1 }, { a: 1 }]],
  },
  "every field may be skipped": {
    samples: [{ a: 1, inner: { b: 1 } }],
    rules: {
      "Root.a": { skip: "write" },
      "Root.inner": { skip: "write" },
      "Inner.b": { skip: "both" },
    },
    reads: [[{ a: 1, inner: { b: 1 } }, { a: 1, inner: {} }, {}]],
  },
  "a default holds inside the variants of a schema's union": {
    schema: { oneOf: [objectOf({ a: NUMBER, n: NUMBER }), objectOf({ b: STRING })] },
    rules: { "Root.n": { default: 4 } },
    reads: [[{ a: 1 }, { a: 1, n: 4 }, { a: 1, n: 4 }]],
  },
  "readonly reaches properties, arrays, tuples and maps": {
    samples: [
      { list: [1], pair: [1, "a"], stock: { a: 1 }, csv: "a,b", n: 1 },
      { list: [], pair: [2, "b"], stock: {}, csv: "" },
    ],
    sidecar: { readonly: true, extras: ["patch"] },
    rules: { "Root.stock": { as: "map" }, "Root.csv": { convert: "split" } },
    types:
      "same<m.Root, { readonly list: readonly number[]; readonly pair: readonly [number, string]; readonly stock: Readonly<Record<string, number>>; readonly csv: readonly string[]; readonly n?: number }>(true);",
  },
});
