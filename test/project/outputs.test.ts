import * as fs from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { readOutput, writeOutputs } from "../../src/project/outputs.js";
import { sleep } from "../../src/project/sleep.js";
import { formatWithUsersPrettier } from "../../src/project/users-prettier.js";
import { folderWith, put } from "./folder.js";

vi.mock("node:fs", async (original) => {
  const real = await original<typeof fs>();
  return { ...real, renameSync: vi.fn(real.renameSync) };
});

vi.mock("../../src/project/sleep.js");

const listing = (root) => fs.readdirSync(root, { recursive: true }).sort();
const outputs = (...files) => files.map((file) => ({ file, code: "new\n" }));

test("changed files are written, with their folders; others are left alone", () => {
  const root = folderWith({ "old.ts": "old", "crlf.ts": "new\r\n" });
  expect(writeOutputs(root, outputs("old.ts", "crlf.ts", "a/b.ts"))).toEqual(["old.ts", "a/b.ts"]);
  expect(listing(root)).toEqual(["a", "a/b.ts", "crlf.ts", "old.ts"]);
  expect(fs.readFileSync(path.join(root, "crlf.ts"), "utf8")).toBe("new\r\n");
  expect(["old.ts", "crlf.ts", "gone.ts"].map((file) => readOutput(root, file))).toEqual([
    "new\n",
    "new\n",
    undefined,
  ]);
});

test("links and modes stay", () => {
  const root = folderWith({ "real.ts": "old" });
  fs.chmodSync(path.join(root, "real.ts"), 0o640);
  fs.symlinkSync("real.ts", path.join(root, "link.ts"));
  fs.symlinkSync("later/new.ts", path.join(root, "dangling.ts"));
  writeOutputs(root, outputs("link.ts", "dangling.ts"));
  expect(fs.readlinkSync(path.join(root, "link.ts"))).toBe("real.ts");
  expect(fs.statSync(path.join(root, "real.ts")).mode & 0o777).toBe(0o640);
  expect([readOutput(root, "real.ts"), readOutput(root, "later/new.ts")]).toEqual([
    "new\n",
    "new\n",
  ]);
  expect(() => writeOutputs(root, outputs("link.ts", "real.ts"))).toThrow(/Two outputs/);
});

test.each([
  ["a.ts/b.ts", /^a\.ts\/b\.ts: Cannot write.*not a folder/],
  [".", /folder/],
  [`${"x".repeat(250)}.ts`, /Cannot write/],
])("an output that cannot be written spares the others (%#)", (file, message) => {
  const root = folderWith({ "a.ts": "old" });
  expect(() => writeOutputs(root, outputs("a.ts", "new/c.ts", file))).toThrow(message);
  expect([listing(root), readOutput(root, "a.ts")]).toEqual([["a.ts"], "old"]);
});

test("a failed rename undoes the earlier ones", () => {
  const root = folderWith({ "a.ts": "old", "z.ts": "old" });
  const rename = vi.mocked(fs.renameSync);
  const real = rename.getMockImplementation();
  rename.mockImplementationOnce(real).mockImplementationOnce(real);
  rename.mockImplementationOnce(() => {
    throw Object.assign(new Error(), { code: "EBUSY" });
  });
  expect(() => writeOutputs(root, outputs("a.ts", "new/b.ts", "z.ts"))).toThrow(/^z\.ts: .*holds/);
  expect([listing(root), readOutput(root, "a.ts")]).toEqual([["a.ts", "z.ts"], "old"]);
});

test("a failed write brings removed files back", () => {
  const root = folderWith({ "gone.ts": "old", "z.ts": "old" });
  const changes = [{ file: "gone.ts", code: undefined }, ...outputs("z.ts")];
  const rename = vi.mocked(fs.renameSync);
  rename.mockImplementationOnce(rename.getMockImplementation()).mockImplementationOnce(() => {
    throw Object.assign(new Error(), { code: "EBUSY" });
  });
  expect(() => writeOutputs(root, changes)).toThrow(/^z\.ts: /);
  expect(listing(root)).toEqual(["gone.ts", "z.ts"]);
  writeOutputs(root, changes);
  expect(listing(root)).toEqual(["z.ts"]);
});

describe("on Windows, a rename over an open file", () => {
  const failing = (times, code) => {
    const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32");
    onTestFinished(() => platform.mockRestore());
    vi.mocked(sleep).mockClear();
    for (let count = 0; count < times; count++)
      vi.mocked(fs.renameSync).mockImplementationOnce(() => {
        throw Object.assign(new Error(), { code });
      });
    return folderWith({ "a.ts": "old" });
  };

  test.each(["EPERM", "EACCES", "EBUSY"])("is tried again after %s", (code) => {
    const root = failing(3, code);
    expect(writeOutputs(root, outputs("a.ts"))).toEqual(["a.ts"]);
    expect([listing(root), readOutput(root, "a.ts")]).toEqual([["a.ts"], "new\n"]);
    expect(vi.mocked(sleep).mock.calls).toEqual([[10], [20], [40]]);
  });

  test.each([
    [9, "EPERM", /has it open/],
    [1, "ENOSPC", /disk is full/],
  ])("is given up after %i times %s", (times, code, message) => {
    const root = failing(times, code);
    expect(() => writeOutputs(root, outputs("a.ts"))).toThrow(message);
    expect([listing(root), readOutput(root, "a.ts")]).toEqual([["a.ts"], "old"]);
  });
});

test("a killed run's files are removed, and a living run's are spared", () => {
  const living = `.a.ts.codegen-${process.ppid}.new`;
  const root = folderWith({ "a.ts": "new\n", ".a.ts.codegen-99999999.new": "ne", [living]: "" });
  writeOutputs(root, outputs("a.ts"));
  expect(listing(root)).toEqual([living, "a.ts"]);
});

test("the user's Prettier and config are those of the output's folder", async () => {
  const root = folderWith({ "web/.prettierrc": '{ "semi": false, "singleQuote": true }' });
  const format = () => formatWithUsersPrettier(root, "web/new/a.ts", 'const a:string="b";');
  await expect(format()).rejects.toThrow(/^web\/new\/a\.ts: .*npm install --save-dev prettier/);
  fs.symlinkSync(path.resolve("node_modules"), path.join(root, "web/node_modules"));
  expect(await format()).toBe("const a: string = 'b'\n");
  put(root, "web/.prettierrc", '{ "semi": "maybe" }');
  await expect(format()).rejects.toThrow(/Prettier failed.*semi/);
});
