import { format } from "prettier";
import { describe, expect, it } from "vitest";
import { compareModules } from "../../src/changes/changes.js";
import { RecordWriter } from "../../src/changes/record.js";
import { build } from "../support/generated.js";
import { codeOf, lines, record, report, samples } from "./compare.js";

const [TEXT, NUMBER, INTEGER] = ["string", "number", "integer"].map((type) => ({ type }));
const field = (schema, rule?) => ({
  schema: record({ a: schema }),
  rules: rule && { "Root.a": rule },
});
const entries = (code) =>
  code
    .split(/^\/\/ Wire record.*\n/m)[1]
    .split("\n")
    .slice(0, -1);

describe("the record", () => {
  it("has nothing for what the types show", async () => {
    expect(entries(await codeOf(samples({ id: 1, inner: { tags: ["a"] } })))).toEqual([]);
  });

  it("names the style of keys once, and the exceptions", async () => {
    const schema = record({ order_id: INTEGER, placed_at: NUMBER, "x-rate": NUMBER });
    const rules = { "Root.placed_at": { convert: "unixSeconds" } };
    expect(entries(await codeOf({ schema, rules }))).toEqual([
      "// Root: keys=snake; .orderId integer; .placedAt convert=unixSeconds; .xRate key=x-rate",
    ]);
  });

  it("takes in properties of the model that it was not written for, type by type", () => {
    const fields = [
      {
        key: "a",
        name: "a",
        optional: false,
        tolerant: true,
        shape: { kind: "string", trim: "end" },
      },
    ];
    const definitions = new Map(
      ["A", "B"].map((id) => [id, { id, shape: { kind: "object", fields } }]),
    );
    const names = new Map([
      ["A", "A"],
      ["B", "B"],
    ]);
    const writer = new RecordWriter({ definitions, roots: [], constraints: new Map() }, names, []);
    expect(writer.lines(["B"]).slice(1)).toEqual(["B: tolerant; .a trim=end"]);
  });

  it.each(["a\nb", "a\u2028b", "*/ x", '"; .b c:', "\\", "é\u200d", "@ts-nocheck", "a[*]", "="])(
    "keeps the key %j as text, through any formatting",
    async (key) => {
      const under = (aliases) => ({
        schema: record({ [key]: INTEGER }),
        rules: { [`Root[${JSON.stringify(key)}]`]: { aliases } },
        sidecar: { naming: "keep" },
      });
      const { code, module } = await build(under(["b", `${key}2`]));
      expect(module.parseRoot(JSON.stringify({ [`${key}2`]: 1 }))).toEqual({ [key]: 1 });
      const options = {
        singleQuote: true,
        useTabs: true,
        printWidth: 20,
        endOfLine: "crlf",
      } as const;
      const restyled = await format(code, { parser: "typescript", ...options });
      expect(compareModules(restyled, await codeOf(under(["b"])))).toMatchObject([
        { breaking: true, description: `no longer reads ${JSON.stringify(`${key}2`)}` },
      ]);
    },
  );

  it("wraps a long entry, and reads it back", async () => {
    const aliases = Array.from({ length: 30 }, (_, at) => `old name ${at}`);
    const code = await codeOf(field(TEXT, { aliases }));
    expect(entries(code).length).toBeGreaterThan(1);
    expect(entries(code).filter((line) => line.length > 100)).toEqual([]);
    const fewer = await codeOf(field(TEXT, { aliases: aliases.slice(0, -1) }));
    expect(lines(compareModules(code, fewer))).toEqual(['! Root.a: no longer reads "old name 29"']);
  });

  it("is missed once in a module from before it, whose declarations are still compared", async () => {
    const [old] = (await codeOf(samples({ user_id: 1, b: 1 }))).split("\n// Wire record");
    expect(lines(compareModules(old, await codeOf(samples({ user_id: 1, b: "x" }))))).toEqual([
      "! Root.b: number -> string",
      "The old module: has no wire record, so its wire keys and conversions could not be compared",
    ]);
  });
});

