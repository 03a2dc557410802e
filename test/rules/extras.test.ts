import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { expect } from "vitest";
import { arrayOf, cases, NUMBER, objectOf, STRING, thrownBy } from "./cases.js";

const frozen = (value) => {
  if (typeof value === "object" && value !== null)
    Object.values(Object.freeze(value)).forEach(frozen);
  return value;
};
/** Each row is the current value, the JSON and the result. A frozen input cannot be changed. */
const patches =
  (...rows) =>
  (m) => {
    for (const [current, json, result] of rows)
      expect(m.patchRoot(frozen(current), frozen(json))).toStrictEqual(result);
  };
const sidecar = { extras: ["patch"] };
const box = { w: 1, h: 2 };

cases({
  "a patch merges objects and maps, and replaces arrays": {
    samples: [{ box, tags: ["a"], stock: { a: { n: 1, m: 1 } } }],
    sidecar,
    rules: { "Root.stock": { as: "map" } },
    check: patches([
      { box, tags: ["a"], stock: { a: { n: 1, m: 1 } } },
      { box: { h: 3 }, tags: [], stock: { a: { n: 2 }, b: { n: 3, m: 3 } } },
      { box: { w: 1, h: 3 }, tags: [], stock: { a: { n: 2, m: 1 }, b: { n: 3, m: 3 } } },
    ]),
  },
  "where there is nothing to merge into, a patch must be whole": {
    samples: [{ box }, { box: null }, {}],
    sidecar,
    check(m) {
      patches(
        [{ box }, { box: null }, { box: null }],
        [{}, { box }, { box }],
        [{ box }, {}, { box }],
        [{ box }, { box: { w: 5 } }, { box: { w: 5, h: 2 } }],
      )(m);
      expect(thrownBy(() => m.patchRoot({ box: null }, { box: { w: 1 } })).path).toBe("$.box.h");
      expect(thrownBy(() => m.patchRoot({}, null)).path).toBe("$");
    },
  },
  "a patch follows the rules, but fills in no default": {
    samples: [{ at: 1, n: 1, note: "n", meta: { a: 1, b: 2 }, ship_x: 1, ship_y: 2 }],
    sidecar,
    rules: {
      Root: { groups: { ship: "ship_" } },
      "Root.at": { convert: "unixMillis", aliases: ["time"] },
      "Root.n": { default: 0 },
      "Root.note": { omitNull: true },
      "Root.meta": { flatten: true },
    },
    check: patches([
      { at: new Date(1), n: 5, note: "n", a: 1, b: 2, ship: { x: 1, y: 2 } },
      { time: 2, meta: { b: 3 }, ship_y: 4 },
      { at: new Date(2), n: 5, note: "n", a: 1, b: 3, ship: { x: 1, y: 4 } },
    ]),
  },
  "a patch merges beside stand-ins for null": {
    samples: [{ box }, { box: "" }],
    sidecar,
    rules: { "Root.box": { nullValues: [""] } },
    check: patches(
      [{ box }, { box: { w: 5 } }, { box: { w: 5, h: 2 } }],
      [{ box }, { box: "" }, { box: null }],
      [{ box: null }, { box }, { box }],
    ),
  },
  "a patch merges into a flattened object that may be absent or null": {
    samples: [{ id: 1, box }, { id: 1, box: null }, { id: 2 }],
    sidecar,
    rules: { "Root.box": { flatten: true } },
    check: patches(
      [{ id: 1, ...box }, { box: { w: 5 } }, { id: 1, w: 5, h: 2 }],
      [{ id: 1 }, { box }, { id: 1, ...box }],
      [{ id: 1, ...box }, { box: null }, { id: 1 }],
    ),
  },
  "a patch merges the values of dynamic keys beside fields": {
    samples: [{ last: 1, a: box }],
    sidecar,
    rules: { Root: { as: "map", fixed: ["last"] } },
    check: patches(
      [
        { last: 1, extra: { a: box } },
        { a: { w: 5 }, b: box },
        { last: 1, extra: { a: { w: 5, h: 2 }, b: box } },
      ],
      [{ last: 1 }, { last: 2 }, { last: 2 }],
    ),
  },
  "a patch merges into the same variant, and replaces another": {
    samples: [
      { pay: { type: "card", no: "1", cvc: 1 } },
      { pay: { type: "cash", sum: 1 } },
      { pay: null },
    ],
    sidecar,
    rules: { "Root.pay": { tag: "type", fallback: true } },
    check: patches(
      [
        { pay: { type: "card", no: "1", cvc: 1 } },
        { pay: { cvc: 2 } },
        { pay: { type: "card", no: "1", cvc: 2 } },
      ],
      [
        { pay: { type: "card", no: "1", cvc: 1 } },
        { pay: { type: "cash", sum: 2 } },
        { pay: { type: "cash", sum: 2 } },
      ],
    ),
  },
  "a patch merges an object that may also be text": {
    samples: [{ box }, { box: "box_1" }],
    sidecar,
    check: patches(
      [{ box }, { box: { w: 5 } }, { box: { w: 5, h: 2 } }],
      [{ box }, { box: "b" }, { box: "b" }],
      [{ box: "b" }, { box }, { box }],
    ),
  },
  "mergeBy takes a wire key, and appends new elements": {
    schema: objectOf({ rows: arrayOf(objectOf({ row_id: STRING, a: NUMBER, b: NUMBER })) }),
    sidecar,
    rules: {
      "Root.rows": { mergeBy: "row_id" },
      "Root.rows[*].row_id": { convert: "integer", aliases: ["id"] },
    },
    check(m) {
      const rows = [{ rowId: 1, a: 1, b: 1 }];
      patches([
        { rows },
        {
          rows: [
            { row_id: "2", a: 2, b: 2 },
            { id: "1", b: 5 },
          ],
        },
        {
          rows: [
            { rowId: 1, a: 1, b: 5 },
            { rowId: 2, a: 2, b: 2 },
          ],
        },
      ])(m);
      expect(thrownBy(() => m.patchRoot({ rows }, { rows: [{ row_id: "3" }] })).path).toBe(
        "$.rows[0].a",
      );
      expect(thrownBy(() => m.patchRoot({ rows }, { rows: [{ a: 1 }] })).path).toBe(
        "$.rows[0].row_id",
      );
    },
  },
  "mergeBy on a list at the root": {
    samples: [[{ id: 1, a: 1, b: 1 }]],
    sidecar,
    rules: { Root: { as: "list", mergeBy: "id" } },
    check: patches([[{ id: 1, a: 1, b: 1 }], { id: 1, b: 2 }, [{ id: 1, a: 1, b: 2 }]]),
  },
  "safeParse returns the error, even for text that is not JSON": {
    samples: [{ a: 1 }],
    sidecar: { extras: ["safe"] },
    check(m) {
      expect(m.safeParseRoot('{"a":2}')).toEqual({ ok: true, value: { a: 2 } });
      expect(m.safeParseRoot("{")).toEqual({ ok: false, error: expect.any(m.MappingError) });
    },
  },
  "Hono validates a request with the Standard Schema": {
    samples: [{ lines: [{ "unit-price": "1" }] }],
    sidecar: { extras: ["standardSchema"] },
    rules: { '**["unit-price"]': { convert: "number" } },
    async check(m) {
      const app = new Hono().post("/", sValidator("json", m.RootSchema), (c) =>
        c.json(c.req.valid("json")),
      );
      const post = (price) =>
        app.request("/", {
          method: "POST",
          headers: { "content-type": "application/json" },
          body: JSON.stringify({ lines: [{ "unit-price": price }] }),
        });
      expect(await (await post("2")).json()).toEqual({ lines: [{ unitPrice: 2 }] });
      const refusal = await post("x");
      expect(refusal.status).toBe(400);
      expect(await refusal.json()).toMatchObject({ error: [{ path: ["lines", 0, "unit-price"] }] });
    },
  },
  "a module has no helper of a rule that it does not use": {
    samples: [{ a: [{ b: 1 }] }],
    check: (_, code) =>
      expect(code).not.toMatch(
        /(?<!wri)table|repeat|entries\b|merge|patch|safely|standard|secret|upgrade|guarded|findKey/i,
      ),
  },
});
