import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../support/generated.js";
import { runs } from "../support/property.js";

const KEYS = ["type", "user_id", "text", "made_at", "image"];
const NAMES = ["type", "userId", "text", "madeAt", "image"];

const object = (properties, required) => ({ type: "object", properties, required });
const FIELDS = [
  [{ const: "a" }, "a"],
  [{ const: "b" }, "b"],
  [{ type: "string" }, "s"],
  [{ type: "number" }, 1],
  [{ type: "string", format: "date-time" }, "2031-03-09T08:00:00.000Z"],
  [object({ image_url: { type: "string" } }, []), { image_url: "u" }],
  [object({ file_id: { type: "string" } }, ["file_id"]), { file_id: "f" }],
];

/** A member's schema, and a wire value of it. */
const member = fc
  .dictionary(
    fc.constantFrom(...KEYS),
    fc.tuple(fc.constantFrom(...FIELDS), fc.constantFrom("required", "given", "absent")),
    { minKeys: 1, maxKeys: 4 },
  )
  .map((fields) => {
    const entries = Object.entries(fields);
    const having = (...wanted) => entries.filter(([, [, presence]]) => wanted.includes(presence));
    return {
      schema: object(
        Object.fromEntries(entries.map(([key, [[schema]]]) => [key, schema])),
        having("required").map(([key]) => key),
      ),
      wire: Object.fromEntries(having("required", "given").map(([key, [[, wire]]]) => [key, wire])),
    };
  });

const withSpare = (value) =>
  typeof value !== "object" || value instanceof Date
    ? value
    : { ...Object.fromEntries(Object.entries(value).map(([k, v]) => [k, withSpare(v)])), uiKey: 3 };

test("spare properties never change what a union writes", async () => {
  let compared = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(member, { minLength: 2, maxLength: 4 }),
      fc.constantFrom("oneOf", "anyOf"),
      async (members, keyword) => {
        const { module } = await build({ schema: { [keyword]: members.map((m) => m.schema) } });
        for (const { schema, wire } of members) {
          let value;
          try {
            value = module.decodeRoot(wire);
          } catch (error) {
            expect(error.message).toMatch(/only one alternative/);
            continue;
          }
          const written = module.encodeRoot(value);
          if (keyword === "oneOf") expect(written).toEqual(wire);
          expect(module.encodeRoot(withSpare(value))).toEqual(written);
          compared++;
          if (keyword === "anyOf") continue;
          // Another member's property, with a value that no member allows.
          for (const name of NAMES.filter((_, at) => !(KEYS[at] in schema.properties)))
            for (const spare of [true, undefined])
              expect(module.encodeRoot({ ...value, [name]: spare })).toEqual(wire);
        }
      },
    ),
    runs(40),
  );
  expect(compared).toBeGreaterThan(runs(40).numRuns);
});
