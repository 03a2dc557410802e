import { expect } from "vitest";
import { arrayOf, cases, objectOf, STRING, thrownBy } from "./cases.js";

const masked = { profiles: { Log: { rules: { "**.token": { mask: true } } } } };

cases({
  "a big integer in a value without a type is told of": {
    samples: ['{"a":{"ids":[12345678901234567891]}}'],
    rules: { "Root.a": { as: "unknown" } },
    notice: /digits are lost at Root\.a\.ids\[\*\]/,
  },
  "a time finer than a Date is told of, with the rule that keeps it": {
    schema: objectOf({ at: { type: "string", format: "date-time" } }),
    samples: [{ at: "2024-01-01T00:00:00.123456Z" }],
    notice: /Root\.at: \{ convert: string \}/,
  },
  "big integers are unique by all their digits": {
    schema: { ...arrayOf({ type: "integer", format: "int64" }), uniqueItems: true },
    samples: ["[1234567890123456789,1234567890123456790]"],
    sidecar: { formats: { int64: "bigint" } },
    reads: [
      ["[1234567890123456789,1234567890123456790]", [1234567890123456789n, 1234567890123456790n]],
    ],
    refuses: [["[1234567890123456789,1234567890123456789]", "$"]],
  },
  "digits follow a number that an upgrade moves": {
    samples: ['{"id":12345678901234567891}'],
    rules: { Root: { upgrade: "./upgrade.ts#up" } },
    files: {
      "upgrade.ts":
        "export const up = (json: unknown): unknown => ({ id: Object.values(Object(json))[0] });",
    },
    check: (m) =>
      expect(m.parseRoot('{"old":12345678901234567893}')).toEqual({ id: 12345678901234567893n }),
  },
  "a repeated key is gathered under its aliases and in another letter case": {
    samples: ['{"tag":"a","tag":"b"}'],
    rules: { Root: { ignoreCase: true }, "Root.tag": { as: "repeated", aliases: ["label"] } },
    check(m) {
      expect(m.parseRoot('{"label":"a","label":"b"}')).toEqual({ tag: ["a", "b"] });
      expect(m.parseRoot('{"TAG":"a","TAG":"b"}')).toEqual({ tag: ["a", "b"] });
    },
  },
  "a key that is masked anywhere is masked among dynamic keys too": {
    samples: [{ token: "t", headers: { token: "a", host: "b" }, inner: { blob: null } }],
    rules: { "Root.headers": { as: "map" } },
    sidecar: { ...masked, unknownKeys: "keep" },
    check(m) {
      const wire = (token) => ({
        token,
        headers: { token, host: "b" },
        inner: { blob: [{ token }] },
        other: { token },
      });
      const value = m.decodeRoot(wire("secret"));
      expect(m.encodeRootLog(value)).toEqual(wire("***"));
      expect(m.encodeRoot(value)).toEqual(wire("secret"));
    },
  },
  "and in a variant that is not known yet": {
    samples: [
      { type: "a", token: "t" },
      { type: "b", n: 1 },
    ],
    rules: { Root: { tag: "type", fallback: true } },
    sidecar: masked,
    check: (m) =>
      expect(m.encodeRootLog(m.decodeRoot({ type: "c", token: "t" }))).toEqual({
        type: "c",
        token: "***",
      }),
  },
  "a lifted object that lacks a required property is not written": {
    samples: [{ id: 1, geo: { name: "a", tags: ["x"] } }, { id: 2 }],
    rules: { "Root.geo": { flatten: true } },
    reads: [
      [{ id: 2 }],
      [
        { id: 1, geo: { name: "a", tags: [] } },
        { id: 1, name: "a", tags: [] },
      ],
    ],
    check: (m) =>
      expect(thrownBy(() => m.encodeRoot({ id: 1, name: "a" })).message).toMatch(
        /^\$\.geo: .*tags/,
      ),
  },
  "JSON in a string that may be null keeps its digits": {
    samples: [{ meta: '{"id":1}' }, { meta: null }],
    rules: { "Root.meta": { convert: "json" }, "Root.meta.id": { convert: "string" } },
    reads: [
      [{ meta: null }],
      [
        { meta: '{"id":12345678901234567891}' },
        { meta: { id: "12345678901234567891" } },
        { meta: '{"id":"12345678901234567891"}' },
      ],
    ],
  },
  "a table finds its columns under their aliases, and its cells in any case": {
    samples: [{ cols: ["a"], rows: [[1]] }],
    rules: {
      "Root.rows": { as: "table", columns: "cols" },
      "Root.cols": { aliases: ["columns"] },
      "Root.rows[*]": { ignoreCase: true },
    },
    reads: [
      [
        { columns: ["A"], rows: [[1]] },
        { cols: ["A"], rows: [{ a: 1 }] },
        { cols: ["A"], rows: [[1]] },
      ],
    ],
    refuses: [[{ rows: [] }, "$.cols"]],
  },
  "a schema's conditions on keys see their aliases": {
    schema: {
      ...objectOf({ email: STRING, phone: STRING }, "email", "phone"),
      oneOf: [{ required: ["email"] }, { required: ["phone"] }],
    },
    rules: { "Root.email": { aliases: ["mail"] } },
    reads: [[{ mail: "a" }, { email: "a" }, { email: "a" }]],
    refuses: [
      [{ mail: "a", phone: "b" }, "$"],
      [{}, "$"],
    ],
  },
});
