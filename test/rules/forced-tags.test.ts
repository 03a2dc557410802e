import Ajv from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import { checkerFor, payloadOf } from "../../src/check/checker.js";
import { exportWireFormat } from "../../src/export/export.js";
import { ref } from "../../src/model/model.js";
import { build } from "../support/generated.js";
import { cases, defined, NUMBER, objectOf, STRING } from "./cases.js";

const [CHARGE, INVOICE, LEGACY] = [
  { object: "charge", amount: 1 },
  { object: "invoice", due: 2 },
  { legacy: true, note: "a" },
];
const [PING, ALERT] = [
  { head: { id: "a", kind: "ping" }, seq: 1 },
  { head: { id: "b", kind: "alert" }, level: 2 },
];
const constant = (value) => ({ const: value });
const charge = objectOf({ object: constant("charge"), amount: NUMBER });
const invoice = objectOf({ object: constant("invoice"), due: NUMBER });
const legacy = objectOf({ legacy: { type: "boolean" }, note: STRING });
const message = (kind, key) =>
  objectOf({ head: objectOf({ id: STRING, kind: constant(kind) }), [key]: NUMBER });

const SOURCES = {
  samples: { absent: { samples: [CHARGE, INVOICE, LEGACY] }, nested: { samples: [PING, ALERT] } },
  "a schema": {
    absent: { schema: { anyOf: [charge, invoice, legacy] } },
    nested: { schema: { oneOf: [message("ping", "seq"), message("alert", "level")] } },
  },
};
const sidecar = { extras: ["patch"] };

for (const [source, { absent, nested }] of Object.entries(SOURCES)) {
  describe(source, () =>
    cases({
      "objects without the tag are a variant": {
        ...absent,
        sidecar,
        rules: { Root: { tag: "object" } },
        types: `export const f = (root: m.Root) => (root.object === undefined ? root.legacy : root.object === "charge" && root.amount);`,
        reads: [[CHARGE], [INVOICE], [LEGACY]],
        refuses: [
          [{ object: "charge" }, "$.amount"],
          [{ ...LEGACY, object: "new" }, "$.object"],
          [{ amount: 1 }, "$.legacy"],
        ],
        check({ patchRoot }, code) {
          expect(patchRoot(LEGACY, { note: "b" })).toStrictEqual({ ...LEGACY, note: "b" });
          expect(patchRoot(CHARGE, { amount: 2 })).toStrictEqual({ ...CHARGE, amount: 2 });
          expect(patchRoot(LEGACY, CHARGE)).toStrictEqual(CHARGE);
          expect(code).toContain("untagged=");
        },
      },
      "an absent tag is no new tag": {
        ...absent,
        sidecar: { ...sidecar, open: true, tolerant: true },
        rules: { Root: { tag: "object" }, "Root.object": { name: "type" } },
        reads: [
          [{ note: "a" }],
          [{ object: "charge" }, { type: "charge" }],
          [{ object: "new" }, { type: "unknown", raw: { object: "new" } }],
        ],
        refuses: [[{ object: 1 }, "$.object"]],
      },
      "a tag stands in a nested object": {
        ...nested,
        sidecar,
        rules: { Root: { tag: "head.kind" } },
        reads: [[PING], [ALERT]],
        refuses: [
          [{ head: PING.head, level: 1 }, "$.seq"],
          [{ head: { id: "a", kind: "new" } }, "$.head.kind"],
          [{ seq: 1 }, "$.head.kind"],
        ],
        check({ patchRoot }, code) {
          const head = { id: "c", kind: "ping" };
          expect(patchRoot(PING, { head: { id: "c" } })).toStrictEqual({ head, seq: 1 });
          expect(patchRoot(PING, ALERT)).toStrictEqual(ALERT);
          expect(code).toContain('within=["head"]');
        },
      },
      "a lifted tag narrows, with a fallback": {
        ...nested,
        sidecar,
        rules: {
          Root: { tag: "head.kind", fallback: true },
          "Root.head": { flatten: true, aliases: ["header"] },
          "Root.head.kind": { name: "type", values: { ping: "beat" } },
        },
        types: `export const f = (root: m.Root) => (root.type === "beat" ? root.seq : root.type === "alert" ? root.level : root.raw);`,
        reads: [
          [{ header: PING.head, seq: 1 }, { id: "a", type: "beat", seq: 1 }, PING],
          [{ head: { kind: "new" } }, { type: "unknown", raw: { head: { kind: "new" } } }],
        ],
        refuses: [[{ head: {} }, "$.head.kind"]],
        check({ patchRoot }) {
          const beat = { id: "a", type: "beat", seq: 1 };
          expect(patchRoot(beat, { seq: 2 })).toStrictEqual({ ...beat, seq: 2 });
        },
      },
      "a nested tag stays required and closed in a tolerant, open module": {
        ...nested,
        sidecar: { tolerant: true, open: true },
        rules: { Root: { tag: "head.kind" } },
        reads: [
          [{ head: { kind: "ping" } }],
          [{ head: { kind: "new" } }, { kind: "unknown", raw: { head: { kind: "new" } } }],
        ],
        refuses: [[{ seq: 1 }, "$.head.kind"]],
      },
      "the object with the tag cannot be skipped": {
        ...nested,
        rules: { Root: { tag: "head.kind" }, "Root.head": { skip: "write" } },
        fails: /"head" holds the tag of a union/,
      },
    }),
  );
}

