import { expect, test } from "vitest";
import { build, failure } from "../support/generated.js";
import { api, object, string } from "../support/schemas.js";

const files = {
  "all.json": { $defs: { Root: object({ a: string }), LineA: string, LineB: string } },
  "more/line-item.json": object({ c: { $ref: "urn:shop:price" } }),
  "more/price.schema.yaml": { $id: "urn:shop:price", type: "number" },
  "api.json": api({ Note: string }),
};
const listing = (schemas) => ({ files, sidecar: { types: {}, schemas } });
const parsers = (module) => Object.keys(module).filter((name) => name.startsWith("parse"));

test.each([
  ["all.json#/$defs/*", ["parseLineA", "parseLineB", "parseRoot"]],
  [
    ["all.json#/$defs/Line*", "*.json#/$defs/LineA"],
    ["parseLineA", "parseLineB"],
  ],
  [
    ["api.json#/components/schemas/*", "all.json#/$defs/Root/properties/a"],
    ["parseA", "parseNote"],
  ],
])("schemas: %j", async (schemas, expected) => {
  expect(parsers((await build(listing(schemas))).module).sort()).toEqual(expected);
});

test("files are named for themselves, and know each other's ids", async () => {
  const { module } = await build(listing(["more/*"]));
  expect(module.decodeLineItem({ c: 1 })).toEqual({ c: 1 });
  expect(() => module.decodePrice("1")).toThrow("number");
});

test("a type of the sidecar names a listed schema, and rules reach the others", async () => {
  const types = { Line: { schema: "all.json#/$defs/LineA" } };
  const sidecar = { types, schemas: ["all.json#/$defs/*"], rules: { "Root.a": { name: "b" } } };
  const { module, reads } = await build({ files, sidecar });
  expect(parsers(module).sort()).toEqual(["parseLine", "parseLineB", "parseRoot"]);
  reads({ a: "x" }, { b: "x" });
});

test.each([
  ["all.json#/$def/*", 'Did you mean "$defs"?'],
  ["all.json#/$defs/X*", "matches nothing"],
  ["less/*.json", "No file matches"],
  ["api.json", "#/components/schemas/*"],
])("%s is an error", async (entry, message) => {
  expect(await failure(listing([entry]))).toContain(message);
});

test("a file that has only definitions gets a notice", async () => {
  expect((await build(listing(["all.json"]))).notices).toContain("$defs");
});

test("beside an API document, files without $schema have its dialect", async () => {
  const { reads } = await build({
    openapi: api({ Note: string }, "3.0.3"),
    files: { "models/root.yml": object({ a: { ...string, nullable: true } }) },
    sidecar: { schemas: "models/*.yml" },
  });
  reads({ a: null });
});
