import { expect, test } from "vitest";
import { build, generateFrom } from "../support/generated.js";
import { api, loose, number, object, ref, string } from "../support/schemas.js";

const noticesOf = async (input) => (await generateFrom(input)).notices.map((each) => each.message);

test("unquoted YAML values get a notice at their list, and quotes answer it", async () => {
  const input = (list) => ({
    files: { "s.yaml": `type: string\nenum: ${list}\n` },
    sidecar: { types: { Root: { schema: "s.yaml" } } },
  });
  expect((await generateFrom(input("[A, 01, true]"))).notices).toMatchObject([
    { file: "s.yaml", line: 2, message: expect.stringMatching(/1 and true.*in quotes/) },
  ]);
  const { reads, notices } = await build(input('[A, "01", "true"]'));
  reads('"01"');
  expect(notices).toBe("");
});

test.each([
  [{ ...string, enum: ["a", null] }, /listed null.*Add "null"/],
  [{ type: "integer", enum: [1, 1.5] }, /listed 1\.5/],
  [{ ...string, const: 1 }, /listed 1, so nothing fits/],
  [{ ...string, oneOf: [{ const: "a" }, { const: 1 }] }, /listed 1/],
  [{ allOf: [string, { enum: ["a", 1] }] }, /listed 1/],
  [{ allOf: [string, number] }, /no type in common/],
  [{ allOf: [{ enum: ["a"] }, { enum: ["b"] }] }, /no value is in all/],
  [{ ...number, minimum: 2, exclusiveMaximum: 2 }, /no number/],
  [{ type: "integer", minimum: 1.2, maximum: 1.8 }, /no integer/],
  [{ allOf: [{ ...string, minLength: 3 }, { maxLength: 2 }] }, /"minLength" is above/],
  [{ type: "array", items: false, minItems: 1 }, /more elements/],
  [{ enum: ["abc"], maxLength: 2 }, /refuse every listed value/],
  [loose({}, { required: ["a"], additionalProperties: false }), /"a" is required but not/],
  [object({ a: string }, { not: { required: ["a"] } }), /"a" is required but not/],
  [object({ a: string, b: string }, { maxProperties: 1 }), /more keys/],
  [
    { allOf: [loose({ a: loose({ b: string }) }), loose({ a: loose({ b: number }) })] },
    /Nothing fits a\.b:/,
  ],
])("%j gets one notice", async (schema, notice) => {
  expect(await noticesOf({ schema })).toEqual([expect.stringMatching(notice)]);
});

test.each([
  [loose({ a: false, b: { not: {} } })],
  [{ allOf: [loose({ a: string }), loose({ a: false })] }],
  [{ type: ["string", "number"], minimum: 2, maximum: 1 }],
  [{ ...number, minimum: 1, maximum: 1 }],
  [{ ...string, $ref: "#/$defs/any", $defs: { any: { enum: ["a", 1] } } }],
])("%j gets none", async (schema) => {
  expect(await noticesOf({ schema })).toEqual([]);
});

test("a contradiction is told at its cause, also in a parent", async () => {
  const Root = object(
    { kind: { ...string, enum: ["Cat", null], nullable: true } },
    { discriminator: { propertyName: "kind" }, minProperties: 3, maxProperties: 2 },
  );
  expect(await noticesOf({ openapi: api({ Root, Cat: { allOf: [ref("Root")] } }) })).toEqual([
    'Nothing fits here: "minProperties" is above "maxProperties". Correct one of the bounds.',
  ]);
});
