import { expect, test } from "vitest";
import { build, generateFrom } from "../support/generated.js";

const text = (format) => ({ type: "string", format });
const sealed = { type: "object", properties: { a: {} }, additionalProperties: false };

async function noticesOf(input) {
  return (await generateFrom(input)).notices.map(({ file, message }) => `${file}: ${message}`);
}

test.each([
  [{ $defs: { Order: { type: "object" } } }, /schema\.json#\/\$defs\/Order/],
  [{ colour: "red" }, /says nothing of a value, so Root is unknown/],
  [{ type: "array", enum: ["a"] }, /nothing fits here/],
  [{ allOf: [sealed, { properties: { b: {} } }] }, /unevaluatedProperties/],
  [{ oneOf: [text("ipv4"), text("ipv6")] }, /assertFormats/],
  [{ type: "string", pattern: "^[[:alpha:]]+$" }, /\[A-Za-z\]/],
  [{ enum: [2 ** 60] }, /rounded/],
  [{ ...text("date-time"), maxLength: 20 }, /convert: string/],
  [
    '{"type":"object","properties":{"a":{"type":"string"},"a":{"type":"number"}}}',
    /"a" stands twice/,
  ],
])("%j gets a notice", async (schema, notice) => {
  expect(await noticesOf({ schema })).toEqual([expect.stringMatching(notice)]);
});

test.each([
  [{ title: "Anything" }],
  [{ allOf: [sealed, { properties: { a: { type: "string" } } }] }],
  [{ oneOf: [text("ipv4"), text("ipv6")] }, { assertFormats: true }],
  [{ ...text("date-time"), maxLength: 20 }, { formats: { "date-time": false } }],
])("%j gets none", async (schema, sidecar) => {
  expect(await noticesOf({ schema, sidecar })).toEqual([]);
});

test("a schema among samples is told of", async () => {
  const samples = [{ id: 1 }, { $schema: "https://json-schema.org/draft/2020-12/schema" }];
  expect(await noticesOf({ samples })).toEqual([
    expect.stringMatching(/^sample-1\.json: This is a JSON Schema/),
  ]);
});

test("listed texts beside any text are offered, and others pass", async () => {
  const { reads, refuses } = await build({
    schema: { anyOf: [{ type: "string" }, { enum: ["a", "b"] }] },
    types: 'same<m.Root, "a" | "b" | (string & {})>(true);',
  });
  reads('"c"');
  refuses(1, "$");
});

test("an envelope that is narrowed to a definition uses that definition", async () => {
  const { reads, code } = await build({
    schema: {
      allOf: [
        { type: "object", properties: { data: { type: "object" } }, required: ["data"] },
        { properties: { data: { $ref: "#/$defs/User" } } },
      ],
      $defs: { User: { type: "object", properties: { user_id: { type: "number" } } } },
    },
  });
  expect(code).toContain("  data: User;");
  reads({ data: { user_id: 1 } }, { data: { userId: 1 } });
});
