import fc from "fast-check";

const key = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.constantFrom(
      "type",
      "kind",
      "id",
      "name",
      "data",
      "children",
      "user_id",
      "userId",
      "items",
      "value",
      "extra",
    ),
  },
  fc.constantFrom(
    "1",
    "22",
    "2031-01-02",
    "a.md",
    "",
    "+1",
    "__proto__",
    "constructor",
    "toString",
    "Date",
    "class",
    "größe",
    "名前",
  ),
);
const scalar = fc.oneof(
  fc.constantFrom(
    null,
    true,
    false,
    0,
    1,
    2.5,
    "a",
    "b",
    "",
    "12",
    "2031-03-09T08:00:00+01:00",
    "2031-03-09",
  ),
  fc.constantFrom("BIG", "2031-02-30T08:00:00Z"),
  fc.string(),
  fc.integer(),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4, depthSize: "medium" },
    scalar,
    tie("array"),
    tie("object"),
    tie("object"),
  ),
  array: fc.array(tie("value"), { maxLength: 4 }),
  object: fc.array(fc.tuple(key, tie("value")), { maxLength: 4 }).map(Object.fromEntries),
}));
const tagged = fc
  .tuple(fc.constantFrom("a", "b", "c"), fc.array(fc.tuple(key, value), { maxLength: 2 }))
  .map(([type, entries]) => Object.fromEntries([...entries, ["type", type], [`only_${type}`, 1]]));

/** The texts of some samples. */
export const sampleSets = fc
  .oneof(
    fc.array(value, { minLength: 1, maxLength: 5 }),
    fc.array(tagged, { minLength: 3, maxLength: 7 }),
  )
  .map((values) =>
    values.map((each) => JSON.stringify(each).replaceAll('"BIG"', "9007199254740993")),
  );
