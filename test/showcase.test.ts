import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as deploys from "../generated/deploys.js";
import * as library from "../generated/library.js";
import * as orders from "../generated/orders.js";
import * as parcels from "../generated/parcels.js";
import * as pipeline from "../generated/pipeline.js";
import * as stock from "../generated/stock.js";

const sample = (name) => readFileSync(new URL(`../samples/${name}`, import.meta.url), "utf8");

test("an order is read into its own names and types, and written back", () => {
  const order = orders.parseOrder(sample("orders/order-2.json"));
  expect(order).toStrictEqual({
    id: 5013,
    placedAt: new Date("2031-03-09T08:02:41Z"),
    lines: [
      { sku: "MUG-BLUE", quantity: 1 },
      { sku: "TEA-500", quantity: 3 },
    ],
    payment: { kind: "transfer", iban: "XX00 0000 0000 0000 00" },
    giftNote: "Happy birthday!",
  });
  expect(orders.encodeOrder(order)).toEqual({
    ...JSON.parse(sample("orders/order-2.json")),
    placed_at: "2031-03-09T08:02:41.000Z",
  });
});

test("an error says where and what, and any module's class catches it", () => {
  const broken = () =>
    orders.parseOrder(sample("orders/order-2.json").replace('"qty": 3', '"qty": "3"'));
  expect(broken).toThrow('$.lines[1].qty: expected a number, found "3"');
  expect(broken).toThrow(stock.MappingError);
  expect(new Error("other")).not.toBeInstanceOf(orders.MappingError);
});

test("deploy events keep their digits, their variants and a type that is new", () => {
  const [started, finished] = sample("deploys/events.jsonl")
    .split("\n", 2)
    .map((line) => deploys.parseDeployEvent(line));
  expect(started).toMatchObject({ sequence: 9223372036854775001n, payload: { version: "4.18.0" } });
  expect(finished.payload.replicas["10.0.4.18"]).toEqual({ healthy: true, bootMs: 910 });
  expect(finished.payload.timing.children[0].children[0].name).toBe("compile");
  expect(deploys.serializeDeployEvent(started)).toContain('"sequence":9223372036854775001');
  expect(() => deploys.encodeDeployEvent(started)).toThrow(deploys.MappingError);
  const paused = '{"type":"paused","by":"timer"}';
  expect(deploys.serializeDeployEvent(deploys.parseDeployEvent(paused))).toBe(paused);
});

test("an unruly report becomes a plain one", () => {
  const report = stock.parseStockReport(sample("stock/report-1.json"));
  expect(report).toMatchObject({
    warehouse: 14,
    status: "open",
    site: { city: "Tromsø", postCode: "9008" },
    bins: [
      { code: "COLD", temp: 3.5 },
      { code: "DRY", temp: null },
    ],
    holds: [{ value: { cents: 184000, currency: "EUR" } }],
    movements: [{ day: new Date("2031-03-08"), delta: -12 }, { sku: "MUG-BLUE" }],
  });
  expect(stock.parseStockReport(stock.serializeStockReport(report))).toStrictEqual(report);
  expect(stock.parseStockReport(sample("stock/report-2.json"))).toMatchObject({
    warehouse: 3,
    bins: [],
    movements: [{ delta: 6 }],
  });
  expect(stock.encodeStockReportLog(report).d.API_TOKEN).toBe("***");
});

test("a pipeline is checked against its schema", () => {
  const wire = JSON.parse(sample("pipeline/nightly.json"));
  expect(pipeline.decodePipeline(wire).jobs).toMatchObject({
    build: { timeoutMinutes: 30 },
    train_model: { gpuModel: "t4" },
  });
  delete wire.jobs.train_model.gpu_model;
  expect(() => pipeline.decodePipeline(wire)).toThrow("$.jobs.train_model.gpu_model");
});

test("a loan is read by its discriminator, and patched", () => {
  const item = { medium: "film", title: "Dune Roads", shelf_mark: "F 12", minutes: 95 };
  const loan = library.decodeLoan({
    id: 1,
    item,
    due_at: "2031-05-01T00:00:00Z",
    returned_at: null,
  });
  expect(library.patchLoan(loan, { item: { minutes: 96 } })).toEqual({
    ...loan,
    item: { ...loan.item, minutes: 96 },
  });
  expect(library.safeParseLoan('{"id":1,"item":{"medium":"map"}}').error.path).toBe(
    "$.item.medium",
  );
});

test("a parcel that fits has no problems, and is written back", () => {
  const text = sample("parcels/parcel-2.json");
  const parcel = parcels.parseParcel(text);
  expect(parcel).toStrictEqual({
    trackingNumber: "PX-40388-NO",
    status: "delivered",
    expectedAt: null,
    weightKg: 0.3,
    recipient: { name: "Jon Aas", city: "Bergen" },
    scans: [{ at: new Date("2031-03-08T11:05:00Z"), depot: "Bergen", note: "Left at the door" }],
  });
  expect(parcels.inspectParcelText(text)).toStrictEqual({ ok: true, value: parcel, problems: [] });
  expect(parcels.parseParcel(parcels.serializeParcel(parcel))).toStrictEqual(parcel);
});

test("a parcel that has drifted keeps what fits, and lists the rest", () => {
  const wire = {
    tracking_number: "PX-50001-NO",
    status: "held_at_customs",
    weight_kg: "2.5 kg",
    recipient: { name: null, city: "Alta" },
    scans: [{ at: "pending" }, { at: "2031-04-02T07:00:00Z", depot: "Oslo" }],
  };
  const { value, problems } = parcels.inspectParcel(wire);
  expect(value).toStrictEqual({
    trackingNumber: "PX-50001-NO",
    status: "held_at_customs",
    recipient: { city: "Alta" },
    scans: [{ at: new Date("2031-04-02T07:00:00Z"), depot: "Oslo" }],
  });
  expect(parcels.decodeParcel(wire)).toStrictEqual(value);
  expect(problems.map(({ path }) => path)).toEqual([
    "$.expected_at",
    "$.weight_kg",
    "$.recipient.name",
    "$.scans[0].at",
    "$.scans[0].depot",
  ]);
  const unnumbered = { ...wire, tracking_number: undefined };
  expect(parcels.inspectParcel(unnumbered).ok).toBe(false);
  expect(() => parcels.decodeParcel(unnumbered)).toThrow("$.tracking_number");
});
