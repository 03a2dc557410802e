import { expect, test } from "vitest";
import { build, generateFrom } from "../support/generated.js";

const tagOf = async (...samples) =>
  (await generateFrom({ samples })).model.definitions.values().next().value.shape.key;

test("strings, numbers and booleans can be tags, across sample files", async () => {
  expect(
    await tagOf({ shape: "disc", r: 1 }, { shape: "disc", r: 2 }, { shape: "box", w: 1, h: 1 }),
  ).toBe("shape");
  expect(
    await tagOf({ v: 1, name: "a" }, { v: 1, name: "b" }, { v: 2, first: "c", last: "d" }),
  ).toBe("v");
  expect(
    await tagOf({ ok: true, data: [1] }, { ok: true, data: [] }, { ok: false, error: "e" }),
  ).toBe("ok");
  expect(
    await tagOf(
      { animal: "cat", lives: 9 },
      { animal: "cat", lives: 3 },
      { animal: "dog", breed: "e" },
    ),
  ).toBe("animal");
});

test("a split needs evidence", async () => {
  expect(
    await tagOf({ type: "a", n: 1 }, { type: "a", n: 2 }, { type: "b", n: 3 }),
  ).toBeUndefined();
  expect(await tagOf({ type: "a" }, { type: "a" }, { type: "b", note: "n" })).toBeUndefined();
  expect(
    await tagOf(
      { town: "Ely", note: "n" },
      { town: "Ely", note: "m" },
      { town: "Rye" },
      { town: "Rye" },
    ),
  ).toBeUndefined();
  expect(
    await tagOf({ type: "a", x: 1 }, { type: "a" }, { type: "b", x: 1 }, { type: "b" }),
  ).toBeUndefined();
});

test("a tag that was never seen twice is only suggested", async () => {
  const { notices, reads } = await build({
    samples: [
      { type: "key", code: 1 },
      { type: "click", x: 1 },
    ],
  });
  reads({ type: "scroll" });
  expect(notices).toContain("Root: { tag: type }");
});

test("a tag decides its neighbour, and what variants share is decoded once", async () => {
  const event = (type, body) => ({ type, id: 1, source: "s", attempt: 1, live: true, body });
  const { code, reads, refuses } = await build({
    samples: [
      event("paid", { cents: 1 }),
      event("paid", { cents: 2 }),
      event("voided", { why: "w" }),
      event("expired", { why: "x" }),
    ],
    types: `same<Extract<m.Root, { type: "paid" }>["body"], { cents: number }>(true);
      same<m.ExpiredRoot["type"], "expired" | "voided">(true);
      same<m.VoidedRoot["type"], "voided">(true);`,
  });
  reads(event("voided", { why: "y" }));
  refuses(event("paid", { why: "y" }), "$.body.cents");
  expect(code.match(/json\.attempt/g)).toHaveLength(1);
});

test("a field that variants share is inferred from all of them", async () => {
  const { reads } = await build({
    samples: [
      { kind: "a", x: 1, by: null },
      { kind: "a", x: 2, by: "me" },
      { kind: "b", y: 1, by: "you" },
    ],
  });
  reads({ kind: "b", y: 2, by: null });
});

test("arrays are tuples only where positions differ in kind", async () => {
  await build({
    samples: [
      {
        rows: [
          ["a", 1],
          ["b", null],
        ],
        points: [
          [1, 2],
          [3, 4],
        ],
        once: ["a", 1],
      },
    ],
    types:
      "same<m.Root, { rows: [string, number | null][]; points: number[][]; once: (string | number)[] }>(true);",
  });
});

test.each([
  [
    "its id",
    (seen) => ({ id: 7, login: "ann", email: "a", seen }),
    { id: 9, login: "bo", blog: "b", seen: 1 },
  ],
  ["its name", () => ({ name: "Ann", email: "a" }), { name: "Bo", phone: "1" }],
])("someone who is seen again is not tagged by %s", async (_, first, second) => {
  const { reads } = await build({ samples: [[first(1), first(2), second, second]] });
  const stranger = { ...first(3), ...("id" in second ? { id: 10, login: "cy" } : { name: "Cy" }) };
  reads([stranger]);
});
