import { expect, test } from "vitest";
import { openPlayground } from "./playground.js";

async function openTrial() {
  const playground = await openPlayground();
  await playground.showTab("Try a payload");
  return {
    ...playground,
    verdict: () => playground.page.locator("#verdict").textContent(),
    toggle: (name) =>
      playground.page.getByRole("switch", { name }).click().then(playground.settled),
  };
}

test("a refused payload lists every problem, and open and tolerant get past them", async () => {
  const { rows, verdict, toggle, textOf } = await openTrial();
  expect(await verdict()).toBe("Refused as Order: 2 problems");
  expect(await rows("trial-problems")).toEqual([
    expect.stringContaining("$.payment.kind"),
    expect.stringContaining('$.lines["10417"].qty expected a number, found "two"'),
  ]);
  await toggle("open");
  expect(await textOf("Sidecar")).toContain("open: true");
  expect((await rows("trial-problems")).filter((row) => row.startsWith("Mismatch"))).toHaveLength(
    1,
  );
  await toggle("tolerant");
  expect(await verdict()).toMatch(/^Read as Order/);
  expect(await textOf("Parsed value")).toContain('placedAt: new Date("2031-03-12T10:05:00.000Z")');
});

test("a refused payload can become a sample", async () => {
  const { click, verdict } = await openTrial();
  await click("Add this payload to the samples");
  expect(await verdict()).toBe("Read as Order");
});

test("for a schema, a button adds the rule that accepts the value", async () => {
  const { paste, click, verdict, textOf } = await openTrial();
  await paste("Input", '{"type": "object", "properties": {"id": {"type": "string"}}}');
  await paste("Payload", '{"id": null}');
  await click("Accept with nullable: true");
  expect(await verdict()).toBe("Read as Root");
  expect(await textOf("Parsed value")).toBe("{ id: null }");
});

test("what JSON.parse refuses is refused, though a sample may hold it", async () => {
  const { paste, verdict, textOf } = await openTrial();
  await paste("Input", '{"id": 9223372036854775001}');
  for (const payload of [
    '{"id": 1} // note',
    '{"id": 1} {"id": 2}',
    '{"id": ',
    "[".repeat(20_000),
  ]) {
    await paste("Payload", payload);
    expect(await verdict()).toBe("Refused as Root: 1 problem");
  }
  await paste("Payload", '{"id": 9223372036854775002}');
  expect(await textOf("Parsed value")).toBe("{ id: 9223372036854775002n }");
});
