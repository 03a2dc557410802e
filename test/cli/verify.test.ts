import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { ORDERS, project, sidecar } from "./run.js";

const ORDER = ORDERS["order-1.json"];
const lines = (...payloads) => payloads.map((each) => `${JSON.stringify(each)}\n`).join("");

describe("verify", () => {
  test("groups every mismatch by path, with its count and first place", () => {
    const bad = {
      ...ORDER,
      id: null,
      lines: [
        { sku: "x", qty: "1" },
        { sku: "x", qty: "2" },
      ],
    };
    const { fails, json } = project({
      ...ORDERS,
      "new/a.jsonl": lines(ORDER, bad, { ...ORDER, coupon: 1 }),
      "new/b.json": bad,
    });
    const { stdout, stderr } = fails(1, "verify new");
    expect(stdout.replace(/:\d+\)/g, ")").split("\n")).toEqual([
      "mismatch  $.id: expected a number, found null (2 times, first at new/a.jsonl:2)",
      'mismatch  $.lines[*].qty: expected a number, found "1" (4 times, first at new/a.jsonl:2)',
      "dropped   $.coupon: unknown key (once, at new/a.jsonl:3)",
      "",
    ]);
    expect(stderr).toBe("Order: 4 payloads, 2 refused. Parsing drops 1 key.\n");
    expect(json("verify new/*.json")).toMatchObject({
      payloads: 1,
      refused: 1,
      mismatches: [{ path: "$.id" }, { count: 2, first: { path: "$.lines[0].qty", line: 1 } }],
    });
  });

  test.each([
    [lines({ ...ORDER, coupon: 1 }), "dropped   $.coupon"],
    [lines(ORDER).replace("9.5", "0.12345678901234567891"), "rounded   $.total"],
    [lines(ORDER).replace("9.5", "9007199254740993"), "rounded   $.total"],
  ])("fails on a loss only with --strict", (input, listed) => {
    const { succeeds, fails } = project(ORDERS);
    expect(succeeds("verify -", { input }).stdout).toContain(listed);
    fails(1, "verify - --strict", { input });
  });

  test("lists what a tolerant module leaves out, and fails on it only with --strict", () => {
    const { succeeds, fails, json } = project({
      ...ORDERS,
      "order.codegen.yaml": sidecar("Order", "tolerant: true\nrules: { Order: { require: [id] } }"),
      "drift.jsonl": lines({ ...ORDER, total: "9.5" }, { ...ORDER, total: "1", coupon: 1 }),
      "broken.json": { ...ORDER, id: null, cust_no: undefined },
    });
    const { stdout, stderr } = succeeds("verify drift.jsonl");
    expect(stdout.replace(/:\d+\)/g, ")").split("\n")).toEqual([
      'left out  $.total: expected a number, found "9.5" (2 times, first at drift.jsonl:1)',
      "dropped   $.coupon: unknown key (once, at drift.jsonl:2)",
      "",
    ]);
    expect(stderr).toBe(
      "Order: 2 payloads, none refused. Parsing leaves out 2 values and drops 1 key.\n",
    );
    expect(json("verify broken.json")).toMatchObject({
      exitCode: 1,
      refused: 1,
      mismatches: [
        { kind: "error", path: "$.id" },
        { kind: "leftOut", path: "$.cust_no" },
      ],
    });
    fails(1, "verify - --strict", { input: lines({ ...ORDER, total: "1" }) });
  });

  test("lists an element that dropInvalid leaves out of a strict module", () => {
    const { json } = project({
      ...ORDERS,
      "order.codegen.yaml": sidecar("Order", "rules: { Order.lines: { dropInvalid: true } }"),
      "new.json": { ...ORDER, lines: [...ORDER.lines, { sku: "y" }] },
    });
    expect(json("verify new.json")).toMatchObject({
      exitCode: 0,
      refused: 0,
      mismatches: [{ kind: "leftOut", path: "$.lines[*].qty", first: { path: "$.lines[1].qty" } }],
    });
  });

  test("lists the new values of an open enum as one group, which passes --strict", () => {
    const { succeeds } = project({
      "t.codegen.yaml": "out: t.ts\ntypes: { T: { schema: t.json } }\nopen: true",
      "t.json": { type: "object", properties: { size: { enum: ["s", "m"] } } },
      "new.jsonl": lines({ size: "s" }, { size: "l" }, { size: "xl" }),
    });
    expect(succeeds("verify new.jsonl --strict").stdout).toMatch(
      /^new +\$\.size: a new value, "l", which passes as it is \(2 times, first at new\.jsonl:2:\d+\)\n$/,
    );
  });

  test("takes text that is not JSON as refused, and a missing file as bad input", () => {
    const { fails } = project({ ...ORDERS, "page.json": "<!DOCTYPE html>" });
    expect(fails(1, "verify page.json order-1.json").stdout).toMatch(/^mismatch {2}\$: .*HTML/);
    expect(fails(1, "verify -", { input: `${lines(ORDER)}{?}\n` }).stderr).toContain(
      "Nothing after",
    );
    fails(2, "verify gone.json");
  });

  test("reads a long array from standard input as one payload", () => {
    const item = { text: "x".repeat(1000) };
    const input = JSON.stringify([...Array(10_000).fill(item), { text: 1 }]);
    const { json } = project({ ...ORDERS, "order-1.json": [item] });
    expect(json("verify -", { input })).toMatchObject({
      payloads: 1,
      mismatches: [{ path: "$[*].text", first: { path: "$[10000].text" } }],
    });
  });

  test("finds the type among all sidecars", () => {
    const { succeeds, fails, write } = project({
      ...ORDERS,
      "api.codegen.yaml": "out: api.ts\nopenapi: api.yaml",
      "api.yaml": "openapi: 3.1.0\ncomponents: { schemas: { Pet: { type: string } } }",
    });
    expect(fails(2, "verify order-1.json").stderr).toContain("--type: Pet or Order");
    expect(fails(2, "verify order-1.json --type Ordr").stderr).toContain('"Order"?');
    succeeds("verify order-1.json --type Order");
    fails(1, "verify order-1.json --type Pet");
    write("second.codegen.yaml", sidecar());
    expect(fails(2, "verify order-1.json --type Order").stderr).toContain("--sidecar");
    succeeds("verify order-1.json --sidecar second.codegen.yaml");
  });
});

