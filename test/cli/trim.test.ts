import { mkdirSync, symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { project } from "./run.js";

const compilerOptions = { strict: true, lib: ["es2022"], module: "preserve", types: [] };
const SIDECAR = "# mine\nout: api.ts\ntypes:\n  Order: { samples: [order.json] }\n";
const ORDER = { id: 1, memo: "m", buyer: { full_name: "n", age: 1 }, audit: { by: "b", step: 2 } };

const app = (body, from = "./api.js") =>
  `import * as api from "${from}";\nexport function show(text: string) {\n  const o = api.parseOrder(text);\n  ${body}\n}\n`;

function shop(body, files = {}) {
  const made = project({
    "o.codegen.yaml": SIDECAR,
    "order.json": ORDER,
    "tsconfig.json": { compilerOptions },
    "app.ts": app(body),
    ...files,
  });
  const show = async (wire) =>
    (await import(path.join(made.root, "app.ts"))).show(JSON.stringify(wire));
  return { ...made, show, rules: (words = "trim") => made.json(words).modules[0].rules };
}

const withSchemas = (schemas) => ({
  "o.codegen.yaml": "out: api.ts\nopenapi: { file: doc.json, only: [Order] }\n",
  "doc.json": { openapi: "3.1.0", info: { title: "t", version: "1" }, components: { schemas } },
});
const object = (properties, required = Object.keys(properties)) => ({
  type: "object",
  properties,
  required,
});
const text = { type: "string" };
const to = (name) => ({ $ref: `#/components/schemas/${name}` });

test("prints the rules and the escapes, writes on request, and can be run again", async () => {
  const { succeeds, fails, read, write, show } = shop(
    "return [o.id, o.buyer.fullName, { ...o.audit }];",
  );
  expect(fails(0, "trim").stdout).toBe(
    "# o.codegen.yaml\n# Audit stays whole: at app.ts:4:37, it is spread.\nrules:\n  Order: { pick: [id, buyer, audit] }\n  Buyer: { pick: [full_name] }\n",
  );
  expect(succeeds("trim --write --quiet").stderr).toBe("");
  succeeds("--check");
  const wire = { ...ORDER, memo: null, buyer: { full_name: "n" } };
  expect(await show(wire)).toEqual([1, "n", ORDER.audit]);
  expect(fails(0, "trim --write").stderr).toBe("Nothing to trim.\n");

  write("app.ts", app("return o.id;"));
  succeeds("trim --write");
  expect(read("o.codegen.yaml")).toBe(
    `${SIDECAR}rules:\n  Order: { pick: [id] }\n  Buyer: { pick: [full_name] }\n`,
  );
});

test("maps properties back to wire keys, in a folder", async () => {
  const rules = [
    "Order: { unwrap: data }",
    "Order.data: { groups: { ship: ship_ } }",
    "Order.data.no: { name: number }",
    "Order.data.meta: { flatten: true }",
    "Order.data.unused: { flatten: true }",
  ];
  const data = {
    no: 1,
    memo: "m",
    ship_city: "c",
    ship_zip: "z",
    meta: { rev: 2, by: "b" },
    unused: { u: 1 },
  };
  const { succeeds, show } = shop("", {
    "o.codegen.yaml": `${SIDECAR.replace("api.ts", "api/")}rules:\n  ${rules.join("\n  ")}\n`,
    "order.json": { data },
    "app.ts": app("return [o.number, o.ship.city, o.rev];", "./api/index.js"),
  });
  succeeds("trim --write");
  expect(await show({ data: { no: 1, ship_city: "c", meta: { rev: 2 } } })).toEqual([1, "c", 2]);
});

test("keeps tags, shared fields that are read, and tag aliases", async () => {
  const shared = { a: 1, b: 2, c: 3, d: 4 };
  const events = [
    { type: "paid", ...shared, sum: 1, fee: 2 },
    { type: "sent", ...shared, to: "x", via: "y" },
    { type: "lost", ...shared, to: "x", via: "y" },
  ];
  const { succeeds, show, rules } = shop(
    'let lost: api.LostEvent; return o.events.map((e) => (e.type === "paid" ? e.sum : e.a));',
    {
      "o.codegen.yaml": `${SIDECAR}rules:\n  Order.events[*]: { tag: type }\n`,
      "order.json": { id: 1, events },
    },
  );
  succeeds("trim --write");
  expect(
    await show({
      events: [
        { type: "paid", a: 1, sum: 5 },
        { type: "lost", a: 7 },
      ],
    }),
  ).toEqual([5, 7]);
  expect(rules()).toEqual({});
});

test("the members of an untagged union can still be told apart", async () => {
  const { succeeds, show } = shop(
    'return "note" in o.pay ? o.pay.note : o.pay.bank;',
    withSchemas({
      Order: object({ id: text, pay: { anyOf: [to("Wire"), to("Card")] } }),
      Wire: object({ iban: text, bank: text, bic: text }, ["iban", "bank"]),
      Card: object({ pan: text, bank: text, note: text }, ["pan", "bank"]),
    }),
  );
  succeeds("trim --write");
  expect(await show({ pay: { pan: "1", bank: "b", note: "n" } })).toBe("n");
  expect(await show({ pay: { iban: "1", bank: "b", bic: 5, note: "n" } })).toBe("b");
});

test("a type that inherits keeps what is read through its parent", async () => {
  const { succeeds, show } = shop(
    "const nameOf = (x: api.Named) => x.name; return nameOf(o.pet) + o.owner.slug;",
    withSchemas({
      Order: object({ id: text, pet: to("Pet"), owner: to("Named") }),
      Named: object({ name: text, slug: text, url: text }),
      Pet: { allOf: [to("Named"), object({ legs: text })] },
    }),
  );
  succeeds("trim --write");
  expect(await show({ pet: { name: "a", slug: "" }, owner: { name: "", slug: "b" } })).toBe("ab");
});

test("shrinks a pick where it stands, and leaves whole a copy that escapes", async () => {
  const { succeeds, show, read } = shop("return [o.a.x, o.c.x, JSON.stringify(o.b)];", {
    ...withSchemas({
      Order: object({ a: to("Spot"), b: to("Spot"), c: to("Other") }),
      Spot: object({ x: text, y: text }),
      Other: object({ x: text, y: text, z: text }),
    }),
    "o.codegen.yaml":
      "out: api.ts\nopenapi: { file: doc.json, only: [Order] }\nrules:\n  Order.b.y: { name: why }\n  Order.c: { pick: [x, y] } # few\n",
  });
  succeeds("trim --write");
  expect(read("o.codegen.yaml")).toContain("  Order.c: { pick: [x] } # few\n");
  const spot = { x: "1", y: "2" };
  expect(await show({ a: spot, b: spot, c: { x: "3" } })).toEqual([
    "1",
    "3",
    '{"x":"1","why":"2"}',
  ]);
});

test("writes nothing if the project would no longer compile, though old errors do not count", () => {
  const { fails, write, succeeds } = shop("");
  const lacksMemo =
    "type Has<T> = T extends { memo: string } ? 1 : 0;\n  const has: Has<api.Order> = 1;";
  write("app.ts", app(`${lacksMemo} return o.id;`));
  expect(fails(1, "trim --write").stderr).toContain("app.ts:5:9: error: After trimming");
  write("app.ts", app('const old: number = ""; return o.id;'));
  expect(succeeds("trim --write").stderr).toContain("Wrote api.ts");
});

test.each([
  ["View.vue", '<script setup>\nimport { parseOrder } from "./api";\n</script>'],
  ["View.svelte", '<script>\nimport { show } from "$lib/app";\n</script>'],
  ["old.js", '\nconst api = require("./api.js");'],
])("what %s imports stays whole", (file, code) => {
  const [module] = shop("o.id; return o;", { [file]: code }).json("trim").modules;
  expect(module.rules).toEqual({});
  expect(module.whole).toContainEqual(expect.objectContaining({ type: "Order", file, line: 2 }));
});

test("follows references, also into a package that is imported by its built files", () => {
  const composite = { ...compilerOptions, composite: true, outDir: "dist" };
  const { root, json } = project({
    "tsconfig.json": { files: [], references: [{ path: "web" }] },
    "lib/package.json": { name: "lib", types: "dist/api.d.ts" },
    "lib/tsconfig.json": { compilerOptions: composite },
    "lib/o.codegen.yaml": SIDECAR,
    "lib/order.json": ORDER,
    "lib/api.ts": "",
    "lib/own.ts": app("return o.memo;"),
    "web/tsconfig.json": { compilerOptions: composite, references: [{ path: "../lib" }] },
    "web/app.ts": app("return o.id;", "lib"),
  });
  mkdirSync(path.join(root, "node_modules"));
  symlinkSync(path.join(root, "lib"), path.join(root, "node_modules/lib"), "junction");
  expect(json("trim").modules[0].rules).toEqual({ Order: { pick: ["id", "memo"] } });
});

test("says what is wrong with a project, and leaves an unused module alone", () => {
  const { fails, write } = shop("");
  expect(fails(0, "trim --write").stderr).toContain("reads nothing of this module");
  expect(fails(2, "trim --project no.json").stderr).toContain(
    "no.json: error: There is no such tsconfig",
  );
  write("tsconfig.json", { extends: "./gone.json" });
  expect(fails(2, "trim").stderr).toContain("tsconfig.json: error: This project cannot be loaded");
});

test("passes over the variant for new tags, and points out a picked type that escapes", () => {
  const { json } = shop("console.log(o.buyer); return o.events.map((e) => e.type);", {
    "o.codegen.yaml": `${SIDECAR}open: true\nrules:\n  Order.events[*]: { tag: type }\n  Buyer: { pick: [age] }\n`,
    "order.json": {
      ...ORDER,
      events: [
        { type: "paid", sum: 1 },
        { type: "sent", to: "x" },
      ],
    },
  });
  const { diagnostics, modules } = json("trim");
  expect(modules[0].rules.PaidEvent).toEqual({ pick: ["type"] });
  expect(diagnostics).toMatchObject([
    {
      file: "app.ts",
      line: 4,
      message: expect.stringContaining(
        'Buyer is passed to console.log, and has only the keys of its "pick"',
      ),
    },
  ]);
});
