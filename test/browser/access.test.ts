import { expect, test } from "vitest";
import { openPlayground } from "./playground.js";

test("the keyboard alone passes the editors, changes tabs and applies a rule", async () => {
  const { page, settled, textOf } = await openPlayground();
  const tabTo = async (role, name) => {
    const target = page.getByRole(role, { name });
    for (let presses = 0; !(await target.evaluate((node) => node.matches(":focus"))); presses++) {
      expect(presses, `Tab never reaches ${name}`).toBeLessThan(20);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("textbox", "Input");
  await tabTo("textbox", "Sidecar");
  await tabTo("tab", "Module");
  await page.keyboard.press("ArrowRight");
  await tabTo("switch", "tolerant");
  await page.keyboard.press("Space");
  await settled();
  await tabTo("button", "Apply convert: number");
  await page.keyboard.press("Enter");
  await settled();
  expect(await textOf("Parsed value")).toContain("total: 9.8,");
  expect(await page.evaluate(() => document.activeElement.id)).toBe("findings");
});

test("nothing is wider than a phone", async () => {
  const { page, showTab, settled } = await openPlayground({
    viewport: { width: 340, height: 640 },
    hasTouch: true,
  });
  const cutOff = () =>
    page.evaluate(() =>
      [...document.querySelectorAll("html, .panel, .bar, .scroll")]
        .filter((node) => node.scrollWidth > node.clientWidth)
        .map((node) => node.className || node.tagName),
    );
  await page.getByLabel("Example").selectOption("A legacy format, with rules");
  await settled();
  expect(await cutOff()).toEqual([]);
  await showTab("Try a payload");
  expect(await cutOff()).toEqual([]);
});

test("the colours follow the system's scheme", async () => {
  const { page } = await openPlayground();
  const redOf = async (property) => {
    const colour = await page.evaluate((name) => getComputedStyle(document.body)[name], property);
    return Number(/\d+/.exec(colour)[0]);
  };
  expect((await redOf("backgroundColor")) - (await redOf("color"))).toBeGreaterThan(150);
  await page.emulateMedia({ colorScheme: "dark" });
  expect((await redOf("color")) - (await redOf("backgroundColor"))).toBeGreaterThan(150);
});