describe("a change that the types do not show", () => {
  const codes = (values) => field(NUMBER, { values });
  const least = (minimum) => field({ ...NUMBER, minimum });
  const items = (schema) => field({ type: "array", items: schema });

  it.each([
    [
      field(NUMBER, { convert: "unixSeconds" }),
      field(NUMBER, { convert: "unixMillis" }),
      "convert=unixSeconds -> convert=unixMillis",
    ],
    [
      field(TEXT, { convert: "split" }),
      field(TEXT, { convert: { use: "split", separator: ";" } }),
      'options=[","] -> options=[";"]',
    ],
    [codes({ 1: "on" }), codes({ 2: "on" }), 'code=[1,"on"] -> code=[2,"on"]'],
    [field(NUMBER, { default: 0 }), field(NUMBER, { default: 1 }), "default=0 -> default=1"],
    [
      field(TEXT, { nullValues: ["-"] }),
      field(TEXT, { nullValues: ["NA"] }),
      'nullValues="-" -> nullValues=NA',
    ],
  ])("is breaking in both directions: %#", async (before, after, description) => {
    expect(await report(before, after)).toEqual([`! Root.a: ${description}`]);
    expect(await report(after, before)).toEqual([expect.stringMatching(/^! Root\.a: /)]);
  });

  it.each([
    [field(INTEGER), field(NUMBER), "Root.a: no longer has integer"],
    [items(INTEGER), items(NUMBER), "Root.a: no longer has [*]integer"],
    [least(2), least(1), "Root.a: minimum=2 -> minimum=1"],
    [least(2), field(NUMBER), "Root.a: no longer has minimum=2"],
    [
      field({ ...TEXT, pattern: "^a" }),
      field(TEXT),
      expect.stringMatching(/^Root\.a: no longer has check=#\w+$/),
    ],
    [field(NUMBER), field(NUMBER, { default: 0 }), "Root.a: now has default=0"],
    [
      { ...field(TEXT), sidecar: { unknownKeys: "reject" } },
      field(TEXT),
      "Root: no longer has unknownKeys=reject",
    ],
  ])(
    "is additive where more is accepted, and breaking in reverse: %#",
    async (before, after, line) => {
      expect(await report(before, after)).toEqual([line]);
      expect(await report(after, before)).toEqual([expect.stringMatching(/^! Root/)]);
    },
  );

  it("is additive for a further code", async () => {
    const changes = await report(codes({ 1: "on" }), codes({ 1: "on", 2: "off" }));
    expect(changes).toContain('Root.a: now has code=[2,"off"]');
    expect(changes.filter((line) => line.startsWith("!"))).toEqual([]);
  });

  it("follows a value into an alias", async () => {
    expect(await report(field(INTEGER), field(INTEGER, { typeName: "Count" }))).toEqual([
      "Count: new type",
    ]);
  });

  it("is seen where a property takes another type with the same properties", async () => {
    const $defs = { A: record({ user_id: TEXT }), B: record({ userId: TEXT }) };
    const [a, b] = ["A", "B"].map((name) => ({ $ref: `#/$defs/${name}` }));
    const using = (c) => ({ schema: { ...record({ a, b, c }), $defs } });
    expect(await report(using(a), using(b))).toEqual([
      '! Root.c: as B: userId: now reads "userId" instead of "user_id"',
    ]);
  });

  it("is seen in a variant that has a base", async () => {
    const common = { p: 1, q: 1, r: 1, s: 1 };
    const spelled = (key) => ({
      samples: [
        { type: "a", ...common, [key]: 1 },
        { type: "b", ...common, y: "k" },
      ],
      rules: { Root: { tag: "type" } },
    });
    expect(await codeOf(spelled("x_val"))).toContain("extends RootBase");
    expect(await report(spelled("x_val"), spelled("xVal"))).toEqual([
      '! ARoot.xVal: now reads "xVal" instead of "x_val"',
    ]);
  });
});
