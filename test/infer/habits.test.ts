import { expect, test } from "vitest";
import { build, generateFrom } from "../support/generated.js";

const namesOf = async (...samples) => [...(await generateFrom({ samples })).names.values()].sort();

test.each(["user_id", "author", "qty", "country"])("%s is data, and no tag", async (key) => {
  const value = (n) => (key === "qty" ? n : `v${"abc"[n]}`);
  const { module } = await build({
    samples: [
      [
        { [key]: value(0), text: "a" },
        { [key]: value(0), text: "b" },
        { [key]: value(1), photo: "x" },
      ],
    ],
  });
  const next = [{ [key]: value(2), text: "c", photo: "y" }];
  expect(module.encodeRoot(module.decodeRoot(next))).toEqual(next);
});

test("a union on thin evidence is told of", async () => {
  const debit = (memo) => ({ type: "debit", memo });
  const { notices } = await build({ samples: [[debit("a"), debit("b"), { type: "credit" }]] });
  expect(notices).toMatch(/thin evidence[^]*tag: false/);
});

test.each([
  [
    "dependencies",
    [
      { react: "^18", lodash: "^4" },
      { vue: "^3", lodash: "^4" },
    ],
  ],
  ["labels", [{ "app.kubernetes.io/name": "x", app: "x" }]],
  ["users", [{ U00ABC2DEF: "a", U01ABC2DEF: "b" }]],
  ["prices", [{ XXBTZUSD: "1", XETHZUSD: "2" }]],
  ["zones", [{ "us-east-1": "a", "eu-west-1": "b", "ap-south-1": "c" }]],
  [
    "words",
    Array.from({ length: 12 }, (_, n) => ({
      [`w${"abcdefghi"[n % 9]}`]: "x",
      [`w${"abcdefghi"[(n + 4) % 9]}`]: "y",
    })),
  ],
])("%s is a map", async (key, values) => {
  const { reads } = await build({ samples: values.map((value) => ({ id: 1, [key]: value })) });
  reads({ id: 2, [key]: { never_seen: "z" } });
});

test("metadata that may be a map gets the rule, and stays fields", async () => {
  const { notices, refuses } = await build({ samples: [{ metadata: { accept: "a", host: "h" } }] });
  expect(notices).toContain("Metadata: { as: map }");
  refuses({ metadata: {} }, "$.metadata.accept");
});

test("wrappers that hold different things are no recursion", async () => {
  const connection = (node) => ({ edges: [{ node }] });
  const { refuses } = await build({
    samples: [{ issues: connection({ title: "t", labels: connection({ color: "f00" }) }) }],
  });
  refuses({ issues: connection({ color: "f00" }) }, "$.issues.edges[0].node.title");
});

test("items within items are one type", async () => {
  const item = (...items) => ({ label: "a", href: "/a", ...(items.length > 0 && { items }) });
  const { reads } = await build({ samples: [{ items: [item(item()), item()] }] });
  reads({ items: [item(item(item(item())))] });
});

test("one type for several places has a name that fits them all", async () => {
  const money = (amount) => ({ amount, currency: "USD" });
  expect(await namesOf({ tax: money(1), total: money(6) })).toEqual(["Money", "Root"]);
  expect(await namesOf({ home: { name: "a", goals: 1 }, away: { name: "b", goals: 2 } })).toEqual([
    "AwayOrHome",
    "Root",
  ]);
  expect(await namesOf({ team1: { name: "a" }, team2: { name: "b" } })).toEqual(["Root", "Team"]);
  const texts = [..."abcdef"].map((key) => [`say_${key}`, { message: key }]);
  expect(await namesOf(Object.fromEntries(texts))).toEqual(["Root", "RootEntry"]);
});

test("types that share a parent and a stem are named by their keys, in any order", async () => {
  const samples = [
    { plugins: { auth: { secret: "x" }, csrf: { secret: "y" } } },
    { plugins: { cache: { ttl: 1 }, cdn: { ttl: 2 } } },
  ];
  for (const each of [samples, samples.toReversed()])
    expect((await generateFrom({ samples: each })).code).toContain("csrf?: AuthPlugin;");
});
