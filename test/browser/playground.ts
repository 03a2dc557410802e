import { afterAll, beforeAll, expect, inject, onTestFinished } from "vitest";
import { launchChromium } from "../../scripts/playground/chromium.js";

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());

/**
 * Opens the page in a new profile. The test then also fails on a request to another origin, a
 * breach of the page's policy, a dialog or an uncaught error.
 */
export async function openPlayground({ address = inject("url"), ...options } = {}) {
  const { origin } = new URL(inject("url"));
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await browser.newContext({ permissions, ...options });
  context.setDefaultTimeout(120_000);
  const [requests, faults] = [[], []];
  context.on("request", (request) => requests.push(request.url()));
  await context.route(
    (url) => url.origin !== origin,
    (route) => route.abort(),
  );
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("dialog", (dialog) => (faults.push(dialog.message()), dialog.dismiss()));
  onTestFinished(async () => {
    await context.close();
    expect(requests.filter((url) => new URL(url).origin !== origin)).toEqual([]);
    expect(faults).toEqual([]);
  });

  const settled = () => page.locator('#output[aria-busy="false"]').waitFor();
  const editor = (name) => page.getByRole("textbox", { name, exact: true });
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  const told = (text) => page.locator("#toast").getByText(text).waitFor();
  const press = (name) => page.getByRole("button", { name }).click();
  /** Presses a button that copies. Its message is no sign to wait for, since that soon goes. */
  const copiedBy = async (name) => {
    await settled();
    await page.evaluate(() => navigator.clipboard.writeText(""));
    await press(name);
    await expect.poll(clipboard).not.toBe("");
    return clipboard();
  };
  const startPaste = async (name, text) => {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await editor(name).press("ControlOrMeta+a");
    await page.keyboard.press("ControlOrMeta+v");
  };

  await page.goto(address);
  await settled();
  return {
    page,
    requests,
    settled,
    editor,
    copiedBy,
    told,
    press,
    startPaste,
    /** Replaces all the text of an editor. */
    paste: (name, text) => startPaste(name, text).then(settled),
    click: (name) => press(name).then(settled),
    /** Only of a short text, since an editor draws just the lines in view. */
    textOf: (name) => editor(name).innerText(),
    rows: (id) => page.locator(`#${id} .row`).allTextContents(),
    showTab: (name) => page.getByRole("tab", { name }).click(),
    module: () => copiedBy("Copy the module"),
  };
}