cases({
  "a key with a dot wins over a path": {
    samples: [
      { "head.kind": "a", head: { kind: "x" }, one: 1 },
      { "head.kind": "b", head: { kind: "x" }, two: 1 },
    ],
    rules: { Root: { tag: "head.kind" } },
    refuses: [[{ "head.kind": "a", head: { kind: "x" }, two: 1 }, "$.one"]],
  },
  "a nested tag may be absent, and so may its object": {
    samples: [PING, ALERT, { head: { id: "c" }, old: 1 }, { head: null, old: 2 }, { old: 3 }],
    sidecar,
    rules: { Root: { tag: "head.kind" } },
    reads: [[PING], [{ head: { id: "d" }, old: 1 }], [{ head: null, old: 1 }], [{ old: 1 }]],
    refuses: [[{ seq: 1 }, "$.old"]],
  },
  "a member whose tag is optional reads the objects without one": {
    schema: { anyOf: [{ ...charge, required: ["amount"] }, invoice] },
    sidecar,
    rules: { Root: { tag: "object" } },
    reads: [[CHARGE], [{ amount: 1 }], [INVOICE]],
  },
  "members without the tag may be several, or used elsewhere": {
    schema: {
      ...objectOf({
        item: { anyOf: [charge, defined("Legacy"), objectOf({ other: NUMBER })] },
        old: defined("Legacy"),
      }),
      $defs: { Legacy: legacy },
    },
    sidecar,
    rules: { "Root.item": { tag: "object" } },
    reads: [CHARGE, LEGACY, { other: 1 }].map((item) => [{ item, old: LEGACY }]),
  },
  "a path that no sample has is an error": {
    samples: [PING, ALERT],
    rules: { Root: { tag: "head.type" } },
    fails: /"head.type" cannot be the tag/,
  },
});

test("verify and the exported schema agree with the parser", async () => {
  const good = [PING, ALERT, { old: 1 }, { head: { id: "c" }, old: 1 }];
  const bad = [{ head: PING.head, old: 1 }, { head: { id: "a", kind: 1 }, old: 1 }, { seq: 1 }];
  const fresh = { head: { kind: "new" }, old: 1 };
  const built = await build({
    samples: good,
    rules: { Root: { tag: "head.kind", fallback: true } },
  });
  const check = (wire) => checkerFor(built, ref(built.model.roots[0]))(payloadOf(wire));
  const isValid = new Ajv({ strict: false }).compile(
    JSON.parse(await exportWireFormat(built, "schema")),
  );
  for (const wire of good) expect([check(wire), isValid(wire)]).toEqual([[], true]);
  for (const wire of bad) expect([check(wire)[0].kind, isValid(wire)]).toEqual(["error", false]);
  expect(check(fresh)).toMatchObject([{ kind: "firstValue", path: ["head", "kind"] }]);
  expect(isValid(fresh)).toBe(true);
});
