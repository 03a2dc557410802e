import { readdirSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { loadModule } from "../../scripts/lib/load.js";
import { project } from "./run.js";

const lines = (...payloads) => payloads.map((each) => `${JSON.stringify(each)}\n`).join("");
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const ORDER = { id: 1, mail: "a@example.com", closed: "2031-03-09T08:00:00Z", lines: [{ qty: 1 }] };

function sampled(
  payloads,
  { samples = "[samples]", rules = "", first = ORDER, file = "samples/a.json" } = {},
) {
  const made = project({
    "o.codegen.yaml": `# mine\nout: out.ts\ntypes:\n  Order:\n    samples: ${samples}\n${rules}`,
    [file]: first,
    "fresh.jsonl": typeof payloads === "string" ? payloads : lines(...payloads),
  });
  made.succeeds([]);
  const saved = (folder = "samples") =>
    readdirSync(path.join(made.root, folder))
      .filter((name) => name.includes("learned-"))
      .map((name) => made.read(`${folder}/${name}`));
  return { ...made, saved, module: () => loadModule(made.read("out.ts")) };
}

describe("learn, for a type from samples", () => {
  const fresh = { ...ORDER, id: 987654, mail: "ann@corp.example", closed: null, token: "hush" };

  test("saves only what teaches, redacted, and has nothing to learn a second time", () => {
    const { succeeds, saved, module, snapshot } = sampled([
      ...times(20, (id) => ({ ...ORDER, id })),
      fresh,
      fresh,
    ]);
    expect(succeeds("learn fresh.jsonl").stderr).toMatch(
      /Order.closed: now nullable[^]*1 new sample/,
    );
    expect(saved()).toHaveLength(1);
    expect(saved()[0]).not.toMatch(/987654|ann|corp|hush/);
    expect(JSON.parse(saved()[0]).mail).toMatch(/^\w{3}@\w{4}\.\w{7}$/);
    expect(module().decodeOrder(fresh)).toEqual(fresh);
    succeeds("--check");
    const before = snapshot();
    expect(succeeds("learn fresh.jsonl").stderr).toBe("Order: 22 payloads, nothing to learn.\n");
    expect(snapshot()).toEqual(before);
  });

  test("cuts a long array down to the elements that matter", () => {
    const long = {
      ...ORDER,
      lines: times(500, (qty) => (qty === 400 ? { qty, note: "n" } : { qty })),
    };
    const { succeeds, saved } = sampled([long]);
    succeeds("learn fresh.jsonl --verbatim");
    expect(JSON.parse(saved()[0]).lines).toEqual(
      [0, 1, 2].map((qty) => ({ qty })).concat({ qty: 400, note: "n" }),
    );
  });

  test("drops a payload that a later one makes needless", () => {
    const { succeeds, saved } = sampled([
      { ...ORDER, a: 1 },
      { ...ORDER, a: 1, b: 2 },
      { ...ORDER, b: 3 },
    ]);
    succeeds("learn fresh.jsonl");
    expect(saved()).toHaveLength(1);
  });

  test("keeps tags, enum members and sentinels, and lists them", () => {
    const first = { type: "card", size: "small", note: "n", last4: "4242" };
    const bank = { type: "bank", size: "large", note: "n/a", iban: "NO9386011117947" };
    const rules =
      'rules:\n  Order: { tag: type }\n  Order.size: { as: enum }\n  Order.note: { nullValues: ["n/a"] }\n';
    const { succeeds, saved, module } = sampled([bank], { first, rules });
    const { stdout } = succeeds("learn fresh.jsonl");
    for (const kept of ['Order.type: "bank"', 'Order.size: "large"', 'Order.note: "n/a"'])
      expect(stdout).toContain(kept);
    expect(saved()[0]).not.toContain("9386011117947");
    expect(module().decodeOrder(bank)).toEqual({ ...bank, note: null });
  });

  test("redacts keys that are data, JSON in text, and what a rule leaves out", () => {
    const first = { users: { 1: { a: 1 } }, meta: '{"pin":1}', audit: {} };
    const more = {
      users: { 770123: { a: 1, b: 2 } },
      meta: '{"pin":4711,"by":"Annika"}',
      audit: { "ann@corp.example": 5 },
    };
    const rules = "rules:\n  Order.meta: { convert: json }\n  Order.audit: { skip: both }\n";
    const { succeeds, saved, module } = sampled([more], { first, rules });
    expect(succeeds("learn fresh.jsonl").stdout).toBe("");
    expect(saved()[0]).not.toMatch(/770123|4711|Annika|ann@|corp/);
    expect(module().decodeOrder(more)).toEqual({
      users: more.users,
      meta: { pin: 4711, by: "Annika" },
    });
  });

  test("keeps what a converter needs, and big integers big", () => {
    const rules = "rules:\n  Order.paid: { convert: { use: boolean, truthy: [Y], falsy: [N] } }\n";
    const { succeeds, saved, module } = sampled('{"paid":"N","id":9007199254740993}', {
      first: { paid: "Y", id: 1 },
      rules,
    });
    expect(succeeds("learn fresh.jsonl").stdout).toContain('Order.paid: "N"');
    expect(saved()[0]).not.toContain("9007199254740993");
    expect(module().parseOrder('{"paid":"N","id":9007199254740993}').id).toBe(9007199254740993n);
  });

  test.each([
    ["19611225", "{ use: date, pattern: yyyyMMdd }"],
    ["19611225T231559", `{ use: dateTime, pattern: "yyyyMMdd'T'HHmmss", assumeZone: Z }`],
    ["/Date(1961122500123+0545)/", "msDate"],
    ['{"pin":1961,"set":true,"by":{"1961":null}}', "json"],
  ])("redacts %s so that convert: %s can be added later", (text, converter) => {
    const { succeeds, saved, read, write, module } = sampled([{ a: text }], { first: {} });
    expect(succeeds("learn fresh.jsonl").stdout).toBe("");
    expect(saved()[0]).not.toContain("1961");
    write(
      "o.codegen.yaml",
      `${read("o.codegen.yaml")}rules:\n  Order.a: { convert: ${converter} }\n`,
    );
    succeeds([]);
    const { a } = module().decodeOrder({ a: text });
    if (converter === "json") expect(a).toEqual(JSON.parse(text));
    else expect(a).toBeInstanceOf(Date);
  });

  test("lists field names that may be data, also where the module leaves them out", () => {
    const more = { sums: { total: 1, "ann@corp.example": {} }, audit: { "Ann Lee": 1, 山田: "a" } };
    const rules = "rules:\n  Order.audit: { skip: both }\n";
    const { stdout } = sampled([more], { first: { audit: {} }, rules }).succeeds(
      "learn fresh.jsonl",
    );
    expect(stdout).toContain('Order.sums (keys): "ann@corp.example"\n');
    expect(stdout).toContain('Order.audit (keys): "Ann Lee", "山田"\n');
  });

  const withOwnCode = (rule, code, first, ...payloads) =>
    project({
      "o.codegen.yaml": `out: out.ts\ntypes:\n  Order: { samples: samples }\nrules:\n  ${rule}\n`,
      "own.ts": code,
      "samples/a.json": first,
      "fresh.jsonl": lines(...payloads),
    });

  test("keeps what the user's own converter needs", () => {
    const { succeeds } = withOwnCode(
      "Order.total: { convert: ./own.ts#euros }",
      `export const euros = {
        decode(json: unknown): number {
          if (!String(json).endsWith(" EUR")) throw new Error("no euros");
          return parseFloat(String(json));
        },
        encode: (value: number): unknown => value + " EUR",
      };`,
      { total: "1 EUR" },
      { total: "25 EUR", note: "hush" },
    );
    expect(succeeds("learn fresh.jsonl").stdout).toMatch(/values:\n {2}Order.total: "25 EUR"\n$/);
    succeeds("verify samples");
  });

  test("saves no payload that an upgrade changes", () => {
    const { succeeds, read } = withOwnCode(
      "Order: { upgrade: ./own.ts#upgrade }",
      `export function upgrade(json: unknown): unknown {
        const { nm, ...rest } = json as Record<string, unknown>;
        return nm === undefined ? rest : { ...rest, name: nm };
      }`,
      { name: "a" },
      { nm: "old" },
      { name: "new", note: "n" },
    );
    expect(succeeds("learn fresh.jsonl").stderr).toContain("2 payloads, 1 new sample");
    expect(Object.keys(JSON.parse(read("samples/learned-001.json")))).toEqual(["name", "note"]);
  });

  test("reports a payload that a rule refuses, and learns from the others", () => {
    const rules = "rules:\n  Order.mail: { convert: number }\n";
    const first = { mail: "1" };
    const { run, saved } = sampled(
      [
        { mail: "x", a: 1 },
        { mail: "2", b: 1 },
      ],
      { first, rules },
    );
    const { status, stdout } = run("learn fresh.jsonl");
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^mismatch {2}\$\.mail/)]);
    expect(saved().map((text) => Object.keys(JSON.parse(text)))).toEqual([["mail", "b"]]);
  });

  test.each([
    ["a glob", { samples: '["samples/order-*.json"]', file: "samples/order-1.json" }, "samples"],
    ["one file", { samples: "samples/a.json # the first" }, "learned/order"],
    ["a list of files", { samples: "\n      - samples/a.json" }, "learned/order"],
  ])("saves where a sidecar with %s finds it", (_, options, folder) => {
    const { succeeds, saved, read } = sampled([fresh], options);
    succeeds("learn fresh.jsonl");
    expect(saved(folder)).toHaveLength(1);
    expect(read("o.codegen.yaml")).toMatch(/^# mine\n/);
    succeeds("--check");
  });

  test("regenerates another type whose glob finds the new sample", () => {
    const { succeeds, module } = sampled([fresh], {
      samples: "samples/order-*.json",
      file: "samples/order-1.json",
      rules: '  Any: { samples: "{samples,old}/**/*.json" }\n',
    });
    succeeds("learn fresh.jsonl --type Order");
    expect(module().decodeAny(fresh).token).toBe("hush");
    succeeds("--check");
  });

  test("says so if it stops at the most samples of one run", () => {
    const { run, saved } = sampled(
      times(201, (n) => ({ size: `s${n}` })),
      {
        first: { size: "a" },
        rules: "rules:\n  Order.size: { as: enum }\n",
      },
    );
    expect(run("learn fresh.jsonl --verbatim").stderr).toContain("stopped at 200 samples of Order");
    expect(saved()).toHaveLength(200);
  });

  test("reads standard input, and with --dry-run writes nothing", () => {
    const { succeeds, snapshot } = sampled([]);
    const before = snapshot();
    const { stderr } = succeeds("learn - --dry-run", { input: lines(ORDER, fresh) });
    expect(stderr).toMatch(/now nullable[^]*Would change samples\/learned-001.json/);
    expect(snapshot()).toEqual(before);
  });

  test("saves no sample if the module cannot be written", () => {
    const { fails, write } = sampled([fresh]);
    write("out.ts", "export const mine = 1;\n");
    expect(fails(2, "learn fresh.jsonl").stderr).toContain("may be your own work");
  });
});

