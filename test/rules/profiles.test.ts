import { expect } from "vitest";
import { cases, NUMBER, objectOf, STRING, thrownBy } from "./cases.js";

const masking = (...selectors) => ({
  profiles: {
    Log: { rules: Object.fromEntries(selectors.map((selector) => [selector, { mask: true }])) },
  },
});
const logs = (wire, logged) => (m) =>
  expect(JSON.parse(m.serializeRootLog(m.decodeRoot(wire)))).toEqual(logged);
const keepsSecret = (run) => {
  const error = thrownBy(run);
  expect(`${error.message} ${error.problem} ${error.cause}`).not.toContain("4111");
};

cases({
  "keys respell property names at every depth, but no map's keys": {
    samples: [{ user_id: 1, lines: [{ qty_n: 1 }], by: { some_key: 1 } }],
    rules: { "Root.user_id": { name: "ownerId" }, "Root.by": { as: "map" } },
    sidecar: {
      profiles: {
        A: { keys: "pascal" },
        B: { keys: "snake" },
        C: { keys: "kebab" },
        D: { keys: "camel" },
      },
    },
    check(m) {
      const value = { ownerId: 1, lines: [{ qtyN: 2 }], by: { some_key: 3 } };
      expect(m.encodeRootA(value)).toEqual({
        OwnerId: 1,
        Lines: [{ QtyN: 2 }],
        By: { some_key: 3 },
      });
      expect(m.encodeRootB(value)).toEqual({
        owner_id: 1,
        lines: [{ qty_n: 2 }],
        by: { some_key: 3 },
      });
      expect(m.encodeRootC(value)).toEqual({
        "owner-id": 1,
        lines: [{ "qty-n": 2 }],
        by: { some_key: 3 },
      });
      expect(m.encodeRootD(value)).toEqual(value);
    },
  },
  "a profile's rules leave the plain form and the types alone": {
    samples: [
      {
        a: 1,
        b: null,
        c: 1,
        d: 1,
        home: { street: "s", city: "c", zip: "1" },
        work: { street: "s", city: "c", zip: "2" },
      },
      { a: 1, b: 1, c: 1, d: 1 },
    ],
    rules: { "Root.d": { skip: "write" } },
    sidecar: {
      profiles: {
        Log: {
          rules: {
            "Root.a": { writeKey: "A" },
            "Root.b": { omitNull: true },
            "Root.c": { skip: "write" },
            "Root.home.zip": { mask: true },
          },
        },
      },
    },
    types: `same<m.Root["home"], m.Root["work"]>(true);`,
    reads: [[{ a: 1, b: null, c: 2, d: 3 }, undefined, { a: 1, b: null, c: 2 }]],
    check: logs(
      {
        a: 1,
        b: null,
        c: 2,
        d: 3,
        home: { street: "s", city: "c", zip: "1" },
        work: { street: "s", city: "c", zip: "2" },
      },
      {
        A: 1,
        home: { street: "s", city: "c", zip: "***" },
        work: { street: "s", city: "c", zip: "2" },
      },
    ),
  },
  "a mask covers any value that is there, in every variant": {
    samples: [
      [
        { type: "a", token: { x: 1 } },
        { type: "b", n: 1, token: "t" },
        { type: "b", n: 1 },
      ],
    ],
    rules: { "Root[*]": { tag: "type" } },
    sidecar: masking("**.token"),
    check: logs(
      [
        { type: "a", token: { x: 1 } },
        { type: "b", n: 1 },
      ],
      [
        { type: "a", token: "***" },
        { type: "b", n: 1 },
      ],
    ),
  },
  "a mask covers the cells of a table": {
    samples: [{ cols: ["id", "card", "pin"], rows: [[1, "4111", "1"]] }],
    rules: { "Root.rows": { as: "table", columns: "cols" } },
    sidecar: {
      profiles: {
        Log: { keys: "pascal", rules: { "**.card": { mask: true }, "Row.pin": { skip: "write" } } },
      },
    },
    check: logs(
      { cols: ["id", "card", "pin"], rows: [[1, "4111", "1"]] },
      { Cols: ["id", "card", "pin"], Rows: [[1, "***", null]] },
    ),
  },
  "a mask covers groups, flattened objects, entries and embedded JSON": {
    samples: [
      {
        pay_card: "1",
        meta: { card: "1" },
        by: { k: { card: "1", n: 1 } },
        text: '{"card":"1","m":1}',
      },
    ],
    rules: {
      Root: { groups: { pay: "pay_" } },
      "Root.meta": { flatten: true },
      "Root.by": { as: "entries" },
      "Root.text": { convert: "json" },
    },
    sidecar: masking("**.card", "Root.pay_card"),
    check: logs(
      {
        pay_card: "1",
        meta: { card: "1" },
        by: { k: { card: "1", n: 1 } },
        text: '{"card":"1","m":1}',
      },
      {
        pay_card: "***",
        meta: { card: "***" },
        by: { k: { card: "***", n: 1 } },
        text: '{"card":"***","m":1}',
      },
    ),
  },
  "a mask on a key that unwrap drops is refused": {
    samples: [{ card: { value: "1" } }],
    rules: { "Root.card": { unwrap: "value" } },
    sidecar: masking("Root.card.value"),
    fails: /"unwrap" leaves no field "value"/,
  },
  "a masked value is kept out of every error": {
    schema: objectOf(
      {
        card: { ...STRING, maxLength: 3 },
        pin: NUMBER,
        box: objectOf({ n: NUMBER }),
        code: STRING,
      },
      "card",
      "pin",
      "box",
      "code",
    ),
    rules: { "Root.code": { convert: "decimal" } },
    sidecar: { ...masking("Root.card", "Root.pin", "Root.box", "Root.code"), extras: ["patch"] },
    check(m) {
      for (const json of [
        { card: 4111 },
        { card: "4111" },
        { pin: "4111" },
        { box: { n: "4111" } },
        { box: "4111" },
      ]) {
        keepsSecret(() => m.decodeRoot(json));
        keepsSecret(() => m.patchRoot({ box: { n: 1 } }, json));
      }
      keepsSecret(() => m.parseRoot('{"card":x4111}'));
      keepsSecret(() => m.encodeRoot({ code: "4111x" }));
    },
  },
  "a masked value is kept out of the errors of generating": {
    samples: [{ card: "4111x" }],
    rules: { "Root.card": { convert: "integer" } },
    sidecar: masking("Root.card"),
    fails: /^(?![^]*4111)[^]*masked/,
  },
  "two writeKeys of a profile collide": {
    samples: [{ a: 1, b: 2 }],
    sidecar: {
      profiles: { Log: { rules: { "Root.a": { writeKey: "x" }, "Root.b": { writeKey: "x" } } } },
    },
    fails: /Root\.[ab].*"x".*Log/,
  },
  "a writeKey of a profile collides with a respelled key": {
    samples: [{ a: 1, b: 2 }],
    sidecar: { profiles: { Log: { keys: "pascal", rules: { "Root.a": { writeKey: "B" } } } } },
    fails: /Root\.a.*"B".*Log/,
  },
  "a profile's name makes two functions collide": {
    samples: [{ a: 1 }],
    sidecar: {
      types: { Root: { samples: ["sample-0.json"] }, RootLog: { samples: ["sample-0.json"] } },
      profiles: { Log: {} },
    },
    fails: /serializeRootLog/,
  },
  "a profile takes no rule for reading": {
    samples: [{ a: 1 }],
    sidecar: { profiles: { Log: { rules: { "Root.a": { name: "b" } } } } },
    fails: /Unknown rule of a profile "name"/,
  },
  "a profile's selector must match": {
    samples: [{ card: 1 }],
    sidecar: masking("Root.crad"),
    fails: /Did you mean Root\.card/,
  },
});
