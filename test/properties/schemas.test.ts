import Ajv2020 from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { accepts } from "../../scripts/lib/load.js";
import { checkerFor, payloadOf } from "../../src/check/checker.js";
import { ref } from "../../src/model/model.js";
import { build } from "../support/generated.js";
import { runs } from "../support/property.js";

const key = fc.constantFrom("a", "b_c", "kind", "x1");
const scalar = fc.constantFrom(null, true, false, 0, 1, 2, 1.5, -3, "", "a", "ab", "xyz");
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: "medium" },
    scalar,
    fc.array(tie("value"), { maxLength: 3 }),
    tie("object"),
    tie("object"),
  ),
  object: fc.dictionary(key, tie("value"), { maxKeys: 3, noNullPrototype: true }),
}));

const type = fc.constantFrom("null", "boolean", "integer", "number", "string", "array", "object");
const count = fc.integer({ min: 0, max: 3 });
const { schema } = fc.letrec((tie) => {
  const inner = fc.oneof(
    { weight: 6, arbitrary: tie("schema") },
    fc.constant({ $ref: "#" }),
    fc.constant({ $ref: "#/$defs/shared" }),
  );
  const branches = fc.array(tie("schema"), { minLength: 1, maxLength: 3 });
  const properties = fc.dictionary(key, inner, { minKeys: 1, maxKeys: 3, noNullPrototype: true });
  const leaf = fc.oneof(
    fc.record({ type }),
    fc.record({ type: fc.uniqueArray(type, { minLength: 1, maxLength: 3 }) }),
    fc.record({ enum: fc.uniqueArray(scalar, { minLength: 1, maxLength: 3 }) }),
    fc.record({ const: fc.oneof(scalar, value) }),
    fc.record({ required: fc.uniqueArray(key, { maxLength: 2 }) }),
    fc
      .constantFrom(
        "minimum",
        "exclusiveMaximum",
        "minLength",
        "maxLength",
        "minItems",
        "maxItems",
        "minProperties",
        "maxProperties",
      )
      .chain((name) => fc.record({ [name]: count })),
    fc.constantFrom(
      { pattern: "^a" },
      { multipleOf: 2 },
      { uniqueItems: true },
      { additionalProperties: false },
      { dependentRequired: { a: ["kind"] } },
    ),
  );
  const variant = (tag) =>
    properties.map((own) => ({
      type: "object",
      properties: { ...own, kind: { const: tag } },
      required: ["kind"],
    }));
  const compound = fc.oneof(
    {
      weight: 3,
      arbitrary: fc.record(
        { type: fc.constant("object"), properties },
        { requiredKeys: ["properties"] },
      ),
    },
    fc.record({ additionalProperties: inner }),
    fc.record({
      patternProperties: fc.record(
        { "^x": inner, a: inner },
        { requiredKeys: ["^x"], noNullPrototype: true },
      ),
    }),
    fc.record({ items: inner }),
    fc.record({ prefixItems: branches }),
    fc.record({ contains: tie("schema") }),
    fc.record({ propertyNames: tie("schema") }),
    fc.record({ allOf: branches }),
    { weight: 2, arbitrary: fc.record({ anyOf: branches }) },
    { weight: 2, arbitrary: fc.record({ oneOf: branches }) },
    fc.record({ oneOf: fc.tuple(variant("a"), variant("ab")) }),
    fc.record({ not: tie("schema") }),
    fc.record(
      { if: tie("schema"), then: tie("schema"), else: tie("schema") },
      { requiredKeys: ["if", "then"] },
    ),
    fc.record({ dependentSchemas: fc.record({ a: tie("schema") }) }),
  );
  const merged = (part) =>
    fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => Object.assign({}, ...parts));
  return {
    schema: fc.oneof(
      { maxDepth: 3, depthSize: "medium" },
      fc.oneof({ weight: 9, arbitrary: merged(leaf) }, fc.boolean()),
      merged(fc.oneof(leaf, compound, compound)),
      merged(compound),
    ),
  };
});

const document = fc
  .tuple(schema, schema)
  .map(([root, shared]) => ({ allOf: [root], $defs: { shared } }));

test("parsers, and the checks behind verify, accept exactly what Ajv accepts", async () => {
  await fc.assert(
    fc.asyncProperty(
      document,
      fc.array(value, { minLength: 40, maxLength: 40 }),
      async (schema, values) => {
        // Its tally of evaluated keys, which nothing here needs, crashes on some combinations.
        const ajv = new Ajv2020({ strict: false, allErrors: true });
        ajv.opts.unevaluated = false;
        const validate = ajv.compile(schema);
        const { module, model, names } = await build({ schema, sidecar: { impliedTypes: false } });
        const check = checkerFor({ model, names }, ref(model.roots[0]));
        for (const wire of values) {
          const text = JSON.stringify(wire);
          const isAccepted = accepts(module.parseRoot, text);
          const errors = check(payloadOf(wire)).filter(({ kind }) => kind === "error");
          expect(errors.length === 0, `verify on ${text}`).toBe(isAccepted);
          // Ajv's `contains` lets an empty array pass after one that matched.
          if (!(
            JSON.stringify(schema).includes("contains") &&
            /\[\]|prefixItems/.test(text + JSON.stringify(schema))
          ))
            expect(isAccepted, text).toBe(validate(wire));
          if (isAccepted) expect(() => module.serializeRoot(module.parseRoot(text))).not.toThrow();
        }
      },
    ),
    runs(80),
  );
});
