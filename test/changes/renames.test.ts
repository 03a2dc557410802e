import { describe, expect, it } from "vitest";
import { pasteRules, report, samples } from "./compare.js";

describe("a renamed field", () => {
  it("is one change, whose rule restores the name", async () => {
    const [before, after] = [
      samples({ id: 1, cust_no: "a" }),
      samples({ customer_no: "a", id: 1 }),
    ];
    expect(await report(before, after)).toEqual(["! Root.custNo: renamed to customerNo"]);
    expect(await pasteRules(before, after)).toEqual({
      rules: ["Root.customer_no: { name: custNo, aliases: [cust_no] }"],
      left: ['Root.custNo: now reads "customer_no", and still "cust_no"'],
    });
  });

  it("is found by its position, and its rule is quoted", async () => {
    expect(
      await pasteRules(samples({ id: 1, "a b": "x" }), samples({ id: 1, "x-y": "x" })),
    ).toEqual({
      rules: [`'Root["x-y"]': { name: aB, aliases: ["a b"] }`],
      left: ['Root.aB: now reads "x-y", and still "a b"'],
    });
  });

  it("is found by its wire key", async () => {
    const before = samples({ user_id: 1 });
    expect(await pasteRules(before, { ...before, sidecar: { naming: "keep" } })).toEqual({
      rules: ["Root.user_id: { name: userId }"],
      left: [],
    });
  });

  it("is not guessed where the type differs", async () => {
    expect(await report(samples({ id: 1, code: 1 }), samples({ id: 1, codes: "x" }))).toEqual([
      "! Root.code: gone",
      "Root.codes: new required field (string)",
    ]);
  });

  it("is suggested while the old samples are still there", async () => {
    const old = { id: 1, cust_no: "a" };
    const [before, after] = [samples(old), samples(old, { id: 2, customer_no: "b" })];
    expect(await report(before, after)).toEqual([
      "! Root.custNo: now optional, and perhaps renamed to customerNo",
      "Root.customerNo: new optional field (string)",
    ]);
    expect(await pasteRules(before, after)).toEqual({
      rules: ["Root.customer_no: { name: custNo, aliases: [cust_no] }"],
      left: ['Root.custNo: now reads "customer_no", and still "cust_no"'],
    });
  });

  it("gets one rule where variants share it", async () => {
    const sharing = (key) => {
      const common = { p: 1, q: 1, r: 1, [key]: "x" };
      const events = [
        { type: "a", x: 1, ...common },
        { type: "b", y: 1, ...common },
      ];
      return { samples: [{ events }], rules: { "Root.events[*]": { tag: "type" } } };
    };
    expect(await pasteRules(sharing("usr"), sharing("user"))).toEqual({
      rules: ["EventBase.user: { name: usr, aliases: [usr] }"],
      left: ['EventBase.usr: now reads "user", and still "usr"'],
    });
  });

  it.each([
    [(key) => ({ id: 1, meta: { [key]: 1 } }), { "Root.meta": { flatten: true } }],
    [(key) => ({ id: 1, [`ship_${key}`]: 1 }), { Root: { groups: { ship: "ship_" } } }],
  ])("is restored inside a reshaped object", async (sample, rules) => {
    const [before, after] = ["qty", "quantity"].map((key) => ({ samples: [sample(key)], rules }));
    expect((await pasteRules(before, after)).left).toEqual([
      expect.stringMatching(/^\w+\.qty: now reads .*quantity", and still .*qty"$/),
    ]);
  });
});

describe("a renamed type", () => {
  const address = { street: "a", zip: "b" };

  it("is reported once, however many fields refer to it", async () => {
    const named = (typeName) => ({
      samples: [{ home: address, others: [address] }],
      rules: { "Root.home": { typeName }, "Root.others[*]": { typeName } },
    });
    expect(await report(named("Address"), named("Place"))).toEqual(["! Address: renamed to Place"]);
  });

  it("gets its name back after a collision", async () => {
    const before = samples({ shop: { address } });
    const after = samples({ shop: { address }, server: { address: { ip: "c", port: 1 } } });
    const { rules, left } = await pasteRules(before, after);
    expect(rules).toEqual(["ShopAddress: { typeName: Address }"]);
    expect(left.filter((line) => line.startsWith("!"))).toEqual([]);
  });

  it("is found by its fields where its key was renamed too", async () => {
    expect(await pasteRules(samples({ buyer: address }), samples({ client: address }))).toEqual({
      rules: ["Client: { typeName: Buyer }", "Root.client: { name: buyer, aliases: [buyer] }"],
      left: ['Root.buyer: now reads "client", and still "buyer"'],
    });
  });

  it("takes its functions with it", async () => {
    const listedAs = (name) => ({
      samples: [address],
      sidecar: { types: { [name]: { samples: ["sample-0.json"] } } },
    });
    const [before, after] = [listedAs("Order"), listedAs("Purchase")];
    expect(await report(before, after)).toEqual([
      "! Order: renamed to Purchase, with its functions",
    ]);
    expect(await pasteRules(before, after)).toEqual({
      rules: ["Purchase: { typeName: Order }"],
      left: [],
    });
  });
});