describe("learn, for a type from a schema", () => {
  const [string, number] = [{ type: "string" }, { type: "number" }];
  const object = (properties, more) => ({
    type: "object",
    properties,
    required: Object.keys(properties),
    ...more,
  });
  const described = (schema, payloads, rules = "") =>
    project({
      "o.codegen.yaml": `# mine\nout: out.ts\ntypes:\n  Order: { schema: s.json }\n${rules}`,
      "s.json": schema,
      "fresh.jsonl": lines(...payloads),
    });
  const variant = (kind) => object({ kind: { const: kind }, [kind]: string });

  test.each([
    [string, undefined, "Order.a: { optional: true }"],
    [string, null, "Order.a: { nullable: true }"],
    [{ enum: ["on", "off"] }, "paused", "Order.a: { fallback: true }"],
    [{ oneOf: [variant("cat"), variant("dog")] }, { kind: "fish" }, "Order.a: { fallback: true }"],
    [{ oneOf: [variant("cat"), variant("dog")] }, { kind: "cat" }, "CatA.cat: { optional: true }"],
    [object({}, { additionalProperties: false }), { b: 1 }, "Order.a: { unknownKeys: strip }"],
    [number, "1.5", "Order.a: { convert: number }"],
    [string, 7, "Order.a: { convert: string }"],
    [{ type: "boolean" }, "true", "Order.a: { convert: boolean }"],
    [{ type: "array", items: string }, "x", "Order.a: { as: list }"],
    [{ type: "array", items: string }, ["x", null], "Order.a[*]: { nullable: true }"],
    [{ type: "object", additionalProperties: string }, [], "Order.a: { as: map }"],
    [object({ b: string }), [], "Order.a: { nullValues: [[]] }"],
    [{ ...string, format: "date-time" }, "", 'Order.a: { nullValues: [""] }'],
    [
      { ...string, format: "date-time" },
      "2031-03-09 08:00:00",
      "Order.a: { convert: { use: dateTime, assumeZone: Z } }",
    ],
    [{ $ref: "#/$defs/User" }, { name: null }, "User.name: { nullable: true }"],
  ])("%j and %j give %s, which verify names first", (a, value, rule) => {
    const { fails, succeeds, read } = described(
      object({ a }, { $defs: { User: object({ name: string }) } }),
      [{ a: value }],
    );
    expect(fails(1, "verify fresh.jsonl").stdout).toContain(rule);
    succeeds("learn fresh.jsonl");
    expect(read("o.codegen.yaml")).toContain(`rules:\n  ${rule} # `);
    succeeds("verify fresh.jsonl");
  });

  test("overrules no rule for every type", () => {
    const rules = 'rules:\n  "**.a": { nullable: false }\n';
    const { fails, succeeds } = described(object({ a: string }), [{ a: null }], rules);
    succeeds([]);
    expect(fails(1, "learn fresh.jsonl").stdout).toMatch(/^mismatch {2}\$\.a/);
  });

  test("reports what no rule mends, overrules no rule, and mends the rest", () => {
    const schema = object({ a: number, b: string, c: string });
    const { run, read } = described(
      schema,
      [{ a: { x: 1 }, b: null }],
      "rules:\n  Order.c: { optional: false }\n",
    );
    const { status, stdout } = run("learn fresh.jsonl");
    expect(status).toBe(1);
    expect(stdout).toMatch(/mismatch {2}\$\.a[^]*mismatch {2}\$\.c/);
    expect(read("o.codegen.yaml")).toMatch(
      /Order.c: \{ optional: false \}\n {2}Order.b: \{ nullable: true \} # is sometimes null\n$/,
    );
  });
});
