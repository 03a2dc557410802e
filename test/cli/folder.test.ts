import { readdirSync, renameSync, symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { project } from "./run.js";

const sidecar = (out, names = ["Order", "User"], rest = {}) => ({
  out,
  types: Object.fromEntries(names.map((name) => [name, { samples: [`${name}.json`] }])),
  ...rest,
});

function shop(files = {}) {
  const made = project({
    "Order.json": { order_id: 1, lines: [{ sku: "x" }] },
    "User.json": { name: "a" },
    "Tag.json": { label: "b" },
    "shop.codegen.json": sidecar("api/"),
    ...files,
  });
  return { ...made, listing: () => readdirSync(path.join(made.root, "api")).sort() };
}

test("stale files are reported and removed, and no others", () => {
  const { succeeds, fails, write, listing, json } = shop({
    "api/mine.ts": "export const mine = 1;\n",
    "tag.codegen.json": sidecar("api/tag.ts", ["Tag"]),
    "other/shop.codegen.json": { out: "../api/b.ts", types: { B: { samples: ["../Tag.json"] } } },
  });
  succeeds();
  succeeds("Tag.json --out api/c.ts");
  expect(succeeds("--check").stderr).toContain("3 outputs up to date");

  write("shop.codegen.json", sidecar("api/", ["Order"]));
  expect(fails(1, "--check").stderr).toContain(
    "api/user.ts: error: This output is no longer needed",
  );
  expect(fails(1, "--fail-on-breaking").stderr).toMatch(/^api\/: .*breaking\n.*User: gone/);
  expect(json("shop.codegen.json").outputs).toContainEqual({
    file: "api/user.ts",
    folder: "api/",
    status: "removed",
  });
  expect(listing()).toEqual([
    "b.ts",
    "c.ts",
    "helpers.ts",
    "index.ts",
    "mine.ts",
    "order.ts",
    "tag.ts",
  ]);
});

test("a file of the user's or of another sidecar is not overwritten", () => {
  const { succeeds, fails, write } = shop({ "api/index.ts": "export {};\n" });
  expect(fails(2).stderr).toContain("api/index.ts: error: This file lacks the header");
  succeeds("--force");

  write("tag.codegen.json", sidecar("api/", ["Tag"]));
  expect(fails(2).stderr).toContain('has the same "out"');
  expect(fails(2, "tag.codegen.json").stderr).toContain("generated for another module");

  write("tag.codegen.json", sidecar("api/tag.ts", ["Tag"]));
  succeeds();
  write("shop.codegen.json", sidecar("api/", ["Order", "Tag"]));
  expect(fails(2).stderr).toContain(
    "api/tag.ts: error: Both shop.codegen.json and tag.codegen.json",
  );
  expect(fails(2, "shop.codegen.json").stderr).toContain("generated for another module");
});

test("a renamed sidecar keeps its folder", () => {
  const { root, succeeds, write, listing } = shop();
  succeeds();
  write("shop.codegen.json", sidecar("api/", ["Order"]));
  renameSync(path.join(root, "shop.codegen.json"), path.join(root, "store.codegen.json"));
  expect(succeeds().stderr).toContain("Removed api/user.ts");
  expect(listing()).toEqual(["helpers.ts", "index.ts", "order.ts"]);
});

test("the change report reads every file's record, and sees no change in a move", () => {
  const object = (properties) => ({ type: "object", properties });
  const home = { $ref: "#/properties/home" };
  const { succeeds, json, write, listing } = shop({
    "s.json": object({ home: object({ city: { type: "string" } }), shop: object({ home }) }),
    "shop.codegen.json": { out: "api/", types: { Town: { schema: "s.json" } } },
  });
  succeeds();
  expect(listing()).toEqual(["helpers.ts", "index.ts", "town.ts"]);
  const types = { Town: { schema: "s.json" }, Store: { schema: "s.json#/properties/shop" } };
  const rules = { "Town.home": { typeName: "Home" } };
  write("shop.codegen.json", {
    out: "api/",
    types: { Town: types.Town },
    rules: { ...rules, "Town.shop": { typeName: "Store" } },
  });
  succeeds();
  write("shop.codegen.json", { out: "api/", types });
  expect(json("").changes.filter((each) => each.description !== "new function")).toEqual([]);
  expect(listing()).toEqual(["helpers.ts", "home.ts", "index.ts", "store.ts", "town.ts"]);

  write("shop.codegen.json", { out: "api/", types, rules: { "Home.city": { writeKey: "town" } } });
  expect(json("").changes).toMatchObject([{ file: "api/", subject: "Home.city", breaking: true }]);
});

test.each([
  ["api.ts", "api/", /^api\.ts: notice: .*no longer generated/],
  ["api/", "api.ts", /^api\/: notice: .*no longer generated/],
  ["api/shop.ts", "api/", /Removed api\/shop\.ts/],
  ["api/index.ts", "api/", /Wrote api\/index\.ts/],
  ["api/", "api/index.ts", /Removed api\/order\.ts/],
])("a move from %s to %s is compared with the old module", (from, to, said) => {
  const { succeeds, fails, write } = shop({ "shop.codegen.json": sidecar(from) });
  succeeds();
  write("shop.codegen.json", sidecar(to, ["Order"]));
  expect(fails(1, "--fail-on-breaking").stderr).toContain("User: gone");
  write("shop.codegen.json", sidecar(to));
  const { stderr } = succeeds("--fail-on-breaking");
  expect(stderr).toMatch(said);
  expect(stderr).not.toContain("breaking");
});

test("--out and init take a folder, and verify reads its sidecar", () => {
  const { succeeds, fails, read, listing } = shop();
  succeeds("Order.json --name Order --out api/");
  expect(listing()).toEqual(["helpers.ts", "index.ts", "order.ts"]);
  expect(fails(2, "Order.json --out api").stderr).toContain("write api/ to fill the folder");
  succeeds("init Tag.json --out src/tags/ --sidecar conf/tag.codegen.yaml");
  expect(read("conf/tag.codegen.yaml")).toContain("out: ../src/tags/\n");
  succeeds("verify User.json --type User");
  fails(1, "verify Tag.json --type User");
});

test("many files are counted, not listed", () => {
  const names = Array.from({ length: 12 }, (_, at) => `T${at}`);
  const { succeeds, fails } = shop({
    ...Object.fromEntries(names.map((name) => [`${name}.json`, { [name]: 1 }])),
    "shop.codegen.json": sidecar("api/", names),
  });
  expect(fails(1, "--check").stderr).toContain("api/: error: This folder has 4 more outputs");
  expect(succeeds().stderr).toBe("Wrote 14 files in api/\n");
});

test("prettier: true formats every file, and stale ones are still known", () => {
  const { root, succeeds, read, write } = shop({
    ".prettierrc": { semi: false, singleQuote: true, insertPragma: true },
    "shop.codegen.json": sidecar("api/", undefined, { prettier: true }),
  });
  symlinkSync(path.resolve("node_modules"), path.join(root, "node_modules"));
  succeeds();
  expect(read("api/order.ts")).toContain("from './helpers.js'\n");
  succeeds("--check");
  write("shop.codegen.json", sidecar("api/", ["Order"], { prettier: true }));
  expect(succeeds().stderr).toMatch(/User: gone[^]*Removed api\/user\.ts/);
});

test("--watch writes and removes a folder's files", async () => {
  const { start, write, listing } = shop();
  let messages = "";
  start(["--watch"]).stderr.on("data", (chunk) => (messages += chunk));
  const until = (said) => vi.waitFor(() => expect(messages).toMatch(said), { timeout: 60_000 });
  await until(/Watching/);
  write("shop.codegen.json", sidecar("api/", ["Order", "Tag"]));
  await until(/Removed api\/user\.ts/);
  expect(listing()).toEqual(["helpers.ts", "index.ts", "order.ts", "tag.ts"]);
});
