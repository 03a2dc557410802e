import { expect, test } from "vitest";
import { build, generateFrom } from "../support/generated.js";

const namesOf = async (...samples) => [...(await generateFrom({ samples })).names.values()];

test("recursion is found through arrays, maps, null and wrappers", async () => {
  const trees = [
    { label: "a", children: [{ label: "b" }] },
    { value: 1, next: { value: 2, next: null } },
    { size: 1, files: { "a.md": { size: 2, files: { "b.md": { size: 3, files: {} } } } } },
  ];
  for (const tree of trees) expect(await namesOf(tree)).toEqual(["Root"]);
  const { reads } = await build({
    samples: [{ text: "a", thread: { posts: [{ text: "b", thread: { posts: [] } }] } }],
  });
  const post = (posts) => ({ text: "t", thread: { posts } });
  reads(post([post([post([post([])])])]));
});

test("an expression tree is one recursive union", async () => {
  const num = (value) => ({ type: "num", value });
  const add = (left, right) => ({ type: "add", left, right });
  const { reads, refuses } = await build({ samples: [add(add(num(1), num(2)), num(3))] });
  reads(add(num(1), add(num(2), add(num(3), num(4)))));
  refuses(add(num(1), { type: "add", left: num(2) }), "$.right.right");
});

test("an envelope in an envelope is no recursion", async () => {
  expect(await namesOf({ data: { data: { total: 1 } } })).toEqual(["Root", "Data", "DataData"]);
  expect(await namesOf({ id: 1, name: "a", brand: { id: 2, name: "b" } })).toEqual([
    "Root",
    "Brand",
  ]);
});

test("one entity has one type, named for what its places share", async () => {
  const address = { street: "s", city: "c" };
  const person = { id: 1, login: "l" };
  expect(await namesOf({ billing_address: address, shipping_address: address })).toEqual([
    "Root",
    "Address",
  ]);
  expect(await namesOf({ sender: person, repo: { owner: { id: 2, login: "m" } } })).toEqual([
    "Root",
    "User",
    "Repo",
  ]);
  expect(await namesOf({ sizes: { small: { w: 1 }, large: { w: 2 } } })).toEqual([
    "Root",
    "Sizes",
    "Size",
  ]);
});

test("look-alikes stay apart", async () => {
  const thing = (id) => ({ id, name: `n${id}`, url: `u${id}`, description: "d" });
  expect(await namesOf({ genre: thing(1), studio: thing(2) })).toEqual(["Root", "Genre", "Studio"]);
});

test("names are singular, take a parent's where they collide, and spare globals", async () => {
  const sample = {
    order: { address: { zip: 1 } },
    customer: { address: { mail: "m" } },
    categories: [{ n: 1 }],
    statuses: [{ s: 1 }],
    map: { zoom: 1 },
    data: [{ d: 1 }],
  };
  const names = [
    "Root",
    "Order",
    "OrderAddress",
    "Customer",
    "CustomerAddress",
    "Category",
    "Status",
    "MapType",
    "DataItem",
  ];
  expect(await namesOf(sample)).toEqual(names);
  expect((await namesOf(Object.fromEntries(Object.entries(sample).reverse()))).sort()).toEqual(
    names.toSorted(),
  );
});

test("a deeper namesake does not rename the type that was there", async () => {
  expect(await namesOf({ address: { zip: 1 } }, { shop: { address: { mail: "m" } } })).toEqual([
    "Root",
    "Address",
    "Shop",
    "ShopAddress",
  ]);
});

test("a listed type is used by another that holds it", async () => {
  const customer = { id: 1, email: "e", vip: true };
  await build({
    files: { "customer.json": customer, "order.json": { total: 1, customer } },
    sidecar: {
      types: { Order: { samples: "order.json" }, Customer: { samples: "customer.json" } },
    },
    types:
      'export type Both = [m.Order["customer"], typeof m.parseCustomer]; same<m.Order["customer"], m.Customer>(true);',
  });
});
