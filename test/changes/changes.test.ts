import { format } from "prettier";
import { describe, expect, it } from "vitest";
import { compareModules } from "../../src/changes/changes.js";
import { codeOf, lines, record, report, samples } from "./compare.js";

const TEXT = { type: "string" };
const field = (schema, rules?) => ({ schema: record({ a: schema }), rules });
const events = (...variants) => ({
  samples: [{ events: variants }],
  rules: { "Root.events[*]": { tag: "type" } },
});

describe("fields", () => {
  it.each([
    [[{ a: 1 }], [{ a: "x" }], "! Root.a: number -> string"],
    [[{ a: 1 }], [{ a: 1 }, { a: "x" }], "! Root.a: number -> string | number"],
    [[{ a: 1 }], [{ a: 1, b: "x" }], "Root.b: new required field (string)"],
    [[{ a: 1 }], [{ a: 1 }, { a: 1, b: "x" }], "Root.b: new optional field (string)"],
    [[{ a: 1, b: 1 }], [{ a: 1 }], "! Root.b: gone"],
    [[{ a: 1, b: 1 }], [{ a: 1, b: 1 }, { a: 1 }], "! Root.b: now optional"],
    [[{ a: 1, b: 1 }, { a: 1 }], [{ a: 1, b: 1 }], "Root.b: now required"],
    [[{ a: 1 }], [{ a: 1 }, { a: null }], "! Root.a: now nullable"],
    [[{ a: 1 }, { a: null }], [{ a: 1 }], "Root.a: no longer nullable"],
    [[{ a: [] }], [{ a: ["x"] }], "Root.a: unknown[] -> string[]"],
    [[{ a: [1] }], [{ a: [1, null] }], "! Root.a: number[] -> (number | null)[]"],
  ])("%j to %j", async (before, after, line) => {
    expect(await report(samples(...before), samples(...after))).toEqual([line]);
  });

  it("says once that a whole type is now readonly", async () => {
    const input = samples({ a: 1, list: [1], inner: { b: 1 } });
    expect(await report(input, { ...input, sidecar: { readonly: true } })).toEqual([
      "! Root: now readonly",
      "! Inner.b: now readonly",
    ]);
  });
});

describe("enums and unions", () => {
  it("tells a new member from one that is gone", async () => {
    const before = field({ enum: ["x", "y"] });
    expect(await report(before, field({ enum: ["x", "z", "w"] }))).toEqual([
      expect.stringMatching(/^! .*: member "y" gone$/),
      expect.stringMatching(/^[^!].*: new members "z" and "w"$/),
    ]);
  });

  it("compares an alias by what it stands for", async () => {
    const before = field({ enum: ["x", "y"] });
    const after = field({ enum: ["y", "x"] }, { "Root.a": { typeName: "Letter" } });
    expect(await report(before, after)).toEqual(["Letter: new type"]);
  });

  it("does not take a new variant for the one that is gone", async () => {
    const [a, b] = [
      { type: "a", x: 1 },
      { type: "b", y: 1 },
    ];
    expect(await report(events(a, b), events(a, { type: "c", y: 1 }))).toEqual([
      "! BEvent: gone",
      "! Event: variant BEvent gone",
      "CEvent: new type",
      "Event: new variant CEvent",
    ]);
  });
});

describe("shared bases", () => {
  const common = { p: 1, q: 1, r: 1, s: 1 };
  const pair = (first, second = first) =>
    events({ type: "a", x: 1, ...first }, { type: "b", y: 1, ...second });

  it("sees no change in fields that move into or out of one", async () => {
    const three = { p: 1, q: 1, r: 1 };
    expect(await codeOf(pair(common))).toContain("extends EventBase");
    expect(await report(pair(common, three), pair(common))).toEqual([
      "BEvent.s: new required field (number)",
    ]);
    const five = { ...common, t: 1 };
    expect(await report(pair(five), pair(five, common))).toEqual(["! BEvent.t: gone"]);
  });

  it("reports a change to an inherited field once", async () => {
    expect(await report(pair(common), pair({ ...common, p: "x" }))).toEqual([
      "! EventBase.p: number -> string",
    ]);
  });

  it("resolves a partial parent", async () => {
    const rules = { "Root.meta": { flatten: true } };
    const full = { id: 1, meta: { tag: "x" } };
    expect(await report({ samples: [full], rules }, { samples: [full, { id: 1 }], rules })).toEqual(
      ["! Root.tag: now optional"],
    );
  });
});

