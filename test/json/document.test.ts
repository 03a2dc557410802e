import { expect, test } from "vitest";
import { parse } from "yaml";
import { readDocument } from "../../src/json/document.js";
import { libraries } from "../../src/project/package-files.js";
import { documentOf, utf16 } from "./read.js";

const yaml = "types:\n  Città:\n    samples: [a.json, b.json]\n";
const value = { types: { Città: { samples: ["a.json", "b.json"] } } };

test.each([
  ["a.YAML", `\ufeff${yaml}`],
  ["a.yml", utf16(yaml.replaceAll("\n", "\r\n"))],
  ["a.yaml", yaml.replaceAll("\n", "\r")],
  ["a.yaml", "```yaml\n" + yaml + "```\n"],
  ["a.yaml", `---\n${yaml}---\n`],
  ["-", yaml],
  ["-", `// note\n${JSON.stringify(value)}`],
  ["a.JSON", utf16("```\n" + JSON.stringify(value).replace("]", ",]") + "\n```", "be")],
])("%s reads as the clean file (%#)", (file, content) => {
  expect(documentOf(file, content).value).toEqual(value);
});

test("values are plain JSON", () => {
  const text =
    "day: 2024-03-01\nat: !!timestamp 2024-03-01\n1.10: no\nnull:\n__proto__: {a: 1}\nbig: 18446744073709551616";
  for (const directive of ["", "%YAML 1.1\n---\n"]) {
    expect(Object.entries(documentOf("a.yaml", directive + text).value)).toEqual([
      ["day", "2024-03-01"],
      ["at", "2024-03-01"],
      ["1.10", "no"],
      ["null", null],
      ["__proto__", { a: 1 }],
      ["big", 2 ** 64],
    ]);
  }
  const json = '{"a": 1, "a": 18446744073709551616, /**/ "b": 1}';
  expect(documentOf("a.json", json).value).toMatchObject({ a: 2 ** 64, b: 1 });
});

test("aliases, merge keys and odd forms read as the library reads them", () => {
  const text = `a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 0, <<: [*a, *b], z: 0}
d:\n  -\n  - [k: v]\n  - {lone}\n  - |\n    text\nmany: [${"*a, ".repeat(5000)}]`;
  expect(documentOf("a.yaml", text).value).toEqual(parse(text, { merge: true, maxAliasCount: -1 }));
});

test("500 levels of YAML are read", () => {
  const text = `${"[".repeat(500)}1${"]".repeat(500)}`;
  expect(JSON.stringify(documentOf("a.yaml", text).value)).toBe(text);
});

test("a path leads to its key, or to its nearest ancestor", () => {
  const places = (file, text) =>
    [[], ["types", "Città"], ["types", "Città", "samples", 1], ["types", "gone"]]
      .map((path) => documentOf(file, text).locate(path))
      .map(({ line, column }) => `${line}:${column}`);
  expect(places("a.yaml", yaml)).toEqual(["1:1", "2:3", "3:23", "1:1"]);
  expect(places("a.json", JSON.stringify(value, null, 1))).toEqual(["1:1", "3:3", "6:5", "2:2"]);
});

const chain = (length, link) =>
  Array.from({ length }, (_, n) => `a${n}: &a${n} [${n === 0 ? 1 : link(`*a${n - 1}`)}]`).join(
    "\n",
  );

test.each([
  ["a.yaml", "a: 1\nb: 2\na: 3", /^a\.yaml:3:1: The key "a" stands twice/],
  ["a.yaml", '200: a\n"200": b', /stands twice/],
  ["a.Codegen.json", '{"rules": {},\n "rules": {}}', /:2:2: The key "rules" stands twice/],
  ["a.yaml", chain(12, (alias) => `${alias}, `.repeat(9)), /aliases expand/],
  ["a.yaml", chain(600, (alias) => alias), /500/],
  ["a.yaml", "a: &a {b: *a}", /^a\.yaml:1:11: .*cycle/],
  ["a.yaml", "rules:\n  **.updated: {}", /^a\.yaml:2:3: .*quotes/],
  ["a.yaml", "a:\u00a01\nb: 2", /no-break space/],
  ["a.yaml", "a: .nan", /NaN/],
  ["a.yaml", "a: !include b.yaml", /tag !include/],
  ["a.yaml", "a:\n\tb: 1", /^a\.yaml:2:1: .*Tabs/],
  ["a.yaml", "a: 1\n---\nb: 2", /^a\.yaml:3:1: A second/],
  ["a.yaml", "# nothing\n", /empty/],
  ["a.yaml", "<html><body>404</body></html>", /HTML/],
  ["a.yaml", "[".repeat(100_000), /500/],
  ["a.yaml", "- ".repeat(100_000), /500/],
  ["a.json", "{}\n{}", /^a\.json:2:1: A second value/],
  ["a.json", "{}}", /closes nothing/],
  ["a.json", "types:\n  A: 1", /YAML/],
])("refusal %#", (file, content, message) => {
  expect(() => documentOf(file, content)).toThrow(message);
});

test("a document past 64 MiB is refused unread", () => {
  const source = { file: "a.json", size: 64 * 1024 * 1024 + 1, chunks: [] };
  expect(() => readDocument(source, libraries)).toThrow(/^a\.json: .*64 MiB/);
});
