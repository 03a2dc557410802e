import { expect } from "vitest";
import { arrayOf, cases, defined, mapOf, NUMBER, objectOf, STRING } from "./cases.js";

const order = { id: 1, note: "n", buyer: { name: "a", age: 3 }, lines: [{ sku: "s", qty: 1 }] };
const events = (...tags) => tags.flatMap((type) => [0, 1].map((n) => ({ type, [`${type}ed`]: n })));
const tolerant = { tolerant: true };
const open = { open: true };

/** Expects what `decode` and `inspect` both read, and the paths of the problems. */
function inspects(m, wire, value, ...paths) {
  const result = m.inspectRoot(wire);
  expect({ ...result, problems: result.problems.map(({ path }) => path) }).toStrictEqual(
    value === undefined ? { ok: false, problems: paths } : { ok: true, value, problems: paths },
  );
  if (value === undefined) expect(() => m.decodeRoot(wire)).toThrow();
  else expect(m.decodeRoot(wire)).toStrictEqual(value);
}

cases({
  "open: a new tag gets a word that no real tag has": {
    samples: events("join", "unknown"),
    sidecar: open,
    reads: [
      [{ type: "unknown", unknowned: 1 }],
      [{ type: "wave" }, { type: "other", raw: { type: "wave" } }],
    ],
    refuses: [[{ type: "join" }, "$.joined"]],
  },
  "open: enums grow, but constants, tags, booleans and closed places do not": {
    schema: objectOf(
      {
        size: { enum: ["s", "m", null] },
        kind: { enum: ["pet", null] },
        flag: { enum: [true, false] },
        unit: { enum: ["kg", "lb"] },
        pay: {
          oneOf: [
            objectOf({ by: { enum: ["visa", "amex"] } }),
            objectOf({ by: { const: "cash" } }),
          ],
        },
      },
      ..."size kind flag unit pay".split(" "),
    ),
    sidecar: open,
    rules: { "Root.unit": { fallback: false }, "Root.pay": { fallback: false } },
    types: `same<NonNullable<m.Root["pay"]>["by"], "visa" | "amex" | "cash">(true);`,
    reads: [[{ size: "xl" }], [{ size: null }]],
    refuses: [
      [{ size: 1 }],
      [{ kind: "toy" }],
      [{ unit: "g" }],
      [{ pay: { by: "iou" } }, "$.pay.by"],
    ],
  },
  "open: the fallback of an inner union keeps the outer tag": {
    schema: {
      oneOf: [defined("Issue"), objectOf({ type: { const: "push" } })],
      $defs: {
        Issue: {
          oneOf: ["opened", "closed"].map((action) =>
            objectOf({ type: { const: "issue" }, action: { const: action } }),
          ),
        },
      },
    },
    sidecar: open,
    types: `same<m.Root["type"], "issue" | "push" | "unknown">(true);`,
    reads: [
      [
        { type: "issue", action: "x" },
        { type: "issue", action: "unknown", raw: { type: "issue", action: "x" } },
      ],
    ],
  },
  "open: an overlapping oneOf reads as the member that keeps most, not counting kept keys": {
    schema: {
      oneOf: [objectOf({ purr: STRING }, "purr"), objectOf({ bark_level: NUMBER }, "bark_level")],
    },
    sidecar: { ...open, unknownKeys: "keep" },
    reads: [
      [{ purr: "a" }],
      [
        { bark_level: 1, x: [1] },
        { barkLevel: 1, extra: { x: [1] } },
      ],
    ],
  },
  "checks: false keeps the checks that pick a type, and those that were asked for": {
    schema: objectOf({
      name: { ...STRING, maxLength: 1, pattern: "^a" },
      mail: { ...STRING, format: "email" },
      code: {
        oneOf: [
          { ...STRING, pattern: "^a" },
          { ...STRING, pattern: "^b" },
        ],
      },
      item: {
        oneOf: [
          objectOf({
            id: { ...STRING, pattern: "^event" },
            at: { ...STRING, format: "date-time" },
          }),
          objectOf({ id: { ...STRING, pattern: "^note" }, at: STRING }),
        ],
      },
    }),
    sidecar: { checks: false, assertFormats: true },
    reads: [
      [
        {
          name: "long",
          mail: "a@b.c",
          code: "z",
          item: { id: "note1", at: "2031-03-09T08:00:00Z" },
        },
      ],
    ],
    refuses: [[{ name: "a", mail: "no", code: "a", item: { id: "note", at: "" } }, "$.mail"]],
    check: (_, code) => expect(code).not.toContain("checkMaxLength"),
  },
  "tolerant: what is missing or does not fit is left out, and listed": {
    samples: [order],
    sidecar: tolerant,
    types: "same<m.Root, { id?: number; note?: string; buyer?: m.Buyer; lines?: m.Line[] }>(true);",
    check(m) {
      inspects(m, order, order);
      inspects(
        m,
        { id: 2, note: null, buyer: { name: 7, age: 4 } },
        { id: 2, buyer: { age: 4 } },
        "$.note",
        "$.buyer.name",
        "$.lines",
      );
      inspects(m, [], undefined, "$");
    },
  },
  "tolerant: a field that was never promised is listed only if it does not fit": {
    schema: objectOf({ a: NUMBER }, "a"),
    sidecar: tolerant,
    check(m) {
      inspects(m, {}, {});
      inspects(m, { a: "1" }, {}, "$.a");
    },
  },
  "tolerant: a mismatch climbs to the nearest field that may be absent": {
    samples: [order],
    sidecar: tolerant,
    rules: { "Root.id": { optional: false }, Line: { require: ["sku"] } },
    check(m) {
      const { lines, ...rest } = order;
      inspects(m, { ...rest, lines: [...lines, { qty: 1 }] }, rest, "$.lines[1].sku");
      inspects(m, { ...order, id: "x", note: 1 }, undefined, "$.id", "$.note");
    },
  },
  "tolerant: tags stay required, and settings that are given win": {
    samples: events("join", "kick"),
    sidecar: { ...tolerant, open: false },
    types: `same<m.JoinRoot, { type: "join"; joined?: number }>(true);`,
    check(m) {
      inspects(m, { type: "join" }, { type: "join" }, "$.joined");
      inspects(m, { type: "wave" }, undefined, "$.type");
    },
  },
  "tolerant: a default stands in for a value that does not fit": {
    samples: [order],
    sidecar: tolerant,
    rules: { Root: { pick: ["note"] }, "Root.note": { default: "none" } },
    types: "same<m.Root, { note: string }>(true);",
    check(m) {
      inspects(m, {}, { note: "none" });
      inspects(m, { note: 1 }, { note: "none" }, "$.note");
    },
  },
  "tolerant: a payload that fits one member of a union has no problems": {
    schema: objectOf(
      Object.fromEntries(
        ["oneOf", "anyOf"].map((key) => [
          key,
          {
            [key]: [objectOf({ id: NUMBER, purr: STRING }), objectOf({ id: NUMBER, bark: STRING })],
          },
        ]),
      ),
    ),
    sidecar: tolerant,
    check(m) {
      const both = (pet) => ({ oneOf: pet, anyOf: pet });
      inspects(m, both({ id: 1, bark: "b" }), both({ id: 1, bark: "b" }));
      inspects(m, both({ id: "1", bark: "b" }), both({ bark: "b" }), "$.oneOf.id", "$.anyOf.id");
      expect(m.decodeRoot(both({ id: 1, bark: "b", purr: "p" })).anyOf).toEqual({
        id: 1,
        bark: "b",
        purr: "p",
      });
    },
  },
  "tolerant: kept keys hold what was left out, unless a profile hides it": {
    samples: [{ ...order, pin: "1" }],
    sidecar: {
      ...tolerant,
      unknownKeys: "keep",
      profiles: { Log: { rules: { "Root.pin": { mask: true } } } },
    },
    check(m) {
      const wire = { id: "x", note: null, buyer: { name: "a", age: [1] }, fresh: 1 };
      expect(m.encodeRoot(m.decodeRoot(wire))).toEqual(wire);
      const { value, problems } = m.inspectRoot({ ...order, pin: 4711 });
      expect(m.serializeRootLog(value) + problems[0].message).not.toContain("4711");
    },
  },
  "no masked value reaches a profile through extra or raw": {
    samples: events("join", "kick").map((event) => ({
      ...event,
      pin: "1",
      user: { id: 1, token: "t" },
    })),
    sidecar: {
      ...tolerant,
      unknownKeys: "keep",
      profiles: {
        Log: { rules: { "Root.pin": { mask: true }, "Root.user.token": { mask: true } } },
      },
    },
    rules: { Root: { pick: ["user"] }, "Root.user": { require: ["id"] } },
    check(m) {
      for (const type of ["join", "wave"]) {
        const value = m.decodeRoot({
          type,
          user: { id: "?", token: "4711" },
          ...(type === "join" && { pin: "4711" }),
          fresh: 1,
        });
        expect(m.serializeRootLog(value)).toMatch(/^(?!.*4711).*fresh/);
      }
    },
  },
  "require and optional contradict each other": {
    samples: [order],
    rules: { Root: { require: ["id"] }, "Root.id": { optional: true } },
    fails: /also has "optional: true"/,
  },
  "tolerant: a dynamic key that does not fit is left out alone": {
    schema: { ...objectOf({ id: NUMBER }), additionalProperties: STRING },
    sidecar: tolerant,
    check: (m) => inspects(m, { id: 1, a: "x", b: 2 }, { id: 1, extra: { a: "x" } }, "$.b"),
  },
  "tolerant: a patch skips what does not fit": {
    samples: [order],
    sidecar: { ...tolerant, extras: ["patch"] },
    check: (m) =>
      expect(m.patchRoot(order, { id: "x", note: "m", buyer: 1 })).toEqual({ ...order, note: "m" }),
  },
  "tolerant: samples that do not fit their schema get a notice": {
    schema: objectOf({ id: NUMBER }),
    samples: [{ id: "1" }],
    sidecar: tolerant,
    notice: /do not fit their type at Root\.id/,
  },
  "dropInvalid works without inspect, on arrays and maps": {
    schema: objectOf({ list: arrayOf(STRING), map: mapOf(objectOf({ n: NUMBER })) }),
    rules: { "Root.list": { dropInvalid: true }, "Root.map": { dropInvalid: true } },
    refuses: [[{ list: 1, map: {} }, "$.list"]],
    check(m, code) {
      const value = m.decodeRoot({ list: ["a", 1, null], map: { a: { n: 1 }, b: {} } });
      expect(value).toStrictEqual({ list: ["a"], map: { a: { n: 1 } } });
      expect(code).not.toContain("inspection");
    },
  },
  "dropInvalid needs a collection": {
    samples: [order],
    rules: { "Root.id": { dropInvalid: true } },
    fails: /an array or a map/,
  },
  "inspect lists the first 100 problems of a strict module, and so does its Standard Schema": {
    samples: [order],
    sidecar: { extras: ["inspect", "standardSchema"] },
    check(m) {
      const wire = { ...order, id: "x", lines: [{ sku: 1, qty: 1 }, 2] };
      inspects(m, wire, undefined, "$.id", "$.lines[0].sku", "$.lines[1]");
      expect(m.RootSchema["~standard"].validate(wire).issues.map(({ path }) => path)).toEqual([
        ["id"],
        ["lines", 0, "sku"],
        ["lines", 1],
      ]);
      expect(m.inspectRoot({ ...order, lines: Array(500).fill(null) }).problems).toHaveLength(100);
      expect(m.inspectRootText("{").problems).toEqual([expect.any(m.MappingError)]);
    },
  },
  "inspect does not throw on input that is too deep, and takes no type's name": {
    schema: {
      $ref: "#/$defs/InspectResult",
      $defs: { InspectResult: objectOf({ next: defined("InspectResult") }, "next") },
    },
    sidecar: { extras: ["inspect"] },
    check(m) {
      const { problems } = m.inspectRootText(`${'{"next":'.repeat(50_000)}{}${"}".repeat(50_000)}`);
      expect(problems.map(({ problem }) => problem)).toEqual(["nested too deeply"]);
    },
  },
  "pick keeps some fields, the tags, and the types that they reach": {
    samples: events("join", "kick").map((event) => ({ ...event, ...order })),
    rules: { Root: { pick: ["id", "joined"] } },
    types: `same<keyof m.JoinRoot, "type" | "id" | "joined">(true);`,
    check(m, code) {
      expect(m.decodeRoot({ type: "kick", id: 1, kicked: "?", buyer: 1 })).toEqual({
        type: "kick",
        id: 1,
      });
      expect(code).not.toMatch(/Buyer|Line/);
    },
  },
  "pick does not make a closed schema refuse the other keys": {
    schema: { ...objectOf({ a: NUMBER, b: NUMBER }), additionalProperties: false },
    rules: { Root: { pick: ["a"] } },
    reads: [[{ a: 1, b: "?" }, { a: 1 }, { a: 1 }]],
    refuses: [[{ a: 1, c: 1 }, "$.c"]],
  },
  "pick leaves the other keys to be kept": {
    samples: [order],
    sidecar: { unknownKeys: "keep" },
    rules: { Root: { pick: ["id"] } },
    reads: [
      [
        { id: 1, note: 2 },
        { id: 1, extra: { note: 2 } },
      ],
    ],
  },
  "pick and require name a key that is not there": {
    samples: [order],
    rules: { Root: { pick: ["nota"], require: ["idd"] } },
    fails: /"require" lists "idd".*Did you mean "id"[^]*"pick" lists "nota"/,
  },
});
