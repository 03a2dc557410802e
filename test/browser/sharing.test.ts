import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { unzipSync } from "fflate";
import { expect, inject, test } from "vitest";
import { fragmentOf } from "../../playground/state/link.js";
import { withFiles } from "../../scripts/lib/with-files.js";
import { openPlayground } from "./playground.js";

const linkTo = async (project) => inject("url") + (await fragmentOf(project));

test("a shared link restores the files and the payload in another profile", async () => {
  const first = await openPlayground();
  await first.paste("Input", '{"größe": "1.5", "😀": true}');
  await first.click("Apply convert: number");
  await first.showTab("Try a payload");
  await first.paste("Payload", '{"größe": "2.5", "😀": false}');
  const address = await first.copiedBy("Share");
  await first.showTab("Module");

  const second = await openPlayground({ address });
  expect(await second.module()).toBe(await first.module());
  await second.showTab("Try a payload");
  expect(await second.textOf("Parsed value")).toContain("2.5,");
});

test("an edit takes the link out of the address, and outlasts a reload", async () => {
  const { page, copiedBy, click, module } = await openPlayground();
  expect(await copiedBy("Share")).toBe(page.url());
  await click("Apply convert: number");
  expect(page.url()).toBe(inject("url"));
  await page.reload();
  expect(await module()).toContain("total: number;");
});

test("a link that is cut short, or whose file would leave the folder, is refused", async () => {
  const sidecar = { name: "a.codegen.yaml", text: "" };
  const link = (name) => linkTo({ sidecar, inputs: [{ name, text: "1" }] });
  for (const address of [(await link("a.json")).slice(0, -9), await link("../a.json")]) {
    const { told, module } = await openPlayground({ address });
    await told("This link cannot be read");
    expect(await module()).toContain("interface Order");
  }
});

test("markup and code in keys, descriptions and file names stay text", async () => {
  const markup = "<img src=x onerror=alert(1)><b>bold<b>";
  const code = '"+postMessage(1)+"*/`${alert(1)}`</script>';
  const schema = {
    description: markup + code,
    type: "object",
    required: [markup],
    properties: { [code]: { enum: [code] } },
  };
  const types = { A: { schema: "a.json" }, B: { samples: `${markup}.json` } };
  const address = await linkTo({
    inputs: [
      { name: "a.json", text: JSON.stringify(schema) },
      { name: `${markup}.json`, text: JSON.stringify({ [markup]: "1.5", [code]: "2.5" }) },
    ],
    sidecar: { name: "a.codegen.yaml", text: JSON.stringify({ types }) },
    payload: JSON.stringify({ [code]: markup }),
  });
  const { page, module, rows, showTab, paste, click, textOf } = await openPlayground({ address });
  const injected = page.locator("body b, body script, img[src=x]");
  expect(await module()).toContain(`* ${markup}`);
  expect((await rows("findings")).join()).toContain(markup);
  await click(/^Apply .*postMessage/);
  await click(/^Apply .*onerror/);
  expect(await page.locator("#toast").textContent()).toContain(markup);
  await showTab("Try a payload");
  expect((await rows("trial-problems")).join()).toContain(markup);
  expect(await injected.count()).toBe(0);

  await paste("Payload", JSON.stringify({ [markup]: 1, [code]: code }));
  expect(await textOf("Parsed value")).toContain(JSON.stringify(code));
  expect(await injected.count()).toBe(0);
});

test("the policies of the page and the worker name no other origin", async () => {
  const { page } = await openPlayground();
  const ofPage = await page.locator("meta[http-equiv]").getAttribute("content");
  expect(ofPage).toMatch(/^default-src 'none'(?:; [a-z-]+ '(?:self|none)')+$/);
  const { headers } = await fetch(`${inject("url")}worker.js`);
  expect(headers.get("content-security-policy")).toBe(
    "default-src 'none'; script-src 'unsafe-eval'",
  );
});

test.each([
  ["out: orders.ts\n", "orders.ts"],
  ["out: api/\n", "api/index.ts"],
  ["", "out.ts"],
])("the command finds the download for %j up to date", async (out, module) => {
  const { page, paste, press } = await openPlayground();
  await paste("Sidecar", `${out}types: { Order: { samples: orders.json } }\n`);
  const [download] = await Promise.all([page.waitForEvent("download"), press("Download")]);
  const files = unzipSync(readFileSync(await download.path()));
  expect(Object.keys(files)).toEqual(expect.arrayContaining([module, "REGENERATE.md"]));
  const { status, stderr } = await withFiles(files, async (cwd) =>
    spawnSync(process.execPath, [path.resolve("dist/cli.js"), "--check"], {
      cwd,
      encoding: "utf8",
    }),
  );
  expect(status, stderr).toBe(0);
});
