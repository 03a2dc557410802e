import { expect } from "vitest";
import { arrayOf, cases, NUMBER, objectOf, STRING, thrownBy } from "./cases.js";

const converterOf = (name, type) => `export class ${type} { text = ""; }
export const ${name} = {
  decode(json: unknown): ${type} {
    if (json === "bad") throw new RangeError("no good: " + json);
    return { text: String(json) };
  },
  encode(value: ${type}): string {
    if (value.text === "bad") throw new Error("cannot write");
    return value.text;
  },
};`;
const files = {
  "money.ts": converterOf("money", "Money"),
  "other.ts": converterOf("money", "Money"),
  "clash.ts": converterOf("string", "Root"),
  "locals.ts": converterOf("value", "Json") + converterOf("json", "MappingError"),
  "point.ts": `export type Point = [number, number];
  export const point = {
    decode: (json: unknown): Point => { const { x, y } = json as { x: number; y: number }; return [x, y]; },
    encode: ([x, y]: Point) => ({ x, y }),
  };`,
  "old.ts": `export function lift(json: unknown): unknown {
    if (json === 0) throw new Error("too old");
    return typeof json === "string" ? { name: json } : json;
  }`,
};
const MONEY = "./money.ts#money";

cases({
  "a converter for a field, for **.key and for a format": {
    schema: objectOf({
      a: STRING,
      list: arrayOf(objectOf({ fee: STRING }, "fee")),
      c: { type: ["string", "null"], format: "money" },
    }),
    files,
    sidecar: { formats: { money: MONEY } },
    rules: { "Root.a": { convert: MONEY, default: "0" }, "**.fee": { convert: MONEY } },
    types: `import type { Money } from "./money.js"; same<m.Root, { a: Money; list: { fee?: Money }[]; c: Money | null }>(true);`,
    reads: [
      [
        { a: "1", list: [{ fee: "2" }, {}], c: null },
        { a: { text: "1" }, list: [{ fee: { text: "2" } }, {}], c: null },
      ],
    ],
    check(m) {
      const error = thrownBy(() => m.decodeRoot({ list: [{}, { fee: "bad" }], c: null }));
      expect(error).toMatchObject({
        name: "MappingError",
        path: "$.list[1].fee",
        cause: expect.any(RangeError),
      });
      expect(thrownBy(() => m.encodeRoot({ a: { text: "bad" }, list: [], c: null }))).toMatchObject(
        { path: "$.a", cause: { message: "cannot write" } },
      );
    },
  },
  "imports give way to each other and to the module's own names": {
    samples: [{ a: "1", b: "1", c: "1", d: "1", e: "1", f: "1", money: { g: 1 } }],
    files,
    rules: {
      "Root.a": { convert: MONEY },
      "Root.b": { convert: "./other.ts#money" },
      "Root.c": { convert: "./clash.ts#string" },
      "Root.d": { convert: "./locals.ts#value" },
      "Root.e": { convert: "./locals.ts#json" },
    },
    check(m) {
      const wire = { a: "1", b: "2", c: "3", d: "4", e: "5", f: "6", money: { g: 1 } };
      expect(m.encodeRoot(m.decodeRoot(wire))).toEqual(wire);
    },
  },
  ...Object.fromEntries(
    Object.entries({ js: "./money.js", ts: "./money.ts", none: "./money" }).map(
      ([importExtension, path]) => [
        `importExtension: ${importExtension}`,
        {
          samples: [{ a: "1" }],
          files,
          sidecar: { importExtension },
          rules: { "Root.a": { convert: MONEY } },
          check: (_, code) => expect(code).toContain(`from "${path}";`),
        },
      ],
    ),
  ),
  "a converter takes a whole object, whose type is then gone": {
    samples: [{ spot: { x: 1, y: 2 } }],
    files,
    rules: { "Root.spot": { convert: "./point.ts#point" } },
    reads: [[{ spot: { x: 3, y: 4 } }, { spot: [3, 4] }]],
    check: (_, code) => expect(code).not.toContain("interface Spot"),
  },
  "a converter on a type holds wherever it is used": {
    samples: [{ spots: [{ x: 1, y: 2 }, null] }],
    files,
    rules: { Spot: { convert: "./point.ts#point" } },
    reads: [[{ spots: [{ x: 3, y: 4 }, null] }, { spots: [[3, 4], null] }]],
  },
  "a converter for a format in a union": {
    schema: objectOf({ a: { anyOf: [{ ...STRING, format: "money" }, NUMBER] } }),
    files,
    sidecar: { formats: { money: MONEY } },
    reads: [[{ a: "1" }, { a: { text: "1" } }], [{ a: 1 }]],
  },
  "upgrade runs wherever its type is used": {
    samples: [{ owners: [{ name: "a" }] }],
    files,
    sidecar: { extras: ["patch"] },
    rules: { Owner: { upgrade: "./old.ts#lift" }, "Owner.name": { name: "title" } },
    types: "same<m.Owner, { title: string }>(true);",
    reads: [[{ owners: ["b"] }, { owners: [{ title: "b" }] }, { owners: [{ name: "b" }] }]],
    check(m) {
      expect(thrownBy(() => m.decodeRoot({ owners: [0] }))).toMatchObject({
        path: "$.owners[0]",
        cause: { message: "too old" },
      });
    },
  },
  "a patch merges into a type that has an upgrade": {
    samples: [{ name: "a", age: 1 }],
    files,
    sidecar: { extras: ["patch"] },
    rules: { Root: { upgrade: "./old.ts#lift" } },
    check: (m) =>
      expect(m.patchRoot({ name: "a", age: 1 }, { age: 2 })).toEqual({ name: "a", age: 2 }),
  },
  "a missing file": {
    samples: [{ a: "1" }],
    rules: { "Root.a": { convert: "./gone.ts#x" } },
    fails: /Root\.a.*gone\.ts/,
  },
  "an export that is no converter": {
    samples: [{ a: "1" }],
    files,
    rules: { "Root.a": { convert: "./old.ts#lift" } },
    fails: /Root\.a.*decode/,
  },
  "an export that is no upgrade": {
    samples: [{ a: "1" }],
    files,
    rules: { Root: { upgrade: MONEY } },
    fails: /Root.*function/,
  },
});
