import { renameSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { ORDERS, project, sidecar } from "./run.js";

test("--watch follows the tsconfig, and what it extends", async () => {
  const { start, write } = project(ORDERS);
  const child = start(["--watch"]);
  let messages = "";
  child.stderr.on("data", (chunk) => (messages += chunk));
  const changes = [
    [() => undefined, /Wrote order.ts[^]*Watching/],
    [() => write("tsconfig.json", { extends: "./base.json" }), /cannot be read[^]*Watching/],
    [() => write("base.json", {}), /^(?![^]*cannot be read)[^]*Watching/],
    [() => write("base.json", { extends: "./gone.json" }), /gone\.json[^]*Watching/],
  ];
  for (const [change, said] of changes) {
    messages = "";
    change();
    await vi.waitFor(() => expect(messages).toMatch(said), { timeout: 60_000 });
  }
});

test("--watch follows samples, sidecars and converters, and outlives errors", async () => {
  const { root, start, read, write } = project(ORDERS);
  const child = start(["--watch"]);
  let messages = "";
  child.stderr.on("data", (chunk) => (messages += chunk));
  /** Makes a change, and waits until a run has said this and is watching again. */
  const after = async (change, said) => {
    messages = "";
    change();
    const isDone = () => expect(messages).toMatch(new RegExp(`${said}[^]*Watching`));
    await vi.waitFor(isDone, { timeout: 60_000 });
  };

  await after(() => undefined, "Wrote order.ts");

  await after(() => write("order-2.json", { id: 2, note: "new file" }), "Wrote order.ts");
  expect(read("order.ts")).toContain("note?: string;");

  await after(() => {
    write("draft.tmp", { id: 2, renamed: true });
    renameSync(`${root}/draft.tmp`, `${root}/order-2.json`);
  }, "Wrote order.ts");
  const good = read("order.ts");
  expect(good).toContain("renamed?: boolean;");

  await after(() => write("order-2.json", "{ broken"), "order-2.json:1:\\d+: error");
  expect(read("order.ts")).toBe(good);
  await after(() => write("order-2.json", { id: 2, mended: 1 }), "Wrote order.ts");

  const converter = (type) =>
    `export const id = { decode: (j: unknown) => j as ${type}, encode: (v: ${type}) => v };`;
  await after(() => {
    write("id.ts", converter("string"));
    write("order.codegen.yaml", sidecar("Order", "rules: { Order.id: { convert: ./id.ts#id } }"));
  }, "Order.id: number -> string");
  await after(() => write("id.ts", converter("boolean")), "Order.id: string -> boolean");

  await after(() => {
    write("user-1.json", { name: "x" });
    write("user.codegen.yaml", sidecar("User"));
  }, "Wrote user.ts");
  expect(child.exitCode).toBe(null);
});
