import { expect, test } from "vitest";
import { build, failure } from "../support/generated.js";
import { api, object, ref, string } from "../support/schemas.js";

const Other = { type: "object", properties: { kind: string, note: string } };
const Cat = object({ kind: string, lives_left: { type: "integer" } });
const discriminator = { propertyName: "kind", defaultMapping: "Other" };

test.each([
  [{}, [ref("Cat"), ref("Other")]],
  [{ version: 2, open: true, checks: false }, [ref("Other"), ref("Cat")]],
  [{ extras: ["patch"] }, [ref("Cat")]],
])("defaultMapping takes absent and other tags, with %j", async (sidecar, oneOf) => {
  const openapi = api({ Root: { oneOf, discriminator }, Cat, Other }, "3.2.0");
  const types = "same<m.Root, m.Cat | m.Other>(true);";
  const { reads, refuses, notices } = await build({ openapi, sidecar, types });
  reads({ kind: "Cat", lives_left: 9 }, { kind: "Cat", livesLeft: 9 });
  reads({ kind: "Fish", note: "a" });
  reads({ note: "a" });
  refuses({ kind: "Cat", lives_left: "9" }, "$.lives_left");
  refuses({ kind: "Fish", note: 1 }, "$.note");
  expect(notices).toBe("");
});

test.each(["Other", "Root"])("a parent's defaultMapping may be %s", async (defaultMapping) => {
  const schemas = {
    Root: { ...Other, discriminator: { ...discriminator, defaultMapping } },
    Cat: { allOf: [ref("Root"), object({ lives: string })] },
    Other: { allOf: [ref("Root"), { properties: { more: string } }] },
  };
  const { reads, refuses } = await build({ openapi: api(schemas, "3.2.0") });
  reads({ kind: "Cat", lives: "9" });
  reads({ kind: "Fish", note: "a" });
  reads({});
  refuses({ kind: "Cat" }, "$.lives");
});

test("the default variant is patched, may be null, and leaves no tag for a fallback", async () => {
  const Root = { oneOf: [ref("Cat"), ref("Other")], discriminator };
  const openapi = api({ Root, Cat, Other }, "3.2.0");
  const sidecar = { openapi: { file: "schema.json", only: ["Root"] }, extras: ["patch"] };
  const { module } = await build({ openapi, sidecar });
  const fish = { kind: "Fish", note: "a" };
  expect(module.patchRoot(fish, { kind: "Eel" })).toEqual({ kind: "Eel", note: "a" });
  expect(module.patchRoot(fish, { kind: "Cat", lives_left: 1 })).toEqual({
    kind: "Cat",
    livesLeft: 1,
  });
  const nullable = api({ Root, Cat, Other: { ...Other, type: ["object", "null"] } }, "3.2.0");
  const { reads } = await build({ openapi: nullable });
  reads(null);
  reads(fish);
  expect(await failure({ openapi, rules: { Root: { fallback: true } } })).toContain(
    "defaultMapping",
  );
});

test("$self is the base of references", async () => {
  const Root = object({
    a: { $ref: "https://example.com/api/v1#/components/schemas/Other" },
    b: { $ref: "v1#/components/schemas/Other" },
    c: { $ref: "../shared/id" },
    d: { $ref: "beside.json" },
  });
  const { reads } = await build({
    openapi: { ...api({ Root, Other }, "3.2.0"), $self: "https://example.com/api/v1" },
    files: { "vendor/id": string, "beside.json": string },
    sidecar: { refs: { "https://example.com/shared/": "vendor" } },
  });
  reads({ a: {}, b: {}, c: "", d: "" });
});

test("jsonSchemaDialect is the draft of schemas without $schema", async () => {
  const schemas = { Root: { ...ref("Text"), maxLength: 1 }, Text: string };
  const under = (jsonSchemaDialect) =>
    build({ openapi: { ...api(schemas, "3.1.0"), jsonSchemaDialect } });
  (await under("http://json-schema.org/draft-07/schema#")).reads('"ab"');
  const usual = await under("https://spec.openapis.org/oas/3.1/dialect/base");
  usual.refuses('"ab"');
  expect(usual.notices).toBe("");
  expect((await under("https://example.com/own")).notices).toContain("jsonSchemaDialect");
});
