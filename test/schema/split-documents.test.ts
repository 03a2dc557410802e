import { expect, test } from "vitest";
import { build, failure } from "../support/generated.js";
import { api, object, ref, string } from "../support/schemas.js";

const at = ($ref) => ({ $ref });
const typeNames = (code) =>
  [...code.matchAll(/^export (?:interface|type) (?!Json)(\w+)/gm)].map(([, name]) => name).sort();

test("files have the root's dialect, and are named like components in format 2", async () => {
  const { reads, code } = await build({
    openapi: api({ Root: at("models/top.yml"), Owner: at("people/index.yml") }, "3.0.3"),
    files: {
      "models/top.yml": object({
        a: at("../hosts/models/host.yml"),
        b: at("../mail/models/host.yml"),
        c: at("all.yml#/label"),
        d: at("../people/index.yml"),
        e: at("../disk/index.yml"),
      }),
      "hosts/models/host.yml":
        "title: A machine\nproperties:\n  k: { type: string, nullable: true }",
      "mail/models/host.yml": object({ m: string }),
      "models/all.yml": { label: object({ l: string }) },
      "people/index.yml": object({ p: string }),
      "disk/index.yml": object({ d: string }),
    },
    sidecar: { version: 2 },
  });
  reads({ a: { k: null }, b: { m: "" }, c: { l: "" }, d: { p: "" }, e: { d: "" } });
  expect(typeNames(code)).toEqual(["Disk", "Host", "Label", "MailHost", "Owner", "Root"]);
});

test("the table of components may be a file, and a pointer may pass through it", async () => {
  const { reads, module } = await build({
    openapi: { ...api({}), components: { schemas: at("schemas/_index.yml") } },
    files: {
      "schemas/_index.yml": { Root: at("root.yml"), Note: object({ text: string }) },
      "schemas/root.yml": object({
        a: at("../schema.json#/components/schemas/Note/properties/text"),
        b: ref("Note"),
        c: at("../schema.json#/components/schemas/Root/properties/a"),
      }),
    },
  });
  reads({ a: "x", b: { text: "y" }, c: "z" });
  expect(module.decodeNote({ text: "y" })).toEqual({ text: "y" });
});

test.each([1, 2])("a hierarchy may be spread over files, in format %i", async (version) => {
  const mapping = { cat: "./cat.yml", dog: "Dog", eel: "pets/eel.yml" };
  const child = (parent, key) => ({ allOf: [at(parent), object({ [key]: string })] });
  const { reads, refuses, code } = await build({
    openapi: api({ Root: at("pets/pet.yml"), Dog: at("pets/dog.yml"), Fox: at("pets/f.yml") }),
    files: {
      "pets/pet.yml": {
        ...object({ kind: string }),
        discriminator: { propertyName: "kind", mapping },
      },
      "pets/cat.yml": child("pet.yml", "a"),
      "pets/dog.yml": child("../schema.json#/components/schemas/Root", "b"),
      "pets/eel.yml": child("pet.yml", "c"),
      "pets/f.yml": child("pet.yml", "d"),
    },
    sidecar: { version, openapi: { file: "schema.json", only: ["Root"] } },
  });
  reads({ kind: "cat", a: "" });
  reads({ kind: "dog", b: "" });
  reads({ kind: "eel", c: "" });
  reads({ kind: "Fox", d: "" });
  refuses({ kind: "dog", a: "" }, "$.b");
  expect(typeNames(code)).toContain("RootBase");
});

test("references in a circle, and pointers that lead nowhere, are errors", async () => {
  const openapi = { ...api({}), components: at("a.yml") };
  expect(await failure({ openapi, files: { "a.yml": at("a.yml") } })).toContain("back to itself");
  expect(await failure({ schema: at("#/$defs/A") })).toContain('there is no "$defs"');
});
