import { symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { ORDERS, project } from "./run.js";

const FILES = { "in/a.json": { unit_price: 1, at: "2024-03-01T10:00:00Z", created: 1700000000 } };

test("--set gives settings, as YAML, and takes one word each time", () => {
  const words = "--set naming=keep --set=readonly=true --set extras=[safe] in/a.json";
  const { stdout } = project(FILES).succeeds(words);
  expect(stdout).toContain("readonly unit_price: number;");
  expect(stdout).toMatch(/function \w*[sS]afe\w*A\(|function tryParseA\(/);
});

test("explain and export take it", () => {
  const { succeeds } = project(FILES);
  const set = [
    "in/a.json",
    "--set",
    "rules={ A.at: { convert: string }, A.unit_price: { optional: true } }",
  ];
  expect(succeeds("explain in/a.json").stdout).toContain("A.at: date");
  expect(succeeds(["explain", ...set]).stdout).not.toContain("A.at: date");
  expect(succeeds(["export", "--to", "wire-types", ...set]).stdout).toContain(
    "unit_price?: number",
  );
});

test("prettier applies to printed code", () => {
  const { succeeds, root } = project({ ...FILES, ".prettierrc": { semi: false } });
  symlinkSync(path.resolve("node_modules"), path.join(root, "node_modules"));
  expect(succeeds("in/a.json --set prettier=true").stdout).toContain("unitPrice: number\n");
});

test("init writes the settings, with their paths as the sidecar sees them", () => {
  const { succeeds, read } = project({
    ...FILES,
    "same.ts":
      "export const same = { decode: (json: unknown) => String(json), encode: (text: string): unknown => text };",
  });
  const sets = [
    "naming=keep",
    "refs={ 'https://example.com/': vendor }",
    "rules={ A.at: { convert: { use: ./same.ts#same } } }",
  ];
  succeeds(["init", "in/a.json", ...sets.flatMap((each) => ["--set", each])]);
  const text = read("in/a.codegen.yaml");
  expect(parse(text.replace("# A.created", "A.created"))).toMatchObject({
    naming: "keep",
    refs: { "https://example.com/": "../vendor" },
    rules: {
      "A.at": { convert: { use: "../same.ts#same" } },
      "A.created": { convert: "unixSeconds" },
    },
  });
  succeeds();
  expect(read("in/a.ts")).toContain('from "../same.js"');
});

test.each([
  ["--set naming", '"naming" is not key=value'],
  ["--set naming=", '"naming=" is not key=value'],
  ["--set -", '"-" is not key=value'],
  ["--set", "following: set"],
  ["--set nameing=keep", '--set: Unknown setting "nameing". Did you mean "naming"?'],
  ["--set wholesale=true", 'Unknown setting "wholesale". Choose from $schema, version,'],
  ["--set __proto__={}", 'Unknown setting "__proto__"'],
  ["--set readonly=yes", '--set: "readonly" must be true or false, not "yes".'],
  ["--set extras=[safe", 'The value of "extras" cannot be read as YAML.'],
  ["--set naming=keep --set naming=camel", "more than once"],
  ["--set out=a.ts", "--out"],
  ["--set formats.date=string", "--set 'formats={ date: string }'"],
])("%s is refused", (words, message) => {
  expect(project(FILES).fails(2, `in/a.json ${words}`).stderr).toContain(message);
});

test("a sidecar has its own settings", () => {
  const { stderr } = project(ORDERS).fails(2, "order.codegen.yaml --set naming=keep");
  expect(stderr).toContain("--set is for inputs");
});
