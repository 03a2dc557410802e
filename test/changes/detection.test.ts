import fc from "fast-check";
import { isDeepStrictEqual } from "node:util";
import { expect, it } from "vitest";
import { loadModule } from "../../scripts/lib/load.js";
import { compareModules } from "../../src/changes/changes.js";
import { runs } from "../support/property.js";
import { codeOf, lines, record } from "./compare.js";

const [TEXT, NUMBER] = [{ type: "string" }, { type: "number" }];
const list = (items, more = {}) => ({ type: "array", items, ...more });
const [LEFT, RIGHT] = [record({ l: NUMBER }), record({ r: NUMBER })];
const ruled = (schema, ...rules) => rules.map((rule) => [schema, rule]);
const converted = (schema, ...converters) => converters.map((convert) => [schema, { convert }]);
const plain = (...schemas) => schemas.map((schema) => [schema, {}]);

/** Ways to define a value. Most of one family have the same declared type. */
const FAMILIES = [
  [
    ...plain(NUMBER, { type: "integer" }, { ...NUMBER, minimum: 1 }, { ...NUMBER, minimum: 2 }),
    ...plain({ ...NUMBER, multipleOf: 2 }, { ...NUMBER, not: { const: 1 } }),
    ...converted(TEXT, "number", "integer", { use: "integer", radix: 16 }),
    ...converted(NUMBER, "number", "integer"),
    ...ruled(NUMBER, { default: 0 }, { default: 1 }, { typeName: "Amount" }),
    ...ruled({ type: "integer" }, { typeName: "Amount" }),
    ...ruled(record({ l: NUMBER, r: NUMBER }), { unwrap: "l" }, { unwrap: "r" }),
  ],
  [
    ...converted(NUMBER, "unixSeconds", "unixMillis"),
    ...converted(TEXT, "unixSeconds", "date", "dateTime", { use: "date", pattern: "yyyy-dd-MM" }),
  ],
  [
    ...plain(
      TEXT,
      { ...TEXT, maxLength: 1 },
      { ...TEXT, pattern: "^a" },
      { ...TEXT, pattern: "1" },
    ),
    ...converted(TEXT, "string", "decimal"),
    ...plain({ anyOf: [{ ...TEXT, pattern: "^a" }, { const: "1" }] }),
    ...plain({ anyOf: [{ ...TEXT, pattern: "^a" }, { const: "10" }] }),
  ],
  [
    ...ruled(NUMBER, { values: { 1: "a", 2: "b" } }, { values: { 2: "a", 1: "b" } }),
    ...ruled(NUMBER, { values: { 1: "a", 3: "b" } }, { values: { 1: "a", 2: "b", 3: "c" } }),
    ...plain({ enum: ["a", "b"] }),
  ],
  [
    ...ruled(TEXT, { nullable: true }, { nullValues: [""] }, { nullValues: ["a"] }),
    ...ruled(TEXT, { nullable: true, omitNull: true }, { nullable: true, default: null }),
  ],
  [
    ...plain(list(TEXT), list(TEXT, { minItems: 1 }), list({ ...TEXT, maxLength: 1 })),
    ...ruled(list(TEXT), { as: "list" }),
    ...converted(TEXT, "split", { use: "split", separator: "-" }),
  ],
  [
    ...plain(list(false, { prefixItems: [NUMBER, { type: "integer" }], minItems: 2 })),
    ...plain(list(false, { prefixItems: [{ type: "integer" }, NUMBER], minItems: 2 })),
    ...ruled(
      list(false, { prefixItems: [NUMBER, NUMBER], minItems: 2 }),
      { as: "tuple", fields: ["l", "r"] },
      { as: "tuple", fields: ["r", "l"] },
    ),
    ...plain(record({ l: NUMBER, r: NUMBER })),
  ],
  plain({ anyOf: [LEFT, RIGHT] }, { anyOf: [RIGHT, LEFT] }, { oneOf: [LEFT, RIGHT] }),
  [
    ...ruled(LEFT, {}, { unknownKeys: "reject" }, { ignoreCase: true }, { flatten: true }),
    ...ruled(LEFT, { flatten: true, optional: true }, { flatten: true, nullable: true }),
    ...plain(record({ L: NUMBER })),
  ],
  plain(
    { type: "object", additionalProperties: NUMBER },
    { type: "object", additionalProperties: { type: "integer" } },
    { type: "object", patternProperties: { "^l": NUMBER }, additionalProperties: false },
    { type: "object", patternProperties: { "^r": NUMBER }, additionalProperties: false },
  ),
];

