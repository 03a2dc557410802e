import { expect } from "vitest";
import { arrayOf, cases, mapOf, NUMBER, objectOf, orNull, STRING, thrownBy } from "./cases.js";

const item = objectOf({ item_id: NUMBER });

cases({
  "a list of objects, scalars and converted values": {
    samples: [
      { a: { n: 1 }, b: "x", c: "1" },
      { a: null, b: ["y"], c: ["2"] },
    ],
    rules: {
      "Root.a": { as: "list" },
      "Root.b": { as: "list", default: [] },
      "Root.c": { as: "list" },
      "Root.c[*]": { convert: "integer" },
    },
    types: "same<m.Root, { a: { n: number }[] | null; b: string[]; c: number[] }>(true);",
    reads: [
      [
        { a: { n: 2 }, c: "3" },
        { a: [{ n: 2 }], b: [], c: [3] },
        { a: [{ n: 2 }], b: [], c: ["3"] },
      ],
    ],
    refuses: [
      [{ a: { n: "x" }, c: [] }, "$.a.n"],
      [{ a: [{ n: "x" }], c: [] }, "$.a[0].n"],
    ],
  },
  "a list from a schema": {
    schema: objectOf({ a: { oneOf: [item, arrayOf(item)] }, b: arrayOf(STRING), c: STRING }),
    rules: {
      "Root.a": { as: "list" },
      "Root.b": { as: "list" },
      "Root.c": { as: "list" },
      "Root.c[*]": { convert: "integer" },
      "Root.a[*].item_id": { name: "id" },
    },
    types: "same<m.Root, { a: { id: number }[]; b: string[]; c: number[] }>(true);",
    reads: [
      [
        { a: { item_id: 1 }, b: "x", c: ["1"] },
        { a: [{ id: 1 }], b: ["x"], c: [1] },
        { a: [{ item_id: 1 }], b: ["x"], c: ["1"] },
      ],
    ],
  },
  "a list at the root": {
    samples: [{ id: 1 }, [{ id: 2 }]],
    rules: { Root: { as: "list" } },
    reads: [[{ id: 3 }, [{ id: 3 }], [{ id: 3 }]]],
  },
  "a map from a schema's object, beside null and with fixed keys": {
    schema: objectOf({
      a: orNull(objectOf({ x: NUMBER })),
      b: objectOf({ total: STRING, x: NUMBER }),
    }),
    rules: {
      "Root.a": { as: "map" },
      "Root.b": { as: "map", fixed: ["total"] },
      "Root.a[*]": { convert: "unixMillis" },
    },
    reads: [
      [
        { a: { y_z: 1 }, b: { total: "t", q: 1 } },
        { a: { y_z: new Date(1) }, b: { total: "t", extra: { q: 1 } } },
      ],
      [
        { a: [], b: { total: "t" } },
        { a: {}, b: { total: "t" } },
        { a: {}, b: { total: "t" } },
      ],
    ],
    refuses: [[{ a: [1], b: { total: "t" } }, "$.a"]],
  },
  "entries of objects and of scalars": {
    schema: objectOf({ a: mapOf(item), b: mapOf(orNull(NUMBER)) }),
    rules: { "Root.a": { as: "entries", keyName: "code" }, "Root.b": { as: "entries" } },
    reads: [
      [
        '{"a":{"__proto__":{"item_id":1}},"b":{"x":null}}',
        { a: [{ code: "__proto__", itemId: 1 }], b: [{ key: "x", value: null }] },
      ],
    ],
    refuses: [[{ a: { "k 1": {} }, b: {} }, '$.a["k 1"].item_id']],
    check: (m) =>
      expect(
        thrownBy(() =>
          m.encodeRoot({
            a: [],
            b: [
              { key: "x", value: 1 },
              { key: "x", value: 2 },
            ],
          }),
        ).name,
      ).toBe("MappingError"),
  },
  "entries of tagged variants": {
    samples: [{ a: { type: "x", n: 1 }, b: { type: "y", s: "s" } }],
    rules: { Root: { as: "entries", keyName: "id" }, "Root[*]": { tag: "type" } },
    reads: [[{ c: { type: "y", s: "t" } }, [{ id: "c", type: "y", s: "t" }]]],
  },
  "named positions inside an array, with rules of their own": {
    samples: [
      {
        bars: [
          [1, "2.5", null],
          [2, "3", 4],
        ],
      },
    ],
    rules: {
      "Root.bars[*]": { as: "tuple", fields: ["at", "price", "size"], typeName: "Candle" },
      "Root.bars[*][0]": { convert: "unixSeconds" },
      "Candle[1]": { convert: "number" },
    },
    types: "same<m.Candle, { at: Date; price: number; size: number | null }>(true);",
    reads: [[{ bars: [[3, "1", null]] }, { bars: [{ at: new Date(3000), price: 1, size: null }] }]],
    refuses: [
      [{ bars: [[3, "x", 1]] }, "$.bars[0][1]"],
      [{ bars: [[3, "1", 1, 1]] }, "$.bars[0]"],
    ],
  },
  "a schema's array becomes named positions, each with its own rules": {
    schema: arrayOf(NUMBER),
    rules: { Root: { as: "tuple", fields: ["at", "n"] }, "Root[0]": { convert: "unixSeconds" } },
    reads: [[[1, 2], { at: new Date(1000), n: 2 }]],
  },
  "positions that some samples lack are optional": {
    samples: [
      [1, "a"],
      [2, "b", true],
    ],
    rules: { Root: { as: "tuple", fields: ["n", "s", "flag"] } },
    reads: [
      [[1, "a"], { n: 1, s: "a" }],
      [[1, "a", false], { n: 1, s: "a", flag: false }],
    ],
  },
  "columns may be reordered or missing": {
    samples: [
      { cols: ["row_id", "at", "note"], rows: [[1, 5, "n"]] },
      { cols: ["at", "row_id"], rows: [[6, 2]] },
    ],
    rules: {
      "Root.rows": { as: "table", columns: "cols" },
      "Root.rows[*].at": { convert: "unixMillis" },
    },
    types: "same<m.Row, { rowId: number; at: Date; note?: string }>(true);",
    reads: [
      [
        { cols: ["at", "row_id"], rows: [[7, 3]] },
        { cols: ["at", "row_id"], rows: [{ rowId: 3, at: new Date(7) }] },
      ],
    ],
    refuses: [
      [{ cols: ["at", "row_id"], rows: [[7, "x"]] }, "$.rows[0][1]"],
      [{ cols: ["at"], rows: [[7]] }, "$.rows[0]"],
      [{ cols: ["at", "row_id"], rows: [[7]] }, "$.rows[0]"],
    ],
  },
  "a column that no sample had survives": {
    samples: [{ cols: ["a"], rows: [[1]] }],
    rules: { "Root.rows": { as: "table", columns: "cols" }, Row: { unknownKeys: "keep" } },
    reads: [
      [
        { cols: ["b", "a"], rows: [["x", 1]] },
        { cols: ["b", "a"], rows: [{ a: 1, extra: { b: "x" } }] },
      ],
    ],
  },
  "a cell that holds its default needs no column, and a column may have an alias": {
    samples: [{ cols: ["a", "b"], rows: [[1, 2]] }],
    rules: {
      "Root.rows": { as: "table", columns: "cols" },
      "Row.b": { default: 0, aliases: ["c"] },
    },
    reads: [
      [
        { cols: ["a"], rows: [[1]] },
        { cols: ["a"], rows: [{ a: 1, b: 0 }] },
      ],
      [
        { cols: ["c", "a"], rows: [[2, 1]] },
        { cols: ["c", "a"], rows: [{ a: 1, b: 2 }] },
      ],
    ],
  },
  "a table from a schema": {
    schema: objectOf({
      head: objectOf({ names: arrayOf(STRING) }),
      rows: arrayOf(arrayOf(NUMBER)),
    }),
    rules: { "Root.rows": { as: "table", columns: "head.names" } },
    reads: [
      [
        { head: { names: ["a_b"] }, rows: [[1]] },
        { head: { names: ["a_b"] }, rows: [{ a_b: 1 }] },
      ],
    ],
  },
  "a repeated key stands any number of times": {
    samples: ['{"id":1,"tag":"1","tag":"2"}'],
    rules: { "Root.tag": { as: "repeated", name: "tags", convert: "integer" } },
    check(m) {
      for (const wire of [
        '{"id":1}',
        '{"id":1,"tag":"3"}',
        '{"id":1,"tag":"3","tag":"3","tag":"4"}',
      ])
        expect(m.serializeRoot(m.parseRoot(wire))).toBe(wire);
      expect(m.decodeRoot({ id: 1, tag: "5" })).toEqual({ id: 1, tags: [5] });
      expect(thrownBy(() => m.encodeRoot({ id: 1, tags: [1, 2] })).path).toBe("$.tag");
      expect(thrownBy(() => m.parseRoot('{"id":1,"tag":"1","tag":"x"}')).path).toMatch(/^\$\.tag/);
    },
  },
  "a repeated key from a schema holds arrays and big numbers": {
    schema: objectOf({ a: arrayOf(NUMBER), n: { type: "integer" } }),
    rules: { "Root.a": { as: "repeated" }, "Root.n": { as: "repeated", convert: "bigint" } },
    check(m) {
      const wire = '{"a":[1],"a":[2,3],"n":9007199254740993,"n":1}';
      expect(m.parseRoot(wire)).toEqual({ a: [[1], [2, 3]], n: [9007199254740993n, 1n] });
      expect(m.serializeRoot(m.parseRoot(wire))).toBe(wire);
    },
  },
  "object, array and unknown reverse an inference": {
    samples: [1, 2].map((n) => ({
      days: { "2024-01-01": n, "2024-01-02": n },
      pair: [n, "a"],
      blob: { a_b: n },
    })),
    rules: {
      "Root.days": { as: "object" },
      "Root.pair": { as: "array" },
      "Root.blob": { as: "unknown" },
    },
    types: `same<m.Root, { days: { "2024-01-01": number; "2024-01-02": number }; pair: (string | number)[]; blob: unknown }>(true);`,
  },
});
