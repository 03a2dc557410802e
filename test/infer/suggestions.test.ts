import { expect, test } from "vitest";
import { parse } from "yaml";
import { build, generateFrom } from "../support/generated.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const at = (key, ...values) => values.map((value) => ({ [key]: value }));

async function suggested(input) {
  const { findings } = await generateFrom(input);
  const rules = findings.filter(({ role, rule }) => role === "suggestion" && rule);
  return Object.fromEntries(rules.map(({ selector, rule }) => [selector, parse(`{${rule}}`)]));
}

const [ANN, BOB] = [
  { nick: "ann", ref: 52017 },
  { nick: "bob", ref: 80412 },
];

test.each([
  [
    "a vocabulary",
    times(30, (id) => ({ id, state: id % 3 ? "open" : "closed" })),
    { "Root.state": { as: "enum", fallback: true } },
  ],
  ["copies of two objects", times(30, (n) => ({ nick: n % 2 ? "ann" : "bob" })), {}],
  ["text that goes with an id", times(30, (n) => ({ n, ...(n % 2 ? ANN : BOB) })), {}],
  ["generated ids", times(30, (n) => ({ n, plan: n % 2 ? "pl_x7Ka9" : "pl_9bQ2z" })), {}],
  ["amounts", at("paid", "12.50", "3"), { "Root.paid": { convert: "number" } }],
  ["numerals of one length", at("account", "482913", "771204"), {}],
  ["long numerals", at("tweet", "1234567890123", 42), {}],
  ["[] for a record", at("ship", [], { days: 1 }), { "Root.ship": { nullValues: [[]] } }],
  ["empty text for an object", at("disk", "", { gb: 1 }), { "Root.disk": { nullValues: [""] } }],
  [
    "empty text for a date",
    at("end", "", "2024-03-01T10:00:00Z"),
    { "Root.end": { nullValues: [""] } },
  ],
  ["one or many", at("to", "a", ["b", "c"]), { "Root.to": { as: "list" } }],
  [
    "a point and a line",
    at(
      "path",
      [1, 2],
      [
        [1, 2],
        [3, 4],
        [5, 6],
      ],
    ),
    {},
  ],
  ["a header before rows", [[{ page: 1 }, [{ code: "a" }]]], { Root: { as: "tuple" } }],
])("suggestions for %s, which leave none once followed", async (_, samples, rules) => {
  expect(await suggested({ samples })).toEqual(rules);
  expect(await suggested({ samples, rules })).toEqual({});
});

test.each([
  [{ rules: { "Root.headers": { unknownKeys: "keep" } } }],
  [{ sidecar: { unknownKeys: "reject" } }],
])("no notice about dropped keys beside %j", async (settled) => {
  const samples = at("headers", { Accept: "a", Host: "b" });
  expect(await suggested({ samples, ...settled })).toEqual({});
});

test("no suggestion for a format that is to stay text", async () => {
  const samples = at("born", "2024-03-01");
  expect(await suggested({ samples })).toEqual({ "Root.born": { convert: "date" } });
  expect(await suggested({ samples, sidecar: { formats: { date: false } } })).toEqual({});
});

test("one notice evens out date-times, either way", async () => {
  const [exact, precise] = ["2024-03-01T10:00:00.000Z", "2024-03-01T10:00:00.000456Z"];
  const samples = [{ made: exact, sent: precise, read: precise }];
  const { notices } = await build({ samples });
  const [toDates, toText, ...others] = notices
    .split("\n")
    .slice(1)
    .map((line) => parse(line));
  expect(others).toEqual([]);

  const dates = await build({ samples, sidecar: { formats: toDates } });
  const date = new Date(exact);
  expect(dates.module.decodeRoot(samples[0])).toEqual({ made: date, sent: date, read: date });
  const texts = await build({ samples, sidecar: { formats: toText } });
  texts.reads(samples[0]);
  expect([dates.notices, texts.notices]).toEqual(["", ""]);
});
