import { expect } from "vitest";
import { arrayOf, cases, defined, NUMBER, objectOf, STRING } from "./cases.js";

cases({
  "name, aliases and writeKey hold together": {
    samples: [{ cust_no: 1 }, { customer: 2 }],
    rules: { "Root.cust_no": { name: "buyer", aliases: ["customer", "c"], writeKey: "buyer_id" } },
    types: "same<m.Root, { buyer: number }>(true);",
    reads: [
      [{ c: 3 }, { buyer: 3 }, { buyer_id: 3 }],
      [{ c: 3, cust_no: 4 }, { buyer: 4 }, { buyer_id: 4 }],
    ],
    refuses: [
      [{ customer: "x" }, "$.customer"],
      [{}, "$.cust_no"],
    ],
  },
  "an alias is no unknown key": {
    schema: objectOf({ title: STRING }),
    rules: { "Root.title": { aliases: ["heading"] }, Root: { unknownKeys: "reject" } },
    reads: [[{ heading: "a" }, { title: "a" }, { title: "a" }]],
    refuses: [[{ title: "a", other: 1 }, "$.other"]],
  },
  "a closed schema accepts an alias": {
    schema: { ...objectOf({ title: STRING }), additionalProperties: false },
    rules: { "Root.title": { aliases: ["heading"] } },
    reads: [[{ heading: "a" }, { title: "a" }, { title: "a" }]],
  },
  "the samples may know only the old key": {
    samples: [{ heading: "a" }],
    rules: { "Root.title": { aliases: ["heading"] } },
    reads: [[{ heading: "b" }, { title: "b" }, { title: "b" }]],
  },
  "a tag may have an alias, a name and a writeKey": {
    samples: [
      { kind: "a", x: 1 },
      { kind: "b", y: "s" },
    ],
    rules: {
      Root: { tag: "kind" },
      "Root.kind": { aliases: ["type"], name: "sort", writeKey: "k" },
    },
    reads: [
      [
        { type: "b", y: "t" },
        { sort: "b", y: "t" },
        { k: "b", y: "t" },
      ],
    ],
  },
  "ignoreCase joins spellings, and leaves other keys to extra": {
    samples: [
      { user_id: 1, inner: { a: 1 } },
      { USER_ID: 2, inner: { a: 1 } },
    ],
    rules: { Root: { ignoreCase: true, unknownKeys: "keep" } },
    reads: [
      [
        { User_Id: 3, INNER: { a: 2 }, Z: 1 },
        { userId: 3, inner: { a: 2 }, extra: { Z: 1 } },
        { user_id: 3, inner: { a: 2 }, Z: 1 },
      ],
    ],
    refuses: [
      [{ USER_id: "x", inner: { a: 1 } }, "$.USER_id"],
      [{ user_id: 1, inner: { A: 1 } }, "$.inner.a"],
    ],
  },
  "ignoreCase reaches the tag of a union": {
    samples: [
      { type: "a", x: 1 },
      { type: "b", y: "s" },
    ],
    rules: { Root: { tag: "type", ignoreCase: true } },
    reads: [
      [
        { TYPE: "a", X: 2 },
        { type: "a", x: 2 },
        { type: "a", x: 2 },
      ],
    ],
  },
  "doc and deprecated become JSDoc": {
    samples: [{ a: 1, b: { c: 1 } }],
    rules: {
      Root: { doc: "The whole. */" },
      "Root.a": { doc: "First.", deprecated: "Use b." },
      B: { deprecated: true },
    },
    check(_, code) {
      expect(code).toMatch(/The whole\.[^]*?export interface Root/);
      expect(code).toMatch(/First\.[^]*?@deprecated Use b\.[^]*?a: number/);
      expect(code).toMatch(/@deprecated \*\/\nexport interface B /);
    },
  },
  "a type has its own naming, unknownKeys and extraName": {
    samples: [{ top_key: 1, inner: { low_key: 1 } }],
    sidecar: { unknownKeys: "reject" },
    rules: { Inner: { naming: "keep", unknownKeys: "keep", extraName: "rest" } },
    reads: [
      [
        { top_key: 1, inner: { low_key: 2, z: 3 } },
        { topKey: 1, inner: { low_key: 2, rest: { z: 3 } } },
      ],
    ],
    refuses: [[{ top_key: 1, inner: { low_key: 2 }, z: 1 }, "$.z"]],
  },
  "a rule opens a closed schema": {
    schema: { ...objectOf({ a: NUMBER }), additionalProperties: false },
    rules: { Root: { unknownKeys: "keep" } },
    reads: [
      [
        { a: 1, b: 2 },
        { a: 1, extra: { b: 2 } },
      ],
    ],
  },
  "two fields swap names": {
    samples: [{ a: 1, b: "x" }],
    rules: { "Root.a": { name: "b" }, "Root.b": { name: "a" } },
    reads: [
      [
        { a: 1, b: "x" },
        { b: 1, a: "x" },
      ],
    ],
  },
  "a name frees the camel name that two keys wanted": {
    samples: [{ user_id: 1, userId: 2 }],
    rules: { "Root.userId": { name: "other" } },
    reads: [
      [
        { user_id: 1, userId: 2 },
        { userId: 1, other: 2 },
      ],
    ],
  },
  "a field may be called extra, or have a name that needs quotes": {
    samples: [{ a: 1, b: 2 }],
    rules: {
      Root: { unknownKeys: "keep" },
      "Root.a": { name: "extra" },
      "Root.b": { name: "my b" },
    },
    reads: [
      [
        { a: 1, b: 2, c: 3 },
        { extra: 1, "my b": 2, extra_: { c: 3 } },
      ],
    ],
  },
  "typeName merges sampled types": {
    samples: [{ from: { city: "a", zip: "1" }, to: { city: "b", floor: 2 } }],
    rules: {
      "Root.from": { typeName: "Place" },
      "Root.to": { typeName: "Place" },
      "Place.city": { name: "town" },
    },
    types: `same<m.Root, { from: m.Place; to: m.Place }>(true); same<m.Place, { town: string; zip?: string; floor?: number }>(true);`,
  },
  "typeName merges a type into one that has the name already": {
    samples: [{ owner: { id: 1, mail: "a" }, payer: { iban: "x", id: 2 } }],
    rules: { "Root.payer": { typeName: "Owner" } },
    types: `same<m.Root, { owner: m.Owner; payer: m.Owner }>(true);`,
    reads: [[{ owner: { id: 1, mail: "a" }, payer: { iban: "x", id: 2 } }]],
  },
  "typeName takes the name of an unrelated type, which gives way": {
    samples: [{ data: { total: 1, items: [{ sku: "a" }] } }],
    rules: { "Root.data": { typeName: "Item" } },
    types: "same<m.Item, { total: number; items: { sku: string }[] }>(true);",
  },
  "typeName merges the types of a schema, and those inside them": {
    schema: objectOf({
      a: objectOf({ x: NUMBER, geo: objectOf({ lat: NUMBER }) }),
      b: objectOf({ y: STRING, geo: objectOf({ lat: NUMBER }) }),
    }),
    rules: { "Root.a": { typeName: "Both" }, "Root.b": { typeName: "Both" } },
    types: `same<m.Both["geo"], { lat: number }>(true);`,
    reads: [[{ a: { x: 1, geo: { lat: 1 } }, b: { y: "s", geo: { lat: 2 } } }]],
    check: (_, code) => expect(code.match(/interface \w*Geo/g)).toHaveLength(1),
  },
  "typeName names enums, scalars, arrays and maps": {
    samples: [{ state: "on", id: "x", tags: ["a"], stock: { a: 1 } }],
    rules: {
      "Root.state": { as: "enum", typeName: "State" },
      "Root.id": { typeName: "Id" },
      "Root.tags": { typeName: "Tags" },
      "Root.stock": { as: "map", typeName: "Stock" },
    },
    types: `same<[m.State, m.Id, m.Tags, m.Stock], ["on", string, string[], Record<string, number>]>(true);`,
  },
  "typeName names a converted value": {
    samples: [{ at: 1, code: 1 }],
    rules: {
      "Root.at": { convert: "unixSeconds", typeName: "Moment" },
      "Root.code": { values: { 1: "one" }, typeName: "Code" },
    },
    types: `same<[m.Moment, m.Code], [Date, "one"]>(true);`,
  },
  "typeName joins the values of two enums": {
    samples: [{ was: "on", is: "off" }],
    rules: {
      "Root.was": { as: "enum", typeName: "State" },
      "Root.is": { as: "enum", typeName: "State" },
    },
    reads: [[{ was: "off", is: "on" }]],
  },
  "typeName renames a definition": {
    schema: {
      ...objectOf({ a: defined("Old"), b: arrayOf(defined("Old")) }),
      $defs: { Old: objectOf({ x: NUMBER }) },
    },
    rules: { Old: { typeName: "New" } },
    types: `same<m.Root, { a: m.New; b: m.New[] }>(true);`,
  },
  "typeName makes a type recursive": {
    samples: [{ id: 1, child: { id: 2 } }],
    rules: { "Root.child": { typeName: "Root" } },
    reads: [[{ id: 1, child: { id: 2, child: { id: 3 } } }]],
  },
});
