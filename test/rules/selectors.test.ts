import { expect } from "vitest";
import { arrayOf, cases, defined, mapOf, NUMBER, objectOf, orNull, STRING } from "./cases.js";

const address = (zip) => ({ street: "s", city: "c", zip });
const order = { billing_address: address("1"), shipping_address: address("2") };
const shared = { id: 1, at: "x", by: "y", seq: 1 };
const events = [
  { type: "click", x: 1, ...shared },
  { type: "key", code: "k", ...shared },
];

cases({
  "a rule on a type holds wherever it is used": {
    samples: [order],
    rules: { "Address.zip": { convert: "integer" } },
    reads: [[order, { billingAddress: address(1), shippingAddress: address(2) }]],
  },
  "a rule on a path splits the type, and keeps the type's own rules": {
    samples: [order],
    rules: { "Root.billing_address.zip": { convert: "integer" }, "Address.city": { name: "town" } },
    types: `same<m.Root["shippingAddress"], m.Address>(true); same<m.Root["billingAddress"], { street: string; town: string; zip: number }>(true);`,
  },
  "a path beats a type, which beats **": {
    schema: {
      ...objectOf({ a: defined("Pin"), b: defined("Pin"), zip: STRING }),
      $defs: { Pin: objectOf({ zip: STRING }) },
    },
    rules: {
      "Root.a.zip": { name: "one" },
      "Pin.zip": { name: "two" },
      "**.zip": { name: "three", convert: "integer" },
    },
    reads: [
      [
        { a: { zip: "1" }, b: { zip: "2" }, zip: "3" },
        { a: { one: 1 }, b: { two: 2 }, three: 3 },
      ],
    ],
  },
  "an exact converter or values beat those of **": {
    samples: [{ at: 1, a: { at: 2, p: 1 }, b: { at: 3, q: 1 }, c: { at: 4, r: 1 } }],
    rules: {
      "**.at": { convert: "unixSeconds" },
      "Root.a.at": { convert: "unixMillis" },
      "Root.b.at": { values: { 3: "three" } },
      "Root.c.at": { as: "unknown" },
    },
    reads: [
      [
        { at: 1, a: { at: 2, p: 1 }, b: { at: 3, q: 1 }, c: { at: 4, r: 1 } },
        {
          at: new Date(1000),
          a: { at: new Date(2), p: 1 },
          b: { at: "three", q: 1 },
          c: { at: 4, r: 1 },
        },
      ],
    ],
  },
  "exact values beat the converter of ** beside null too": {
    samples: [
      { at: 1, a: { at: 2, p: 1 } },
      { at: 1, a: { at: null, p: 1 } },
    ],
    rules: { "**.at": { convert: "unixSeconds" }, "Root.a.at": { values: { 2: "two" } } },
    types: `same<[m.Root["at"], m.A["at"]], [Date, "two" | null]>(true);`,
  },
  "an exact rule beats a conflicting one of **": {
    samples: [{ note: "n", a: { note: "m", p: 1 } }],
    rules: { "**.note": { nullValues: [""] }, "Root.a.note": { nullable: false } },
    types: `same<[m.Root["note"], m.A["note"]], [string | null, string]>(true);`,
  },
  "a path's values beat a type's converter": {
    samples: [order],
    rules: {
      "Address.zip": { convert: "integer" },
      "Root.billing_address.zip": { values: { 1: "one" } },
    },
    reads: [[order, { billingAddress: address("one"), shippingAddress: address(2) }]],
  },
  "quoted keys, positions, elements and map values": {
    schema: objectOf({
      "x.y": STRING,
      row: { type: "array", prefixItems: [STRING, STRING], items: false, minItems: 2 },
      grid: arrayOf(arrayOf(orNull(STRING))),
      stock: mapOf(objectOf({ n: STRING })),
    }),
    rules: Object.fromEntries(
      ['Root["x.y"]', "Root.row[1]", "Root.grid[*][*]", "Root.stock[*].n"].map((selector) => [
        selector,
        { convert: "integer" },
      ]),
    ),
    reads: [
      [
        { "x.y": "1", row: ["2", "3"], grid: [["4", null]], stock: { a_b: { n: "5" } } },
        { xY: 1, row: ["2", 3], grid: [[4, null]], stock: { a_b: { n: 5 } } },
      ],
    ],
  },
  "a position makes a sampled array a tuple": {
    samples: [{ row: [1700000000, 2.5, 3] }],
    rules: { "Root.row[0]": { convert: "unixSeconds" } },
    reads: [[{ row: [1, 2, 3] }, { row: [new Date(1000), 2, 3] }]],
  },
  "** goes on past its key, and into maps and recursion": {
    samples: [
      {
        ids: ["1"],
        kids: [{ ids: ["2"], kids: [] }],
        by: { "2024-01-01": { ids: ["3"], n: 1 }, "2024-01-02": { ids: [], n: 1 } },
      },
    ],
    rules: { "**.ids[*]": { convert: "integer" } },
    check: (m) =>
      expect(
        m.decodeRoot({
          ids: ["1"],
          kids: [{ ids: ["2"], kids: [] }],
          by: { x: { ids: ["3"], n: 1 } },
        }),
      ).toEqual({ ids: [1], kids: [{ ids: [2], kids: [] }], by: { x: { ids: [3], n: 1 } } }),
  },
  "a selector passes through a union, and starts at a variant or a base": {
    samples: [{ events }],
    rules: {
      "Root.events[*]": { tag: "type" },
      "Event.x": { name: "left" },
      "KeyEvent.code": { name: "key" },
      "EventBase.seq": { name: "order" },
      ClickEvent: { typeName: "Click" },
      EventBase: { typeName: "Common" },
      "Common.by": { name: "author" },
    },
    types: `same<[m.Click["left"], m.KeyEvent["key"], m.Common["order"], m.Event["author"]], [number, string, number, string]>(true);`,
  },
  "a selector starts at a group, a row, an entry or a named tuple": {
    samples: [
      { ship_city: "c", cols: ["n"], rows: [["1"]], parts: { a: { w: "1" } }, spot: ["1", 2] },
    ],
    rules: {
      Root: { groups: { ship: "ship_" } },
      "Ship.ship_city": { name: "town" },
      Ship: { typeName: "Shipping" },
      "Root.rows": { as: "table", columns: "cols" },
      "Row.n": { convert: "integer" },
      "Root.parts": { as: "entries", keyName: "id" },
      "Part.w": { convert: "integer" },
      "Root.spot": { as: "tuple", fields: ["x", "y"] },
      "Spot[0]": { convert: "integer" },
    },
    types: `same<[m.Shipping, m.Row, m.Part, m.Spot], [{ town: string }, { n: number }, { id: string; w: number }, { x: number; y: number }]>(true);`,
  },
  "a renamed type answers to both names": {
    samples: [{ data: { a: 1, b: 2, deep: { c: 1 } } }],
    rules: {
      "Thing.b": { name: "y" },
      Data: { typeName: "Thing" },
      "Data.a": { name: "x" },
      "Deep.c": { name: "z" },
    },
    types: `same<m.Thing, { x: number; y: number; deep: { z: number } }>(true);`,
  },
  "a selector starts at a type that a split made": {
    samples: [order],
    rules: {
      "Root.billing_address.zip": { convert: "integer" },
      "BillingAddress.city": { name: "town" },
    },
    types: `same<[m.BillingAddress["town"], m.Address["city"]], [string, string]>(true);`,
  },
  "naming a key makes it a field": {
    samples: [{ rates: { "2024-01-01": 1, "2024-01-02": 2, "2024-01-03": 3 } }],
    rules: { 'Root.rates["2024-01-01"]': { name: "first" } },
    check: (m) =>
      expect(m.decodeRoot({ rates: { "2024-01-01": 1, "2025-01-01": 2 } })).toEqual({
        rates: { first: 1, extra: { "2025-01-01": 2 } },
      }),
  },
  "a key that a schema does not declare matches nothing": {
    schema: mapOf(NUMBER),
    rules: { "Root.total": { name: "sum" } },
    fails: /Root\.total matches nothing/,
  },
  "a rule at one depth of a recursive type holds there alone": {
    schema: objectOf({ n: STRING, next: { $ref: "#" } }, "next"),
    rules: { "Root.next.n": { convert: "integer" } },
    check: (m) =>
      expect(m.decodeRoot({ n: "1", next: { n: "2" } })).toEqual({ n: "1", next: { n: 2 } }),
  },
  "a rule on a parent of allOf holds for its heirs": {
    openapi: {
      openapi: "3.0.3",
      components: {
        schemas: {
          Pet: objectOf({ born: NUMBER }),
          Root: { allOf: [{ $ref: "#/components/schemas/Pet" }, objectOf({ n: NUMBER })] },
        },
      },
    },
    rules: { "Pet.born": { convert: "unixSeconds" } },
    reads: [
      [
        { born: 1, n: 1 },
        { born: new Date(1000), n: 1 },
      ],
    ],
  },
  "selectors follow wire keys through every reshaping": {
    samples: [{ d: { meta: { n: "1" }, one: { n: "2", k: 1 }, text: '{"n":"3"}' } }],
    rules: {
      Root: { unwrap: "d" },
      "Root.d.meta": { flatten: true },
      "Root.d.meta.n": { convert: "integer" },
      "Root.d.one": { as: "list" },
      "Root.d.one[*].n": { convert: "integer" },
      "Root.d.text": { convert: "json" },
      "Root.d.text.n": { convert: "integer" },
    },
    reads: [
      [
        { d: { meta: { n: "1" }, one: [{ n: "2", k: 1 }], text: '{"n":"3"}' } },
        { n: 1, one: [{ n: 2, k: 1 }], text: { n: 3 } },
      ],
    ],
  },
  "a rule on a named scalar holds wherever it is used": {
    schema: {
      ...objectOf({ a: defined("Stamp"), b: arrayOf(defined("Stamp")) }),
      $defs: { Stamp: { type: "integer", minimum: 0 } },
    },
    rules: { Stamp: { convert: "unixSeconds" } },
    reads: [
      [
        { a: 1, b: [2] },
        { a: new Date(1000), b: [new Date(2000)] },
      ],
    ],
    refuses: [[{ a: -1, b: [] }, "$.a"]],
  },
  "a path's converter beats that of a named scalar": {
    schema: {
      ...objectOf({ a: defined("Stamp"), b: defined("Stamp") }),
      $defs: { Stamp: { type: "integer" } },
    },
    rules: { Stamp: { convert: "unixSeconds" }, "Root.a": { convert: "unixMillis" } },
    reads: [
      [
        { a: 1, b: 2 },
        { a: new Date(1), b: new Date(2000) },
      ],
    ],
  },
});
