import { expect, test } from "vitest";
import { createHost } from "../../src/project/host.js";
import { folderWith } from "./folder.js";

const converter = (name, type) =>
  `export const ${name} = { decode: (json: unknown): ${type} => json as never, encode: (value: ${type}): unknown => value };`;
const local = (name, from = "../src/c", extension = ".ts") => ({ from, extension, name });
const inspector = (files) => {
  const host = createHost(folderWith(files));
  const inspect = (name, role = "converter", file = "src/c.ts") =>
    host.inspectExport({ file, name, role, importer: "out/api.ts" });
  return { host, inspect };
};

test("value types are spelled with imports where they can be", async () => {
  const unit = local("Unit", "../src/units", ".mts");
  const cases = [
    ["string", ["string"], "string"],
    ["boolean", ["boolean"], "boolean"],
    ["Date", ["Date"], "Date"],
    ["Uint8Array", ["Uint8Array"], "Uint8Array"],
    ["Money", [local("Money")], "object"],
    ["Cents", [local("Cents")], "number"],
    ["Id", [local("Id")], "string"],
    ["Color.Red", [local("Color"), ".Red"], "number"],
    ["Inner", [local("Outer")], "object"],
    ["readonly Money[]", ["readonly ", local("Money"), "[]"], "array"],
    ["Map<Renamed, Money> | null", ["Map<", unit, ", ", local("Money"), "> | null"], "any"],
    ["units.Unit", [unit], "string"],
    ["Shared", [local("Shared", "../lib/shared")], "object"],
    ["Big", [{ from: "big", name: "Big" }], "object"],
    ["PrivateText", ["string"], "string"],
    ["{\n a: 1, // one\n b: Money }", ["{ a: 1; b: ", local("Money"), "; }"], "object"],
    ["Private", undefined, "object"],
    ["URL", undefined, "any"],
    ["URL[]", undefined, "array"],
    ["Default", undefined, "object"],
    ["Record<string, any>", undefined, "object"],
  ];
  const { host, inspect } = inspector({
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
    "lib/shared.ts": "export interface Shared { a: 1 }",
    "node_modules/big/index.d.ts": "export class Big { a: 1 }\nexport default class D { d: 1 }",
    "src/units.mts": 'export type Unit = "m" | "s";',
    "src/c.ts": `import type { Unit as Renamed } from "./units.mjs";
      import * as units from "./units.mjs";
      import type { Shared } from "@/shared";
      import Default, { Big } from "big";
      export interface Money { cents: number }
      export type Cents = number;
      export type Id = string & { readonly brand: "id" };
      export enum Color { Red, Green }
      interface Private { a: 1 }
      interface Inner { a: 1 }
      export type { Inner as Outer };
      type PrivateText = string;
      throw new Error("never run");
      ${cases.map(([type], index) => converter(`c${index}`, type)).join("\n")}`,
  });
  for (const [index, [written, type, runtimeType]] of cases.entries()) {
    const own = local(`c${index}`);
    expect.soft(await inspect(own.name), written).toEqual({
      file: "src/c.ts",
      import: own,
      type: type ?? ["ReturnType<typeof ", own, ".decode>"],
      runtimeType,
    });
  }
  expect([...host.touched.files]).toContain("src/units.mts");
});

test("inferred, generic, static and re-exported converters are understood", async () => {
  const { inspect } = inspector({
    "src/index.ts": 'export * from "./c.js";',
    "src/other.ts": "export class Far { a = 1 }\nexport const far = () => new Far();",
    "src/c.ts": `import { far } from "./other.js";
      interface Converter<T> { decode(json: unknown): T; encode(value: T): unknown }
      export class Money { cents = 0; static decode(json: unknown) { return new Money(); } static encode(m: Money) { return 1; } }
      export declare const typed: Converter<Money[]>;
      export const url = { decode: (json: unknown) => new URL(String(json)), encode: String };
      export const distant = { decode: far, encode: String };
      export function lift<T>(json: T, version = 1) { return json; }`,
  });
  expect((await inspect("Money")).type).toEqual([local("Money")]);
  expect(await inspect("typed", "converter", "src/index.js")).toMatchObject({
    import: local("typed", "../src/index"),
    type: [local("Money"), "[]"],
  });
  for (const name of ["url", "distant"]) {
    expect((await inspect(name)).type).toEqual(["ReturnType<typeof ", local(name), ".decode>"]);
  }
  expect((await inspect("lift", "upgrade")).import).toEqual(local("lift"));
});

test("what does not fit is refused, with its place", async () => {
  const { inspect } = inspector({
    "src/broken.ts": "export const a = {;",
    "src/c.ts": `export const narrow = { decode: (json: string) => json, encode: String };
      export const half = { decode: String };
      export const crossed = { decode: (json: unknown) => 1, encode: (value: string) => value };
      export const slow = { decode: async (json: unknown) => 1, encode: String };
      export const loose = { decode: (json: unknown) => JSON.parse(""), encode: String };
      export const silent = { decode(json: unknown) {}, encode: String };
      export const pair = (json: unknown, other: number) => json;
      export type Shape = 1;
      const hidden = 1;`,
  });
  for (const [request, message] of [
    [["narrow"], /^src\/c\.ts:1:14: narrow\.decode takes string, but gets unknown/],
    [["half"], /half has no encode/],
    [["crossed"], /crossed\.encode takes string, but gets number/],
    [["slow"], /async/],
    [["loose"], /returns any/],
    [["silent"], /returns nothing/],
    [["pair", "upgrade"], /more than one argument/],
    [["half", "upgrade"], /not a function/],
    [["Shape"], /not a value/],
    [["narow"], /no export named "narow"\. Did you mean "narrow"/],
    [["hidden"], /Export it/],
    [["default"], /default export/],
    [["a", "converter", "src/brokn.ts"], /Did you mean "src\/broken\.ts"/],
    [["a", "converter", "src/broken.ts"], /^src\/broken\.ts:1:19: .*syntax error/],
  ]) {
    await expect.soft(inspect(...request)).rejects.toThrow(message);
  }
});
