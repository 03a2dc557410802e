import { expect, test } from "vitest";
import { generate } from "../../src/browser.js";
import { openPlayground } from "./playground.js";

test("opens on a union and a map in the newest format, and loads only its own files", async () => {
  const { module, textOf, rows, requests } = await openPlayground();
  expect(await textOf("Sidecar")).toContain("version: 2");
  expect(await module()).toContain("export type Payment = CardPayment | TransferPayment;");
  expect(await module()).toContain("lines: Record<string, Line>;");
  expect((await rows("findings")).join()).toContain('"kind" has 2 values in 4 objects');
  expect(requests.map((url) => new URL(url).pathname)).toEqual(
    expect.arrayContaining(["/", "/page.js", "/worker.js"]),
  );
});

test("every example generates", async () => {
  const { page, module } = await openPlayground();
  const titles = await page.locator("#examples option:enabled").allTextContents();
  const modules = new Set();
  for (const title of titles) {
    await page.getByLabel("Example").selectOption(title);
    modules.add(await module());
  }
  expect(modules.size).toBe(6);
});

test("New starts empty without an error, and Undo brings work back from any example", async () => {
  const { page, click, paste, rows, textOf } = await openPlayground();
  await click("New");
  expect(await rows("findings")).toEqual([]);
  expect(await textOf("Module")).not.toContain("Order");
  await paste("Input", '{"mine": 1}');
  for (const index of [1, 2]) await page.getByLabel("Example").selectOption({ index });
  await click("Undo");
  expect(await textOf("Input")).toBe('{"mine": 1}');
});

test("pasted JSON gives the library's module, and typing updates it", async () => {
  const { page, paste, module, textOf } = await openPlayground();
  const sample = '{"user_name": "a", "tags": ["x"]}';
  await paste("Input", sample);
  const files = { "sample.json": sample, "mapper.codegen.yaml": await textOf("Sidecar") };
  expect(await module()).toBe((await generate("mapper.codegen.yaml", { files })).code);

  await page.getByRole("textbox", { name: "Input" }).press("ControlOrMeta+End");
  await page.keyboard.type('{"tags": []}');
  expect(await module()).toContain("userName?: string;");
});

test("a pasted schema or API document gets its own sidecar, which can be undone", async () => {
  const { paste, module, click, textOf } = await openPlayground();
  await paste("Input", '{"type": "object", "properties": {"age": {"type": "integer"}}}');
  expect(await module()).toContain("age?: number;");
  await paste("Input", "openapi: 3.1.0\ncomponents: { schemas: { Pet: { type: string } } }");
  expect(await textOf("Module")).toContain("export type Pet = string;");
  await click("Undo");
  expect(await textOf("Sidecar")).toContain("schema: schema.json");
  expect(await textOf("Input")).toContain('"age"');
});

test("a suggestion and a reversal edit the sidecar, and keep its comments", async () => {
  const { paste, click, module, textOf, rows } = await openPlayground();
  await paste("Sidecar", "# Mine\nversion: 2\ntypes: { Order: { samples: orders.json } } # too\n");
  await click("Apply convert: number for Order.total");
  await click("Reverse tag: false");
  expect(await textOf("Sidecar")).toMatch(
    /^# Mine\n.*# too\nrules:\n {2}Order.total: { convert: number }\n {2}Payment: { tag: false }/s,
  );
  expect(await module()).toContain("total: number;");
  expect(await module()).toContain("export interface Payment {");
  expect((await rows("findings")).join()).not.toContain("Suggestion");
});

test("an error is marked at its place, and its row leads there", async () => {
  const { page, paste, rows, press, settled, textOf } = await openPlayground();
  const marks = page.locator(".inputs, .sidecar").locator(".cm-lintRange-error");
  await paste("Sidecar", "types: { Order: { samples: orders.json } }\nnamig: keep\n");
  expect(await rows("findings")).toEqual([expect.stringContaining('Did you mean "naming"?')]);
  expect(await marks.allTextContents()).toEqual(["namig"]);
  expect(await page.locator("#module-stale").isVisible()).toBe(true);
  await press("orders.codegen.yaml:2:1");
  await page.keyboard.type("# ");
  await settled();
  expect(await textOf("Sidecar")).toContain("\n# namig");
  expect(await marks.count()).toBe(0);

  await paste("Input", '{\n  "a": 1,\n  "b": nope\n}');
  expect(await rows("findings")).toEqual([expect.stringContaining("orders.json:3:8")]);
  expect(await marks.allTextContents()).toEqual(["nope"]);
});

test("files are dropped, added and removed, and the sidecar follows", async () => {
  const { page, told, module, click, press, paste, textOf } = await openPlayground();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['{"a": 1}\r\n'], "invoice-1.json"));
    transfer.items.add(new File(['{"b": 1}'], "invoice-2.json"));
    return transfer;
  });
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await told("Opened invoice-1.json and invoice-2.json");
  expect(await module()).toContain("interface Invoice {\n  a?: number;\n  b?: number;\n}");

  await press("Add file");
  await page.keyboard.press("Enter");
  await paste("Input", '{"c": true}');
  expect(await module()).toContain("c?: boolean;");
  await click("Remove this file");
  expect(await textOf("Sidecar")).not.toContain("sample-3.json");
  expect(await module()).not.toContain("c?: boolean;");
});

test("5 MB are pasted, and generated outside the page's thread", async () => {
  const { page, paste, module } = await openPlayground();
  const items = Array.from({ length: 65_000 }, (_, id) => ({
    id,
    full_name: `Person number ${id}`,
    joined_at: "2031-03-09T08:15:00Z",
  }));
  const text = JSON.stringify([...items, { ...items[0], is_last: true }]);
  expect(text.length).toBeGreaterThan(5_000_000);
  await paste("Input", text);
  expect(await module()).toContain("isLast?: boolean;");
  expect(page.workers()).toHaveLength(1);
});

test("the page answers during a run that never ends, and the next edit replaces that run", async () => {
  const { page, paste, startPaste, showTab, settled } = await openPlayground();
  await paste(
    "Input",
    '{"$schema": "http://json-schema.org/draft-07/schema#", "type": "string", "pattern": "^(a+)+$"}',
  );
  await showTab("Try a payload");
  await startPaste("Payload", `"${"a".repeat(80)}!"`);
  await page.getByText("Generating…").waitFor();
  await startPaste("Payload", '"aa"');
  await settled();
  expect(await page.locator("#verdict").textContent()).toBe("Read as Root");
});
