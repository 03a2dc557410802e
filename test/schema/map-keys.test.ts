import { expect, test } from "vitest";
import { compareModules } from "../../src/changes/changes.js";
import { build, generateFrom } from "../support/generated.js";
import { api, object, ref, string } from "../support/schemas.js";

const map = (propertyNames, additionalProperties: unknown = string) => ({
  type: "object",
  propertyNames,
  additionalProperties,
});
const languages = { enum: ["en-US", "nb"] };

test("listed keys are optional, in format 2 alone", async () => {
  const schema = map(languages, { type: "string", format: "date-time" });
  const { reads, refuses, module } = await build({
    schema,
    sidecar: { version: 2, extras: ["patch"] },
    types: 'same<m.Root, Partial<Record<"en-US" | "nb", Date>>>(true);',
  });
  const [text, date] = ["1970-01-01T00:00:00.000Z", new Date(0)];
  reads({ "en-US": text }, { "en-US": date });
  refuses({ de: text });
  expect(module.encodeRoot({ nb: undefined })).toStrictEqual({});
  expect(module.patchRoot({ nb: date }, { "en-US": text })).toEqual({ nb: date, "en-US": date });
  await build({ schema, types: "same<m.Root, Record<string, Date>>(true);" });
});

test.each([{ open: true }, { checks: false }, { tolerant: true }])(
  "other keys are kept with %j",
  async (settings) => {
    const { reads } = await build({
      schema: map(languages),
      sidecar: { version: 2, ...settings },
      types: 'same<m.Root["de" | "nb"], string | undefined>(true);',
    });
    reads({ de: "hallo", nb: "hei" });
  },
);

test.each([false, true])("keys of every form compile, with readonly: %s", async (readonly) => {
  const long = { enum: Array.from({ length: 20 }, (_, at) => `language_${at}`) };
  const Root = object({
    named: map(ref("Language"), ref("Note")),
    chosen: map({ oneOf: [{ const: "a" }, { const: "b" }] }, true),
    either: { oneOf: [map(long, { type: "number" }), { type: "array", items: string }, string] },
    inherited: map({ enum: ["toString", "a"] }),
    tree: ref("Tree"),
  });
  const Tree = map(languages, ref("Tree"));
  const schemas = { Root, Tree, Language: languages, Note: object({ a: string }), Long: map(long) };
  const { reads, code } = await build({
    openapi: api(schemas, "3.1.0"),
    sidecar: { version: 2, readonly, extras: ["patch", "inspect"] },
    types: 'same<keyof m.Root["chosen"], "a" | "b">(true);',
  });
  const named = { nb: { a: "" } };
  reads({ named, chosen: { a: 1 }, either: { language_1: 1 }, inherited: {}, tree: { nb: {} } });
  expect(code).toContain("Partial<Record<Language, Note>>");
});

test("an enum with renamed members does not name the keys", async () => {
  const { reads } = await build({
    openapi: api({ Root: map(ref("Language")), Language: languages }, "3.1.0"),
    sidecar: { version: 2, rules: { Language: { values: { nb: "norwegian" } } } },
    types: 'same<keyof m.Root, "en-US" | "nb">(true);',
  });
  reads({ nb: "hei" });
});

test("the change report sees the keys", async () => {
  const codeOf = async (names, version) =>
    (await generateFrom({ schema: map({ enum: names }), sidecar: { version } })).code;
  const report = (before, after) => compareModules(before, after).map((each) => each.description);
  const both = await codeOf(["a", "b"], 2);
  expect(report(await codeOf(["a", "b"], 1), both)).toEqual([
    'Record<string, string> -> Partial<Record<"a" | "b", string>>',
  ]);
  expect(report(both, await codeOf(["a"], 2))).toContain('member "b" gone');
});
