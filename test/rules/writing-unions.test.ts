import { expect } from "vitest";
import { arrayOf, cases, mapOf, NUMBER, objectOf, STRING } from "./cases.js";

const hosts = [
  { host: "h", port: 1 },
  { host: "h" },
  { host: "h", tls: true },
  { host: "h", port: 1, tls: true },
];
const DATE_TIME = { type: "string", format: "date-time" };

// Its export is named like a global that the module needs.
const MONEY = `export class Money { cents = 0; }
export const Number = {
  decode: (json: unknown): Money => Object.assign(new Money(), { cents: parseInt(String(json).slice(1)) }),
  encode: (value: Money): unknown => "$" + value.cents,
};`;

cases({
  "a value with a property of the caller's own keeps its variant": {
    samples: hosts,
    rules: { Root: { as: "union" } },
    reads: hosts.map((host) => [host]),
    types:
      "same<m.Root, m.RootWithPortAndTls | m.RootWithPort | m.RootWithTls | m.PlainRoot>(true);",
    check(m) {
      for (const host of hosts) expect(m.encodeRoot({ ...host, selected: true })).toEqual(host);
    },
  },
  "an entry's key does not hide its variant": {
    samples: [{ ...hosts }],
    rules: { Root: { as: "entries" }, "Root[*]": { as: "union" } },
    reads: [[{ ...hosts }, hosts.map((host, key) => ({ key: String(key), ...host }))]],
  },
  "lifted fields tell variants apart": {
    samples: [{ id: 1, detail: { at: "2024-03-01T10:00:00.000Z" } }, { id: 2 }],
    rules: { Root: { as: "union" }, "Root.detail": { flatten: true } },
    reads: [
      [{ id: 2 }],
      [
        { id: 1, detail: { at: "1970-01-01T00:00:00.000Z" } },
        { id: 1, at: new Date(0) },
      ],
    ],
  },
  "a day beside a date-time keeps the instant": {
    schema: { anyOf: [{ type: "string", format: "date" }, DATE_TIME] },
    sidecar: { formats: { date: "date" } },
    reads: [
      ['"1970-01-01T00:00:05.000Z"', new Date(5000)],
      ['"1970-01-01"', new Date(0), '"1970-01-01T00:00:00.000Z"'],
    ],
  },
  "keys of two variants that would get one name keep their spelling": {
    schema: { oneOf: [objectOf({ user_id: STRING }), objectOf({ userId: STRING })] },
    reads: [[{ user_id: "a" }], [{ userId: "a" }]],
    notice: /"user_id" with "userId"/,
  },
  "rules may not make two variants look alike": {
    samples: [{ user_id: 1 }, { group_id: 2 }],
    rules: {
      Root: { as: "union" },
      "Root.user_id": { name: "id" },
      "Root.group_id": { name: "id" },
    },
    fails: /"id" could be written as "group_id" or "user_id"/,
  },
  "variants may share a name where another property tells them apart": {
    schema: { oneOf: [objectOf({ card_no: STRING, cvc: NUMBER }), objectOf({ iban: STRING })] },
    rules: { "Root.card_no": { name: "number" }, "Root.iban": { name: "number" } },
    reads: [
      [{ iban: "x" }, { number: "x" }],
      [
        { card_no: "x", cvc: 1 },
        { number: "x", cvc: 1 },
      ],
    ],
  },
  "an object beside a user's class is written as an object": {
    schema: { oneOf: [{ type: "string", format: "money" }, objectOf({ a_b: STRING })] },
    sidecar: { formats: { money: "./money.ts#Number" } },
    files: { "money.ts": MONEY },
    check(m) {
      for (const wire of ["$5", { a_b: "x" }])
        expect(m.encodeRoot(m.decodeRoot(wire))).toEqual(wire);
    },
  },
  "and beside objects that merge": {
    schema: {
      anyOf: [
        objectOf({ a: STRING }, "a"),
        objectOf({ b: STRING }),
        { type: "string", format: "money" },
      ],
    },
    sidecar: { formats: { money: "./money.ts#Number" } },
    files: { "money.ts": MONEY },
    check(m) {
      for (const wire of ["$5", { a: "x", b: "y" }])
        expect(m.encodeRoot(m.decodeRoot(wire))).toEqual(wire);
    },
  },
  "a listed value, a plain array and a date-time go before looser members": {
    schema: objectOf({
      a: { oneOf: [{ type: "number", format: "decimal" }, { const: "none" }] },
      b: { oneOf: [{ type: "string", format: "csv" }, arrayOf(STRING)] },
      c: { anyOf: [arrayOf({ type: "string", format: "date" }), arrayOf(DATE_TIME)] },
    }),
    sidecar: { formats: { decimal: "decimal", csv: "split", date: "date" } },
    reads: [
      [
        { a: "none", b: ["a,b"], c: ["1970-01-01T00:00:05.000Z"] },
        { a: "none", b: ["a,b"], c: [new Date(5000)] },
      ],
    ],
  },
  "members without a type stand beside typed ones": {
    schema: {
      anyOf: [
        { type: "array" },
        arrayOf(DATE_TIME),
        { type: "object" },
        mapOf(DATE_TIME),
        objectOf({ a: STRING }),
      ],
    },
    reads: [[[1]], [{ b: 1 }], [{ a: "x" }]],
  },
  "a key that one member declares is no extra key of another": {
    schema: { anyOf: [objectOf({ a: STRING }), objectOf({ b: STRING })] },
    sidecar: { unknownKeys: "keep" },
    reads: [
      [{ a: "x", b: "y" }],
      [
        { a: "x", b: 1 },
        { a: "x", extra: { b: 1 } },
      ],
      [
        { a: "x", b: "y", c: 1 },
        { a: "x", b: "y", extra: { c: 1 } },
      ],
    ],
  },
  "members that convert one key differently are told of": {
    schema: { anyOf: [objectOf({ at: STRING }), objectOf({ at: DATE_TIME, note: STRING })] },
    notice: /convert "at" differently/,
  },
  "a variant is named after its tag's member": {
    samples: [
      { t: 1, a: 1 },
      { t: 2, b: 1 },
    ],
    rules: { Root: { tag: "t" }, "Root.t": { values: { 1: "one", 2: "two" } } },
    types: "same<m.Root, m.OneRoot | m.TwoRoot>(true);",
    reads: [
      [
        { t: 2, b: 1 },
        { t: "two", b: 1 },
      ],
    ],
  },
});
