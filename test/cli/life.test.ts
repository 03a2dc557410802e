import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { ORDERS, project, sidecar } from "./run.js";

test("an API's life, from the first sample to a broken one", () => {
  const { root, write, read, succeeds, fails, json } = project(ORDERS);
  expect(fails(1, "--check").stderr).toContain("order.ts: error: This output is missing");

  expect(succeeds().stderr).toBe("Wrote order.ts\n");
  expect(read("order.ts")).toContain("custNo: string;");
  const { ino, mtimeMs } = statSync(`${root}/order.ts`);
  expect(succeeds().stderr).toBe("1 output up to date.\n");
  expect(statSync(`${root}/order.ts`)).toMatchObject({ ino, mtimeMs });
  succeeds("--check");

  // A field is added.
  write("order-2.json", { ...ORDERS["order-1.json"], note: "hi" });
  const stale = fails(1, "--check");
  expect(stale.stderr).toContain("order.ts: error: This output is stale");
  expect(stale.stdout).toMatch(
    /^--- a\/order.ts\n\+\+\+ b\/order.ts\n@@ [^]*^\+ {2}note\?: string;/m,
  );
  expect(succeeds("--fail-on-breaking").stderr).toMatch(/additive {2}Order\.note/);
  expect(read("order.ts")).toContain("note?: string;");

  // A field is renamed, and the printed rule keeps its old name.
  const renamed = { id: 1, customer_no: "a", total: 9.5, lines: [{ sku: "x", qty: 1 }] };
  write("order-1.json", renamed);
  write("order-2.json", { ...renamed, note: "hi" });
  const { stderr } = fails(1, "--fail-on-breaking");
  expect(stderr).toMatch(/breaking {2}Order\.cust/);
  const [rule] = /Order\.customer_no: \{.*\}/.exec(stderr);
  write("order.codegen.yaml", sidecar("Order", `rules:\n  ${rule}\n`));
  succeeds();
  expect(read("order.ts")).toContain("custNo: string;");

  // A type changes.
  write("order-1.json", { ...renamed, total: "much" });
  write("order-2.json", { ...renamed, total: "more", note: "hi" });
  expect(json("--fail-on-breaking")).toMatchObject({
    ok: false,
    outputs: [{ file: "order.ts", status: "withheld" }],
    changes: [{ file: "order.ts", breaking: true, subject: "Order.total" }],
  });
  expect(succeeds().stderr).toContain("breaking  Order.total: number -> string");
  expect(read("order.ts")).toContain("total: string;");

  // The API drops the field that a rule names.
  write("order-1.json", { id: 1 });
  write("order-2.json", { id: 2 });
  expect(fails(2).stderr).toMatch(/^order\.codegen\.yaml:6:3: error: .*customer_no/);

  // A sample breaks.
  write("order-2.json", '{\n  "id": 2 oops\n}');
  expect(fails(2).stderr).toMatch(
    /^order-2\.json:2:11: error: .*\n {2}2 \| {3}"id": 2 oops\n {4}\| {11}\^\n/,
  );
  fails(2, "--check");
});