const KEYS = ["my_key", "myKey", "my-key", "MyKey"];
const VALUES = [
  ...[undefined, null, 0, 1, 2, 3, 1.5, "", "a", "b", "1", "10", "1.5", "a,b-c", "2024-03-04"],
  ...["2024-03-04T00:00:00Z", [], ["a"], ["ab"], [1, 2], [1.5, 2], [1, 2.5], {}, { l: 1 }],
  ...[{ r: 1 }, { L: 1 }, { l: 1.5 }, { l: 1, r: 2 }],
];

/** Each part of a design is drawn, and then one part is drawn again. */
const parts = (family) => ({
  value: fc.constantFrom(...family),
  key: fc.constantFrom(...KEYS),
  field: fc.constantFrom(
    {},
    { aliases: ["old"] },
    { writeKey: "out" },
    { skip: "write" },
    { optional: true },
  ),
  object: fc.constantFrom(
    {},
    { unknownKeys: "reject" },
    { unknownKeys: "keep" },
    { ignoreCase: true },
  ),
  keys: fc.constantFrom(undefined, "snake", "pascal"),
  logged: fc.constantFrom({}, { mask: true }, { skip: "write" }, { writeKey: "log" }),
});
const changed = fc
  .constantFrom(...FAMILIES)
  .chain((family) =>
    fc.tuple(
      fc.record(parts(family)),
      fc.record(parts(family)),
      fc.constantFrom("value", "value", "value", "value", ...Object.keys(parts(family))),
      fc.constantFrom("plain", "variant", "base"),
    ),
  );

function inputOf({ value: [schema, rule], key, field, object, keys, logged }, layout) {
  const common = { p: NUMBER, q: NUMBER, r: NUMBER, s: NUMBER };
  const variant = (tag, own) => record({ type: { const: tag }, ...common, ...own });
  const own = { [key]: schema };
  const selector = `Root[${JSON.stringify(key)}]`;
  const other = variant("b", layout === "base" ? own : {});
  return {
    schema: layout === "plain" ? variant("a", own) : { oneOf: [variant("a", own), other] },
    rules: {
      Root: { doc: "A root.", ...object },
      [selector]: { doc: "A key.", ...rule, ...field },
    },
    sidecar: {
      profiles: {
        Log: { keys, rules: Object.keys(logged).length > 0 ? { [selector]: logged } : {} },
      },
    },
  };
}

/** For each payload, what is read and then written in both forms, or nothing if it is refused. */
function behaviourOf(code, keys) {
  const { parseRoot, serializeRoot, serializeRootLog } = loadModule(code);
  const payloads = [...new Set([...keys, "old", "MY_KEY"])].flatMap((key) =>
    VALUES.flatMap((value) =>
      [{}, { other: 1 }].map((more) => ({
        type: "a",
        p: 1,
        q: 1,
        r: 1,
        s: 1,
        [key]: value,
        ...more,
      })),
    ),
  );
  return payloads.map((payload) => {
    try {
      const value = parseRoot(JSON.stringify(payload));
      return [value, JSON.parse(serializeRoot(value)), JSON.parse(serializeRootLog(value))];
    } catch (error) {
      if (error.name !== "MappingError") throw error;
      return undefined;
    }
  });
}

/** Some combinations of rules are refused. */
const codeIfAny = (input) =>
  codeOf(input).catch((error) => {
    if (error.name !== "CodegenError") throw error;
  });

it("reports every change in what is read or written", { timeout: 600_000 }, async () => {
  const options = runs(100);
  let observed = 0;
  const property = fc.asyncProperty(changed, async ([design, other, part, layout]) => {
    if (design[part] === other[part]) return;
    const edited = { ...design, [part]: other[part] };
    const before = await codeIfAny(inputOf(design, layout));
    const after = before && (await codeIfAny(inputOf(edited, layout)));
    if (!before || !after || before === after) return;
    const [was, is] = [before, after].map((code) => behaviourOf(code, [design.key, edited.key]));
    if (isDeepStrictEqual(was, is)) return;
    observed++;
    const changes = compareModules(before, after);
    expect(changes).not.toEqual([]);
    // A change of the declared type is judged for readers alone: a new required field is additive.
    const isDeclared = changes.some((each) =>
      /^new |now required|no longer nullable/.test(each.description),
    );
    const refusesMore = was.some((outcome, at) => outcome && !is[at]);
    if (refusesMore && !isDeclared) expect(lines(changes)[0]).toMatch(/^!/);
  });
  await fc.assert(property, options);
  expect(observed).toBeGreaterThan(options.numRuns / 4);
});
