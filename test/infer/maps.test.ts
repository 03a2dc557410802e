import { expect, test } from "vitest";
import { ref, resolve } from "../../src/model/model.js";
import { build, generateFrom } from "../support/generated.js";

async function kindOf(...objects) {
  const { model } = await generateFrom({ samples: objects.map((inner) => ({ inner })) });
  const shape = resolve(model, resolve(model, ref(model.roots[0])).fields[0].shape);
  return shape.extra ? "fields and map" : shape.kind;
}
const over = (keys, value = 1) => Object.fromEntries(keys.split(" ").map((key) => [key, value]));

test.each([
  "404",
  "2030-01-05 2030-01-06",
  "1.2.0 2.0.0-beta.1",
  "/users/{id}",
  "README.md src/main.ts",
  "a@example.com b@example.com",
  "5d41402abc4b2a76",
  "USD EUR",
  "NO SE DK",
  "en de-AT",
  "cus_1001 cus_1002",
  "AAPL MSFT NVDA",
  "-Kx9fQ2mZ7pLw0aB3cDe -Kx9fR8nY1qMv5dE6fGh",
])("the keys %s are data", async (keys) => {
  expect(await kindOf(over(keys))).toBe("map");
});

test.each([
  "red green blue",
  "line1 line2 line3",
  "ID URL SKU",
  "x y z",
  "sha1 sha256 md5",
  "p50 p95 p99",
  "odata.count odata.next",
  "h1 h2 h3",
  "x1 y1 x2 y2",
  "address_1 address_2 address_3",
  "TCP/IP other",
  "1h 24h 7d",
])("the keys %s are fields", async (keys) => {
  expect(await kindOf(over(keys))).toBe("object");
});

test("keys are data when they change over three objects, and their values are alike", async () => {
  expect(await kindOf({ oak: { n: 1 } }, { elm: { n: 2 } })).toBe("object");
  expect(await kindOf({ oak: { n: 1 } }, { elm: { n: 2 } }, { ash: { n: 3 } })).toBe("map");
  expect(await kindOf({ oak: { n: 1 } }, { elm: { m: 2 } }, { ash: { o: 3 } })).toBe("object");
  expect(
    await kindOf({ ok: true, oak: [1] }, { ok: true, elm: [2] }, { ok: false, ash: [3] }),
  ).toBe("fields and map");
});

test("a few rare fields are optional, not dynamic", async () => {
  const plain = Array.from({ length: 8 }, (_, id) => ({ id }));
  expect(
    await kindOf(...plain, { id: 8, note: "a" }, { id: 9, title: "b" }, { id: 10, alias: "c" }),
  ).toBe("object");
});

test("values that repeat their keys make a map", async () => {
  expect(await kindOf({ oak: { name: "oak" }, elm: { name: "elm" } })).toBe("map");
});

test("maps nest, and dynamic keys step aside for a field called extra", async () => {
  const { reads, refuses } = await build({
    samples: [{ extra: "x", 2030: { "2030-01": 1 }, 2031: { "2031-02": 2 } }],
  });
  reads({ extra: "y", 1999: { any_key: 3 } }, { extra: "y", extra_: { 1999: { any_key: 3 } } });
  refuses({ extra: "y", 1999: { a: "3" } }, '$["1999"].a');
});
