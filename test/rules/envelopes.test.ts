import { expect } from "vitest";
import { arrayOf, cases, defined, NUMBER, objectOf, STRING } from "./cases.js";

cases({
  "unwrap on a field, on elements and beside null": {
    samples: [
      { a: { value: 1 }, edges: [{ node: { node_id: 1 } }] },
      { a: null, edges: [] },
    ],
    rules: { "Root.a": { unwrap: "value" }, "Root.edges[*]": { unwrap: "node" } },
    types: "same<m.Root, { a: number | null; edges: { nodeId: number }[] }>(true);",
    reads: [
      [
        { a: { value: 2 }, edges: [{ node: { node_id: 2 } }] },
        { a: 2, edges: [{ nodeId: 2 }] },
      ],
      [{ a: null, edges: [] }],
    ],
    refuses: [[{ a: {}, edges: [] }, "$.a.value"]],
  },
  "unwrap says which keys it drops": {
    schema: objectOf({ data: objectOf({ id: NUMBER }), status: STRING }),
    rules: { Root: { unwrap: "data" } },
    notice: /drops "status"/,
    reads: [[{ data: { id: 1 }, status: "ok" }, { id: 1 }, { data: { id: 1 } }]],
  },
  "unwrap and a rule for its content": {
    samples: [{ orders: { order: { id: 1 } } }, { orders: { order: [{ id: 2 }] } }],
    rules: { "Root.orders": { unwrap: "order" }, "Root.orders.order": { as: "list" } },
    reads: [
      [
        { orders: { order: { id: 3 } } },
        { orders: [{ id: 3 }] },
        { orders: { order: [{ id: 3 }] } },
      ],
    ],
  },
  "unwrap and a converter on one field": {
    samples: [{ at: { $date: 5 } }],
    rules: { "Root.at": { unwrap: "$date", convert: "unixMillis" } },
    reads: [[{ at: { $date: 6 } }, { at: new Date(6) }]],
  },
  "unwrap and as: list on one field": {
    samples: [{ orders: { order: { id: 1 } } }, { orders: { order: [{ id: 2, n: 1 }] } }],
    rules: { "Root.orders": { unwrap: "order", as: "list" } },
    reads: [
      [
        { orders: { order: { id: 3 } } },
        { orders: [{ id: 3 }] },
        { orders: { order: [{ id: 3 }] } },
      ],
    ],
  },
  "unwrap through an array of one": {
    samples: [{ results: [{ id: 1 }] }],
    rules: { Root: { unwrap: "results[0]" } },
    fails: /"unwrap" follows keys/,
  },
  "unwrap leaves no field for an alias": {
    samples: [{ data: [1] }],
    rules: { Root: { unwrap: "data" }, "Root.data": { aliases: ["result"] } },
    fails: /"unwrap" leaves no field "data" for its "aliases"/,
  },
  "unwrap of a repeated key": {
    samples: ['{"stops":{"stop":1,"stop":2}}'],
    rules: { "Root.stops": { unwrap: "stop" }, "Root.stops.stop": { as: "repeated" } },
    fails: /repeated/,
  },
  "flatten twice over, and of an object that may be absent": {
    samples: [
      { id: 1, attributes: { full_name: "n", geo: { lat: 1 } }, meta: { rev: 1 } },
      { id: 2, attributes: { full_name: "m", geo: { lat: 2 } } },
    ],
    rules: {
      "Root.attributes": { flatten: true },
      "Root.attributes.geo": { flatten: true },
      "Root.meta": { flatten: true },
    },
    reads: [
      [
        { id: 1, attributes: { full_name: "n", geo: { lat: 1 } } },
        { id: 1, fullName: "n", lat: 1 },
      ],
      [
        { id: 1, attributes: { full_name: "n", geo: { lat: 1 } }, meta: { rev: 2 } },
        { id: 1, fullName: "n", lat: 1, rev: 2 },
      ],
    ],
    refuses: [[{ id: 1, attributes: { full_name: "n", geo: {} } }, "$.attributes.geo.lat"]],
  },
  "flatten leaves a shared type whole elsewhere": {
    schema: {
      ...objectOf({ a: defined("Geo"), b: arrayOf(defined("Geo")) }),
      $defs: { Geo: objectOf({ lat: NUMBER }) },
    },
    rules: { "Root.a": { flatten: true }, "Root.a.lat": { name: "north" } },
    reads: [
      [
        { a: { lat: 1 }, b: [{ lat: 2 }] },
        { north: 1, b: [{ lat: 2 }] },
      ],
    ],
  },
  "groups with rules on their keys, beside kept keys": {
    schema: objectOf(
      { id: NUMBER, shipCity: STRING, shipZip: STRING, bill_city: STRING },
      "shipZip",
    ),
    rules: {
      Root: { groups: { ship: "ship", bill: "bill_" }, unknownKeys: "keep" },
      "Root.shipZip": { convert: "integer" },
    },
    reads: [
      [
        { id: 1, shipCity: "a", shipZip: "2", bill_city: "b", z: 1 },
        { id: 1, ship: { city: "a", zip: 2 }, bill: { city: "b" }, extra: { z: 1 } },
      ],
    ],
    refuses: [[{ id: 1, bill_city: "b" }, "$.shipCity"]],
  },
  "groups in the variants of a union": {
    samples: [
      { type: "a", ship_city: "c" },
      { type: "b", n: 1 },
    ],
    rules: { Root: { tag: "type", groups: { ship: "ship_" } } },
    reads: [
      [
        { type: "a", ship_city: "c" },
        { type: "a", ship: { city: "c" } },
      ],
      [{ type: "b", n: 1 }],
    ],
  },
  "extraName for a flattened object's kept keys": {
    samples: [{ a: { x: 1 } }],
    sidecar: { unknownKeys: "keep" },
    rules: { "Root.a": { flatten: true } },
    check(m) {
      const wire = { a: { x: 1, y: 2 }, z: 3 };
      expect(m.encodeRoot(m.decodeRoot(wire))).toEqual(wire);
    },
  },
});
