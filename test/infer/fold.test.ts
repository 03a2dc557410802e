import { expect, test } from "vitest";
import { build, failure } from "../support/generated.js";

// Each of these is larger than what inference keeps in memory.
const rows = (make, count = 30_000) =>
  Array.from({ length: count }, (_, n) => ({ id: n, pad: "x".repeat(150), ...make(n) }));
const lines = (values) => values.map((value) => JSON.stringify(value)).join("\n");
const LAST = 29_999;

test.each([
  ["JSON Lines", lines],
  ["an array", JSON.stringify],
])("what only the end of %s shows is in the type", async (form, write) => {
  const values = rows((n) => ({
    late: n === LAST ? 1 : null,
    score: n === LAST - 1 ? "high" : 1,
    ...(n === 20_000 && { rare: true }),
  }));
  await build({
    samples: [write(values)],
    types: `same<m.Root${form === "an array" ? "[number]" : ""}, { id: number; pad: string; late: number | null; score: string | number; rare?: boolean }>(true);`,
  });
});

test("a split that comes late still admits the samples before it", async () => {
  const values = rows((n) =>
    n >= LAST - 3 ? { type: "box", side: 1 } : { type: n === 20_000 ? "ring" : "disc", radius: 1 },
  );
  const { reads, refuses } = await build({ samples: [lines(values)] });
  reads(values[20_000]);
  refuses({ ...values[LAST], side: undefined }, "$.side");
});

test("rules see every sample", async () => {
  const values = rows((n) => ({
    state: n === LAST ? "shut" : "open",
    ...(n === LAST && { code: "7" }),
  }));
  await build({
    samples: [lines(values)],
    rules: { "Root.state": { as: "enum" }, "Root.code": { convert: "integer" } },
    types:
      'same<m.Root["state"], "open" | "shut">(true); same<m.Root["code"], number | undefined>(true);',
  });
  const amounts = rows((n) => ({ amount: n === LAST ? "lots" : "1" }));
  expect(
    await failure({ samples: [lines(amounts)], rules: { "Root.amount": { convert: "number" } } }),
  ).toMatch(/sample-0\.json:30000:\d+[^]*lots/);
});
