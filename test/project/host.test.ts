import { symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { findSidecars } from "../../src/project/find-sidecars.js";
import { createHost } from "../../src/project/host.js";
import { folderWith } from "./folder.js";

const FILES = [
  "api/order-1.json",
  "api/Order-2.JSON",
  "api/order-[1].json",
  "api/a.codegen.json",
  "api/notes.md",
  "api/._order-1.json",
  "api/deep/é.ndjson",
  "api/node_modules/x.json",
  "api/node_modules/x.codegen.yaml",
  "旧 [v1] (copy)/a.json",
  "docs/B.Codegen.YML",
  ".cache/c.codegen.yaml",
];
const project = () => folderWith(Object.fromEntries(FILES.map((file) => [file, "{}"])));
const inApi = ["api/Order-2.JSON", "api/order-1.json", "api/order-[1].json"];

test.each([
  ["api", "order-[1].json", ["api/order-[1].json"]],
  ["api", "order-[0-9].json", ["api/order-1.json"]],
  ["api", "*.json", inApi],
  [".", "api/**/*.json", inApi],
  ["docs", "..\\api\\*.json", inApi],
  [".", "api\\deep\\é.ndjson", ["api/deep/é.ndjson"]],
  [".", "api/", ["api/Order-2.JSON", "api/deep/é.ndjson", ...inApi.slice(1)]],
  [".", "旧 [v1] (copy)/*.json", ["旧 [v1] (copy)/a.json"]],
  ["旧 [v1] (copy)", "*.json", ["旧 [v1] (copy)/a.json"]],
  ["api", "-", ["-"]],
])("in %s, %s is found", (folder, pattern, files) => {
  expect(createHost(project()).findFiles(folder, pattern)).toEqual(files);
});

test.each([
  ["api/order1.json", /does not exist\. Did you mean "api\/order-1\.json"/],
  ["apy/*.json", /No file matches "apy\/\*\.json"\. Did you mean "api"/],
  ["docs", /holds no \.json/],
  ["https://example.com/a.json", /network is never used/],
])("%s is refused", (pattern, message) => {
  expect(() => createHost(project()).findFiles(".", pattern)).toThrow(message);
});

test("absolute patterns and cycles of links give each file once", () => {
  const root = folderWith({ "a/b.json": "1" });
  symlinkSync("..", path.join(root, "a/up"));
  expect(createHost(root).findFiles("x", root)).toEqual(["a/b.json"]);
});

test("sidecars are found outside node_modules and dot folders", () => {
  expect(findSidecars(project())).toEqual(["api/a.codegen.json", "docs/B.Codegen.YML"]);
});

test("files and standard input can be read again, with progress", () => {
  const progress = [];
  const host = createHost(folderWith({ "a.json": "[1]" }), {
    stdin: Buffer.from("1\n2"),
    onProgress: (...report) => progress.push(report),
  });
  const values = (file) => Array.from(host.readSamples(file), (sample) => sample.value);
  expect(["a.json", "-", "-"].map(values)).toEqual([[[1]], [1, 2], [1, 2]]);
  expect(progress[0]).toEqual(["a.json", 3, 3]);
});

test("what was read or sought is recorded, found or not", () => {
  const host = createHost(project());
  expect(() => host.readDocument("gone.yaml")).toThrow(/^gone\.yaml: .*does not exist/);
  expect(() => host.readDocument("api")).toThrow(/^api: .*folder/);
  expect(() => host.findFiles("api", "*.jsonl")).toThrow();
  expect(host.touched).toEqual({
    files: new Set(["gone.yaml", "api"]),
    searches: [{ folder: "api", pattern: "*.jsonl", found: [] }],
  });
});

test("the official metaschemas and their vocabularies are at hand", () => {
  const { readMetaschema } = createHost(".");
  for (const draft of ["draft-04", "draft-06", "draft-07", "draft/2019-09", "draft/2020-12"]) {
    const uri = `http://json-schema.org/${draft}/schema`;
    const schema = readMetaschema(uri);
    expect(schema.$id ?? schema.id).toContain(draft);
    expect(readMetaschema(uri.replace("http", "https"))).toBe(schema);
    for (const { $ref } of schema.allOf ?? []) {
      expect(readMetaschema(new URL($ref, uri).href).$id).toContain(`${draft}/${$ref}`);
    }
  }
  expect(readMetaschema("https://json-schema.org/draft/2020-12/meta/other")).toBeUndefined();
});
