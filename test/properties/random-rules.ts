// One payload, its schema, and rules that may apply to it.

import fc from "fast-check";

const at = "2031-03-09T08:00:00.000Z";
const line = (qty) => ({ sku: `a${qty}`, qty, unit_price: "1.50" });
const common = {
  status: 1,
  placed_at: at,
  tags: ["a"],
  pair: ["x", 1],
  inner: '{"row_id":1}',
  ship_city: "c",
  ship_zip: "12",
  columns: ["a", "b"],
  rows: [[1, "x"]],
  box: { data: { n: 1 } },
  stock: { north: { qty: 1 }, south: { qty: 2 } },
  pay: [
    { kind: "card", last4: "1" },
    { kind: "card", last4: "2" },
    { kind: "bank", iban: "i" },
  ],
};
export const samples = [
  { id: 1, note: "n", owner: { first_name: "a", age: 3 }, lines: [line(1)], many: "1", ...common },
  {
    id: 2,
    note: null,
    owner: null,
    lines: [line(2), line(3)],
    many: ["2"],
    gift: { text: "t" },
    ...common,
  },
];

const object = (properties, optional = []) => ({
  type: "object",
  properties,
  required: Object.keys(properties).filter((key) => !optional.includes(key)),
});
const [string, number] = [{ type: "string" }, { type: "integer", minimum: 0 }];
const array = (items) => ({ type: "array", items });
export const schema = object(
  {
    id: number,
    note: { type: ["string", "null"], maxLength: 9 },
    owner: { anyOf: [object({ first_name: string, age: number }), { type: "null" }] },
    lines: array(object({ sku: string, qty: number, unit_price: string })),
    many: { anyOf: [string, array(string)] },
    gift: object({ text: string }),
    status: { enum: [1, 2] },
    placed_at: { type: "string", format: "date-time" },
    tags: array(string),
    pair: { type: "array", prefixItems: [string, number], items: false, minItems: 2 },
    inner: string,
    ship_city: string,
    ship_zip: string,
    columns: array(string),
    rows: array(array({ type: ["string", "number"] })),
    box: object({ data: object({ n: number }) }),
    stock: { type: "object", additionalProperties: object({ qty: number }) },
    pay: array({
      oneOf: [
        object({ kind: { const: "card" }, last4: string }),
        object({ kind: { const: "bank" }, iban: string }),
      ],
    }),
  },
  ["gift"],
);

export const files = {
  "user.ts": `export interface Boxed { boxed: unknown }
export const boxed = { decode: (json: unknown): Boxed => ({ boxed: json }), encode: (value: Boxed): unknown => value.boxed };
export const same = (json: unknown): unknown => json;`,
};

const ANY_FIELD = [
  { name: "renamed" },
  { typeName: "Named" },
  { doc: "d", deprecated: true },
  { aliases: ["old"] },
  { optional: true },
  { nullable: true },
  { nullable: false },
  { nullValues: ["-"] },
  { omitNull: true },
  { skip: "read" },
  { skip: "both" },
  { as: "unknown" },
  { as: "list" },
  { as: "repeated" },
  { convert: "./user.ts#boxed" },
  { upgrade: "./user.ts#same" },
  { default: null },
];
const OBJECT = [
  { ignoreCase: true },
  { naming: "keep" },
  { unknownKeys: "keep" },
  { unknownKeys: "reject" },
  { unknownKeys: "keep", extraName: "rest" },
  { flatten: true },
  { as: "map" },
  { as: "entries", keyName: "code" },
  { as: "object" },
  { pick: [] },
];
const NUMBER = ["number", "integer", "bigint", "decimal", "string", "unixSeconds"].map(
  (convert) => ({ convert }),
);
const TEXT = [
  { as: "enum" },
  { as: "enum", fallback: true },
  { convert: "split" },
  { convert: "string" },
  { default: "1" },
];
const FITTING = {
  Root: [
    ...OBJECT,
    { groups: { ship: "ship_" } },
    { as: "union" },
    { as: "map", fixed: ["id"] },
    { pick: ["id", "pay", "rows"] },
    { require: ["id", "owner"] },
  ],
  "Root.id": [...NUMBER, { default: 7 }],
  "Root.note": TEXT,
  "Root.owner": OBJECT,
  "Root.owner.age": NUMBER,
  "Root.gift": [...OBJECT, { unwrap: "text" }, { default: { text: "u" } }],
  "Root.lines": [{ mergeBy: "sku" }, { dropInvalid: true }, { default: [] }],
  "Root.lines[*]": [...OBJECT, { require: ["qty"] }],
  "Line.unit_price": [...TEXT, { convert: "decimal" }, { convert: "number" }],
  "**.qty": NUMBER,
  "Root.many": [
    { as: "list" },
    { as: "list", convert: "bigint" },
    { as: "list", dropInvalid: true },
  ],
  "Root.status": [
    { values: { 1: "open", 2: "shut" } },
    { values: { 1: "open", 2: "shut" }, fallback: true },
    { convert: "boolean" },
  ],
  "Root.placed_at": [{ convert: "string" }, { convert: "dateTime" }],
  "Root.tags[*]": TEXT,
  "Root.pair": [{ as: "tuple", fields: ["label", "count"] }, { as: "array" }],
  "Root.pair[1]": NUMBER,
  "Root.inner": [{ convert: "json" }],
  "Root.ship_zip": [...NUMBER, ...TEXT],
  "Root.rows": [{ as: "table", columns: "columns[*]" }],
  "Root.box": [...OBJECT, { unwrap: "data" }, { unwrap: "data.n" }],
  "Root.stock": [...OBJECT, { dropInvalid: true }, { as: "entries", dropInvalid: true }],
  "Root.pay[*]": [...OBJECT, { fallback: true }, { tag: false }, { tag: "kind" }, { as: "union" }],
  "Root.pay[*].kind": [{ values: { card: "c", bank: "b" } }],
};

export const rule = fc
  .constantFrom(...Object.keys(FITTING))
  .chain((selector) =>
    fc
      .array(
        fc.oneof(
          { weight: 3, arbitrary: fc.constantFrom(...FITTING[selector]) },
          { weight: 2, arbitrary: fc.constantFrom(...ANY_FIELD) },
        ),
        { minLength: 1, maxLength: 2 },
      )
      .map((parts) => [selector, Object.assign({}, ...parts)]),
  );
export const sidecar = fc.record({
  readonly: fc.boolean(),
  tolerant: fc.constantFrom(false, false, true),
  open: fc.constantFrom(undefined, true, false),
  checks: fc.constantFrom(undefined, true, false),
  unknownKeys: fc.constantFrom("strip", "keep", "reject"),
  extras: fc.constantFrom([], ["patch", "safe", "standardSchema"], ["inspect"]),
  profiles: fc.constantFrom(
    {},
    { Log: { keys: "kebab" } },
    { Log: { rules: { "**.id": { mask: true } } } },
  ),
});
