import { describe, expect, test } from "vitest";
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

test("a long array of large, alternating elements is no tuple", async () => {
  const pair = ["x".repeat(10_000), { pad: "x".repeat(10_000) }];
  const { reads } = await build({ samples: [JSON.stringify(Array(300).fill(pair).flat())] });
  reads([{ pad: "" }, "a", "b"], [{ pad: "" }, "a", "b"]);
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

describe("an object of more than 16 MiB", () => {
  const pad = "x".repeat(2000);
  const users = (make = () => ({})) =>
    Object.fromEntries(
      Array.from({ length: 9000 }, (_, n) => [`user_${1000 + n}`, { pad, ...make(n) }]),
    );
  const text = (value) => JSON.stringify(value, null, 1);

  test("is a map with what only its last entries show", async () => {
    const late = (n) => ({ score: n === 8999 ? "high" : 1, ...(n === 7000 && { rare: true }) });
    await build({
      samples: [text(users(late))],
      types: `same<m.Root, Record<string, { pad: string; score: string | number; rare?: boolean }>>(true);`,
    });
  });

  test.each([
    ["first", { total: 2, ...users() }],
    ["last", { ...users(), total: 2 }],
  ])("keeps a field that stands %s beside its entries, as a required one", async (_, value) => {
    const { reads, refuses } = await build({
      samples: [text(value)],
      types: 'same<m.Root["total"], number>(true);',
    });
    reads({ total: 1, user_1: { pad: "" } }, { total: 1, extra: { user_1: { pad: "" } } });
    refuses({ user_1: { pad: "" } }, "$.total");
  });

  test("has the entry that a rule names, wherever it stands", async () => {
    await build({
      samples: [text(users())],
      rules: { "Root.user_9999": { name: "newest" } },
      types: 'same<m.Root["newest"]["pad"], string>(true);',
    });
  });

  test("is reported at the entry that does not fit a rule", async () => {
    const amounts = users((n) => ({ amount: n === 8000 ? "lots" : "1" }));
    expect(
      await failure({
        samples: [text(amounts)],
        rules: { "Root[*].amount": { convert: "number" } },
      }),
    ).toMatch(/sample-0\.json:32004:3[^]*\$\.user_9000\.amount[^]*lots/);
  });

  test("is checked whole against a schema that counts its keys", async () => {
    const schema = { type: "object", additionalProperties: { type: "object" } };
    const samples = [text(users())];
    await build({ samples, schema: { ...schema, minProperties: 9000 } });
    expect(await failure({ samples, schema: { ...schema, maxProperties: 8999 } })).toMatch(/8999/);
  });
});
