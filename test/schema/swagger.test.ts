import { expect, test } from "vitest";
import { build, failure } from "../support/generated.js";
import { object, string } from "../support/schemas.js";

const swagger = (definitions) => ({ swagger: "2.0", info: {}, definitions });
const ref = (name, file = "") => ({ $ref: `${file}#/definitions/${name}` });
const child = (parent, properties, more) => ({ allOf: [parent, object(properties)], ...more });
const Root = { ...object({ kind: string }), discriminator: "kind" };

test("definitions are components, with Swagger's spellings", async () => {
  const { reads, refuses, notices } = await build({
    openapi: swagger({
      Root: object({
        id: { ...string, readOnly: true },
        size: { type: "number", minimum: 0, exclusiveMinimum: true },
        note: { ...ref("Upload"), "x-nullable": true },
      }),
      Upload: { type: "file" },
    }),
    types: 'same<m.Root["id"], string | undefined>(true); same<m.Upload, string>(true);',
  });
  reads({ id: "a", size: 1, note: null });
  refuses({ id: "a", size: 0, note: "" }, "$.size");
  expect(notices).toBe("");
});

test("a child's tag is its name, or the value that it states", async () => {
  const { reads, refuses } = await build({
    openapi: swagger({
      Root,
      Cat: child(ref("Root"), { a: string }),
      Dog: child(ref("Root"), { b: string }, { "x-discriminator-value": "dog" }),
      Pup: child(ref("Dog"), { c: string }, { "x-ms-discriminator-value": "#Pets.Pup" }),
    }),
    sidecar: { openapi: { file: "schema.json", only: ["Root"] } },
  });
  reads({ kind: "Cat", a: "" });
  reads({ kind: "dog", b: "" });
  reads({ kind: "#Pets.Pup", b: "", c: "" });
  refuses({ kind: "Dog", b: "" }, "$.kind");
});

test("children are found in the parent's document, where unrelated faults do not count", async () => {
  const { reads } = await build({
    openapi: swagger({ Root: object({ pet: ref("Pet", "common/types.json") }) }),
    files: {
      "common/types.json": swagger({
        Pet: Root,
        Cat: child(ref("Pet"), { lives: string }),
        Broken: child(ref("Missing"), {}),
      }),
    },
  });
  reads({ pet: { kind: "Cat", lives: "9" } });
});

test("a pointer into Swagger is plain JSON Schema in format 1", async () => {
  const schema = swagger({ Note: object({ id: { ...string, readOnly: true } }) });
  const types = { Root: { schema: "schema.json#/definitions/Note" } };
  await build({ schema, sidecar: { types }, types: "same<m.Root, { id: string }>(true);" });
  const sidecar = { types, version: 2 };
  await build({ schema, sidecar, types: "same<m.Root, { id?: string }>(true);" });
});

test("another version, and a whole document as one type, are refused", async () => {
  const document = swagger({ Root });
  expect(await failure({ openapi: { ...document, swagger: "1.2" } })).toContain("Swagger 1.2");
  expect(await failure({ schema: document })).toContain("#/definitions/Root");
});
