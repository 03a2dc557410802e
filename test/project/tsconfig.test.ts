import { expect, test } from "vitest";
import { chooseKeyAccess } from "../../src/generate/project-defaults.js";
import { createHost } from "../../src/project/host.js";
import { configFromObject } from "../../src/rules/config.js";
import { folderWith } from "./folder.js";

const ON = { compilerOptions: { noPropertyAccessFromIndexSignature: true } };
const OFF = { compilerOptions: { noPropertyAccessFromIndexSignature: false } };
const solution = (...paths) => ({ files: [], references: paths.map((path) => ({ path })) });

function choose(files, settings = {}) {
  const texts = Object.entries(files).map(([file, each]) => [
    file,
    typeof each === "string" ? each : JSON.stringify(each),
  ]);
  const host = createHost(folderWith(Object.fromEntries(texts)));
  const config = configFromObject({ out: "src/api/a.ts", openapi: "api.yaml", ...settings });
  const notices = [];
  return {
    keyAccess: chooseKeyAccess(config, host, notices),
    notices,
    touched: host.touched.files,
  };
}

test.each([
  ["no tsconfig", "dot", {}],
  [
    "comments",
    "brackets",
    {
      "tsconfig.json":
        '/* a */ { "compilerOptions": { "noPropertyAccessFromIndexSignature": true, }, }',
    },
  ],
  ["an empty file", "dot", { "tsconfig.json": "" }],
  ["a nearer one", "dot", { "tsconfig.json": ON, "src/tsconfig.json": {} }],
  ["an override", "dot", { "tsconfig.json": { extends: "./a", ...OFF }, "a.json": ON }],
  [
    "a list of bases",
    "brackets",
    { "tsconfig.json": { extends: ["./a", "./b"] }, "a.json": OFF, "b.json": ON },
  ],
  [
    "a package",
    "brackets",
    { "tsconfig.json": { extends: "@a/b/tsconfig.json" }, "node_modules/@a/b/tsconfig.json": ON },
  ],
  [
    "Vite's layout",
    "brackets",
    {
      "tsconfig.json": solution("./node.json", "./app.json"),
      "node.json": { include: ["vite.config.ts"] },
      "app.json": { include: ["src"], ...ON },
    },
  ],
  [
    "a project that excludes the output",
    "dot",
    { "tsconfig.json": solution("./app.json"), "app.json": { exclude: ["src/api"], ...ON } },
  ],
  [
    "Angular's layout",
    "brackets",
    {
      "tsconfig.json": { ...solution("./app.json"), ...ON },
      "app.json": { extends: "./tsconfig.json", files: ["src/main.ts"] },
    },
  ],
  [
    "references in a cycle",
    "brackets",
    {
      "tsconfig.json": solution("a"),
      "a/tsconfig.json": solution("..", "../b.json"),
      "b.json": ON,
    },
  ],
])("keyAccess, given %s, is %s", (_, keyAccess, files) => {
  expect(choose(files)).toMatchObject({ keyAccess, notices: [] });
});

test("a tsconfig that cannot be read gets a notice, which the setting ends", () => {
  const files = { "tsconfig.json": { extends: "./gone.json" } };
  expect(choose(files).notices[0].message).toMatch(
    /^tsconfig\.json cannot be read.*gone\.json.*set "keyAccess"/,
  );
  expect(choose(files, { keyAccess: "brackets" })).toMatchObject({
    keyAccess: "brackets",
    notices: [],
  });
});

test("a run depends on each tsconfig that it read or looked for", () => {
  const { touched } = choose({
    "tsconfig.json": solution("./app.json"),
    "app.json": { extends: "./base.json" },
    "base.json": ON,
  });
  expect([...touched].sort()).toEqual([
    "app.json",
    "base.json",
    "src/api/tsconfig.json",
    "src/tsconfig.json",
    "tsconfig.json",
  ]);
});
