import { expect, test, vi } from "vitest";
import { seenFrom } from "../../src/cli/move-settings.js";
import { folderOf, joinPath } from "../../src/model/paths.js";
import { sidecarSchemaPath } from "../../src/project/package-files.js";
import { importOfFile } from "../../src/project/spell-type.js";

vi.mock("node:path", async (original) => ({ default: (await original()).win32 }));

test("an import is relative, or there is none", () => {
  const from = (file) => importOfFile("C:\\app\\src\\order.ts", file, "money")?.from;
  expect(from("C:\\app\\src\\money.ts")).toBe("./money");
  expect(from("c:\\app\\lib\\money.ts")).toBe("../lib/money");
  expect(from("D:\\lib\\money.ts")).toBeUndefined();
  expect(from("\\\\server\\share\\money.ts")).toBeUndefined();
});

test("a sidecar names what is on another drive in full", () => {
  const schema = "node_modules/mapper-codegen/dist/sidecar.schema.json";
  expect(sidecarSchemaPath("C:\\app", "api")).toBe(`../${schema}`);
  expect(sidecarSchemaPath("C:\\app", "D:/data")).toBe(`file:///C:/app/${schema}`);
  expect(seenFrom("D:/data", { out: "C:/app/a.ts", openapi: "D:/data/api.yaml" })).toEqual({
    out: "C:/app/a.ts",
    openapi: "api.yaml",
  });
});

test.each([
  ["api", "D:\\data\\a.json", "D:/data/a.json"],
  ["api", "\\\\server\\share\\a.json", "//server/share/a.json"],
  ["//server/share/api", "../a.json", "//server/share/a.json"],
  [folderOf("D:/a.codegen.yaml"), ".", "D:/"],
  [folderOf("/a.codegen.yaml"), "b/a.json", "/b/a.json"],
])("%s and %s give %s", (folder, path, joined) => {
  expect(joinPath(folder, path)).toBe(joined);
});
