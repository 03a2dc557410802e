import { expect } from "vitest";
import { arrayOf, cases, defined, mapOf, NUMBER, objectOf, orNull, STRING } from "./cases.js";

cases({
  "named positions in a field, in map values and beside null": {
    samples: [
      { a: [1, 2], b: { x: [3, 4] } },
      { a: null, b: {} },
    ],
    rules: {
      "Root.a": { as: "tuple", fields: ["lon", "lat"] },
      "Root.b": { as: "map" },
      "Root.b[*]": { as: "tuple", fields: ["min", "max"] },
    },
    reads: [
      [
        { a: [1, 2], b: { y: [3, 4] } },
        { a: { lon: 1, lat: 2 }, b: { y: { min: 3, max: 4 } } },
      ],
    ],
  },
  "named positions of a schema's tuples": {
    schema: arrayOf({ type: "array", prefixItems: [STRING, NUMBER], minItems: 2 }),
    rules: { "Root[*]": { as: "tuple", fields: ["label", "n"] } },
    reads: [[[["a", 1]], [{ label: "a", n: 1 }]]],
  },
  "** makes lists, maps and named positions anywhere": {
    samples: [
      {
        item: { id: 1 },
        pos: [1, 2],
        tags: { a: "x" },
        sub: { n: 1, item: [{ id: 2 }], pos: [3, 4], tags: [] },
      },
    ],
    rules: {
      "**.item": { as: "list" },
      "**.pos": { as: "tuple", fields: ["x", "y"] },
      "**.tags": { as: "map" },
    },
    check: (m) =>
      expect(
        m.decodeRoot({
          item: [],
          pos: [1, 2],
          tags: [],
          sub: { n: 1, item: { id: 2 }, pos: [3, 4], tags: { b_c: "y" } },
        }),
      ).toEqual({
        item: [],
        pos: { x: 1, y: 2 },
        tags: {},
        sub: { n: 1, item: [{ id: 2 }], pos: { x: 3, y: 4 }, tags: { b_c: "y" } },
      }),
  },
  "a list whose absence is a stand-in or no key": {
    samples: [{ a: "" }, { a: { id: 1 } }, { a: [{ id: 2 }] }, {}],
    rules: { "Root.a": { as: "list", nullValues: [""], omitNull: true } },
    types: "same<m.Root, { a: { id: number }[] | null }>(true);",
  },
  "a list of tagged variants with a fallback": {
    samples: [{ e: { t: "a", x: 1 } }, { e: [{ t: "b", y: "s" }] }],
    rules: { "Root.e": { as: "list" }, "Root.e[*]": { tag: "t", fallback: true } },
    reads: [[{ e: { t: "c" } }, { e: [{ t: "unknown", raw: { t: "c" } }] }, { e: [{ t: "c" }] }]],
  },
  "a table inside an envelope, and its nulls": {
    samples: [
      {
        result: {
          cols: ["a", "b"],
          rows: [
            ["1", null],
            ["-", 2],
          ],
        },
      },
    ],
    rules: {
      Root: { unwrap: "result" },
      "Root.result.rows": { as: "table", columns: "cols", typeName: "Line" },
      "Line.a": { convert: "number", nullValues: ["-"] },
    },
    types: "same<m.Line, { a: number | null; b: number | null }>(true);",
    refuses: [[{ result: { cols: ["b", "a"], rows: [[1, "x"]] } }, "$.result.rows[0][1]"]],
  },
  "a column that may be missing, and tables without rows": {
    samples: [
      { cols: ["a", "b"], rows: [[1, 2]] },
      { cols: [], rows: [] },
    ],
    rules: {
      "Root.rows": { as: "table", columns: "cols[*]" },
      "Root.rows[*].b": { optional: true },
    },
    reads: [
      [
        { cols: ["a"], rows: [[1]] },
        { cols: ["a"], rows: [{ a: 1 }] },
      ],
    ],
  },
  "entries with rules on their values, and an empty array": {
    samples: [{ by: { a: { made_at: 1 } } }, { by: [] }],
    rules: {
      "Root.by": { as: "entries", keyName: "id", name: "all" },
      "Root.by[*]": { typeName: "Thing" },
      "Thing.made_at": { convert: "unixMillis" },
    },
    types: "same<m.Root, { all: m.Thing[] }>(true);",
    reads: [[{ by: { b: { made_at: 2 } } }, { all: [{ id: "b", madeAt: new Date(2) }] }]],
  },
  "the key of an entry may not be a field": {
    samples: [{ a: { id: 1 } }],
    rules: { Root: { as: "entries", keyName: "id" } },
    fails: /Root.*"id"/,
  },
  "an alias whose values have another spelling, in arrays": {
    samples: [[{ old_n: "1" }, { n: 2 }]],
    rules: { "Root[*].n": { aliases: ["old_n"], convert: "integer" } },
    reads: [[[{ old_n: "3" }], [{ n: 3 }], [{ n: 3 }]]],
  },
  "an alias that a schema declares as a deprecated property": {
    schema: objectOf({ title: STRING, heading: STRING }, "title", "heading"),
    rules: { "Root.title": { aliases: ["heading"] } },
    types: "same<m.Root, { title?: string }>(true);",
  },
  "** gives aliases, defaults and skips": {
    samples: [{ id: 1, _links: { a: 1 }, kids: [{ ID: 2, _links: { b: 1 }, n: 1 }] }],
    rules: { "**.id": { aliases: ["ID"], default: 0 }, "**._links": { skip: "both" } },
    types: "same<m.Root, { id: number; kids: { id: number; n: number }[] }>(true);",
  },
  "a default for a date, an enum of a schema and a map": {
    schema: objectOf(
      { at: { ...STRING, format: "date-time" }, e: { enum: ["a", "b"] }, m: mapOf(NUMBER) },
      "at",
      "e",
      "m",
    ),
    rules: {
      "Root.at": { default: "1970-01-01T00:00:00Z" },
      "Root.e": { default: "b" },
      "Root.m": { default: {} },
    },
    check: (m) => expect(m.decodeRoot({})).toEqual({ at: new Date(0), e: "b", m: {} }),
  },
  "values, stand-ins and a fallback in map values": {
    schema: mapOf(orNull({ type: "integer" })),
    rules: { "Root[*]": { values: { 0: "off", 1: "on" }, nullValues: [-1], fallback: true } },
    reads: [
      [
        { a: 0, b: -1, c: 5 },
        { a: "off", b: null, c: 5 },
        { a: 0, b: null, c: 5 },
      ],
    ],
  },
  "a fallback opens a named enum everywhere, or at one place": {
    schema: {
      ...objectOf({ a: defined("Side"), b: defined("Side") }),
      $defs: { Side: { enum: ["l", "r"] } },
    },
    rules: { "Root.a": { fallback: true } },
    reads: [[{ a: "m", b: "l" }]],
    refuses: [[{ a: "l", b: "m" }, "$.b"]],
  },
  "a fallback is found without naming the tag": {
    samples: [
      [1, 2].flatMap((n) => [
        { type: "a", x: n },
        { type: "b", y: `s${n}` },
      ]),
    ],
    rules: { "Root[*]": { fallback: true } },
    reads: [[[{ type: "c" }], [{ type: "unknown", raw: { type: "c" } }]]],
  },
  "flatten inside the variants of a union": {
    samples: [
      { type: "a", data: { x: 1 } },
      { type: "b", data: { y: "s" } },
    ],
    rules: { Root: { tag: "type" }, "Root.data": { flatten: true } },
    reads: [
      [
        { type: "b", data: { y: "t" } },
        { type: "b", y: "t" },
      ],
    ],
  },
  "a converter on a key that one variant has as another kind": {
    samples: [
      { type: "a", v: "1" },
      { type: "b", v: 2 },
    ],
    rules: { Root: { tag: "type" }, "Root.v": { convert: "number" } },
    reads: [
      [
        { type: "a", v: "3" },
        { type: "a", v: 3 },
      ],
    ],
  },
  "stand-ins and a converter beside embedded JSON": {
    samples: [{ a: '{"n":1}' }, { a: "" }],
    rules: { "Root.a": { convert: "json", nullValues: [""] } },
    types: "same<m.Root, { a: { n: number } | null }>(true);",
  },
  "embedded JSON takes a typeName": {
    samples: [{ a: '{"n_n":1}' }],
    rules: { "Root.a": { convert: "json", typeName: "Payload" }, "Payload.n_n": { name: "n" } },
    types: "same<[m.Root, m.Payload], [{ a: m.Payload }, { n: number }]>(true);",
  },
  "a repeated key of objects keeps its place in a profile": {
    samples: ['{"s":{"pin":1},"s":{"pin":2}}'],
    rules: { "Root.s": { as: "repeated" } },
    sidecar: { profiles: { Log: { keys: "pascal", rules: { "**.pin": { mask: true } } } } },
    check: (m) =>
      expect(m.serializeRootLog({ s: [{ pin: 1 }, { pin: 2 }] })).toBe(
        '{"S":{"Pin":"***"},"S":{"Pin":"***"}}',
      ),
  },
  "a renamed root keeps its rules, and gets its functions": {
    samples: [{ a: 1 }],
    rules: { Root: { typeName: "Order" }, "Order.a": { name: "b" } },
    check: (m) => expect(m.parseOrder('{"a":2}')).toEqual({ b: 2 }),
  },
  "ignoreCase on a schema's type, with its checks": {
    schema: { ...objectOf({ name: { ...STRING, minLength: 2 } }), additionalProperties: false },
    rules: { Root: { ignoreCase: true } },
    reads: [[{ NAME: "ab" }, { name: "ab" }, { name: "ab" }]],
    refuses: [[{ NAME: "a" }, "$.NAME"]],
  },
  "ignoreCase keeps the spelling that a rule names": {
    samples: [{ USER_ID: 1 }, { user_id: 2 }],
    rules: { Root: { ignoreCase: true }, "Root.user_id": { name: "id" } },
    types: "same<m.Root, { id: number }>(true);",
  },
});