describe("the user's code", () => {
  const RULES = `rules:
  Order: { upgrade: ./code/index.ts#upgrade }
  Order.price: { convert: ./code/index.ts#money }\n`;
  const FILES = {
    "order.codegen.yaml": sidecar("Order", RULES),
    "order-1.json": '{"id":9007199254740993,"price":"1 EUR","tags":["a"]}',
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./code/*"] } } },
    "node_modules/splitter/package.json": { main: "index.js" },
    "node_modules/splitter/index.js": "exports.split = (text) => text.split(' ');",
    "code/currencies.json": ["EUR", "USD"],
    "code/limits.ts": "export enum Limit { Most = 100 }",
    "code/index.ts": `export { money, Money } from "./money.js";
      export function upgrade(json: unknown): unknown {
        const order = json as Record<string, unknown>;
        if (order.version === 0) throw new Error("too old");
        if (order.version === 1) return undefined;
        if (order.version === 2) return { ...order };
        if ("cost" in order) [order.price] = [order.cost, delete order.cost];
        return order;
      }`,
    "code/money.ts": `import { split } from "splitter";
      import currencies from "./currencies.json";
      import { Limit } from "@/limits";
      export interface Money { amount: number }
      export const money = {
        decode(json: unknown): Money {
          if (typeof json === "number") return { amount: json };
          const [amount, currency] = split(json);
          if (!currencies.includes(currency) || amount > Limit.Most) throw new Error("bad money");
          return { amount };
        },
        encode: (value: Money): unknown => value.amount,
      };`,
  };

  test("is run, so that verify agrees with the generated parser", async () => {
    const { root, succeeds, write, json, snapshot } = project(FILES);
    succeeds();
    const outfile = `${root}/bundle.mjs`;
    buildSync({
      entryPoints: [`${root}/order.ts`],
      outfile,
      bundle: true,
      format: "esm",
      logLevel: "silent",
    });
    const { parseOrder } = await import(pathToFileURL(outfile).href);

    const payloads = [
      ...['"2 USD"', '"2 GBP"', '"101 EUR"', "9007199254740993", "null", "{}"].map(
        (price) => `{"id":1,"price":${price},"tags":[]}`,
      ),
      '{"id":9007199254740993,"cost":"2 USD","tags":[]}',
      '{"id":1,"cost":"2 GBP","tags":[]}',
      '{"id":1,"price":"2 USD","tags":[1]}',
      '{"id":1,"tags":[]}',
      ...[0, 1, 2].map((version) => `{"version":${version},"id":1,"price":1,"tags":[]}`),
      "null",
    ];
    const verdicts = payloads.map((payload) => {
      write("payload.json", payload);
      const before = snapshot();
      const { exitCode, mismatches } = json("verify payload.json");
      expect(snapshot()).toEqual(before);
      let path;
      try {
        parseOrder(payload);
      } catch (error) {
        path = error.path;
      }
      const first = mismatches.find(({ kind }) => kind === "error")?.first.path;
      expect.soft([exitCode, first], payload).toEqual([path ? 1 : 0, path]);
      return exitCode;
    });
    expect(new Set(verdicts)).toEqual(new Set([0, 1]));
  });

  test("cannot spoil the report, hold the process or fail to load unexplained", () => {
    const { run, write, fails } = project(FILES);
    const limits = FILES["code/limits.ts"];
    write("code/limits.ts", `${limits}\nconsole.log("hello"); setInterval(() => {}, 1000);`);
    expect(JSON.parse(run("verify order-1.json --json", { ownProcess: true }).stdout).ok).toBe(
      true,
    );
    write("code/limits.ts", `${limits}\nthrow new Error("no window");`);
    expect(fails(2, "verify order-1.json").stderr).toMatch(/^code\/index\.ts: error: .*no window/);
  });
});

test("verify names the unknown keys of a value that may also be an array", () => {
  const { succeeds } = project({
    "t.codegen.yaml": "out: t.ts\ntypes: { T: { samples: [t.jsonl] } }",
    "t.jsonl": lines({ v: ["a"] }, { v: { a: 1 } }),
    "new.json": { v: { a: 1, z: 1 } },
  });
  expect(succeeds("verify new.json").stdout).toContain("$.v.z: unknown key");
});

test("a payload past the reader's limit of nesting is bad input, and no mismatch", () => {
  const { fails } = project({ ...ORDERS, "deep.json": "[".repeat(600) + "]".repeat(600) });
  expect(fails(2, "verify deep.json").stderr).toContain("500 levels");
});