describe("wire keys", () => {
  const under = (key, rule = {}) => ({
    samples: [{ id: 1, [key]: "x" }],
    rules: { [`Root[${JSON.stringify(key)}]`]: { name: "label", ...rule } },
  });

  it.each(["title", "x-title", "constructor", ""])("sees a property read %j", async (key) => {
    expect(await report(under("name"), under(key))).toEqual([
      `! Root.label: now reads "${key}" instead of "name"`,
    ]);
  });

  it.each([{ default: "d" }, { optional: true }, { omitNull: true }, { as: "repeated" }])(
    "finds the key under %j",
    async (rule) => {
      expect(await report(under("a", rule), under("b", rule))).toEqual([
        '! Root.label: now reads "b" instead of "a"',
      ]);
    },
  );

  it("follows aliases", async () => {
    const [plain, aliased] = [under("a"), under("a", { aliases: ["old"] })];
    expect(await report(plain, aliased)).toEqual(['Root.label: now also reads "old"']);
    expect(await report(aliased, plain)).toEqual(['! Root.label: no longer reads "old"']);
  });

  it("sees another written key, in a profile too", async () => {
    expect(await report(under("a"), under("a", { writeKey: "A" }))).toEqual([
      '! Root.label: now written as "A" instead of "a"',
    ]);
    const logged = (keys) => ({ ...samples({ a_b: 1 }), sidecar: { profiles: { Log: { keys } } } });
    expect(await report(logged("camel"), logged("kebab"))).toEqual([
      '! Root.aB: now written as "a-b" instead of "aB" in the Log form',
    ]);
  });

  it("reads variants inside a switch", async () => {
    const spelled = (key) => events({ type: "a", item_id: 1, x: 1 }, { type: "b", [key]: 1 });
    expect(await report(spelled("item_id"), spelled("itemId"))).toEqual([
      '! BEvent.itemId: now reads "itemId" instead of "item_id"',
    ]);
  });

  it("sees the key of a tag, whether or not the variant has a decoder of its own", async () => {
    const taggedBy = (tag) => ({
      samples: [{ [tag]: "a", x: 1 }, { [tag]: "a" }, { [tag]: "b", y: 1 }],
      rules: { Root: { tag }, [`Root.${tag}`]: { name: "type" } },
    });
    expect(await report(taggedBy("type"), taggedBy("kind"))).toEqual([
      '! ARoot.type: now reads "kind" instead of "type"',
      '! BRoot.type: now reads "kind" instead of "type"',
    ]);
  });

  it("sees the key of a flattened object", async () => {
    const lifted = (key) => ({
      samples: [{ id: 1, [key]: { tag: "x" } }],
      rules: { [`Root.${key}`]: { flatten: true, typeName: "Meta" } },
    });
    expect(await report(lifted("meta"), lifted("info"))).toEqual([
      '! Root.tag: now reads "info"."tag" instead of "meta"."tag"',
    ]);
  });
});

describe("functions", () => {
  it("reports those that come and go, and not their helpers", async () => {
    const plain = samples({ a: 1 });
    const extended = { ...plain, sidecar: { extras: ["safe", "standardSchema"] } };
    expect(await report(plain, extended)).toEqual([
      "safeParseRoot: new function",
      "RootSchema: new export",
    ]);
    expect(await report(extended, plain)).toEqual(["! safeParseRoot: gone", "! RootSchema: gone"]);
  });

  it("reports another signature", () => {
    const taking = (type) => `export function parseA(text: ${type}): number { return 1; }`;
    expect(lines(compareModules(taking("string"), taking("Uint8Array")))).toEqual([
      "! parseA: (string): number -> (Uint8Array): number",
    ]);
  });
});

describe("the old module", () => {
  it("may have other comments, quotes, widths and line ends", async () => {
    const schema = record({ "it's": { enum: ['"', "'", -1.5] }, 1: TEXT, "x-y": TEXT });
    const input = { schema, sidecar: { naming: "keep" } };
    const options = { singleQuote: true, semi: false, printWidth: 20, endOfLine: "crlf" } as const;
    const old = await codeOf({ ...input, rules: { Root: { doc: "Older words." } } });
    const restyled = await format(old, { parser: "typescript", ...options });
    expect(compareModules(restyled, await codeOf(input))).toEqual([]);
  });

  it("counts as breaking if it does not parse", async () => {
    const code = await codeOf(samples({ a: 1 }));
    expect(lines(compareModules(`\n<<<<<<< HEAD\n${code}`, code))).toEqual([
      "! The old module: has a syntax error on line 2, so anything may have changed",
    ]);
  });

  it("may have types that stand for themselves", () => {
    const old = "export type A = A | A[]; export interface B extends B { a: A }";
    const current = "export type A = string; export interface B { a: A }";
    expect(compareModules(old, current).every((change) => change.breaking)).toBe(true);
  });
});
