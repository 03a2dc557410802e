import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { compareModules } from "../../src/changes/changes.js";
import { generate } from "../../src/index.js";
import { pasteRules, report, samples } from "./compare.js";

const SHOWCASES = new URL("../../samples/", import.meta.url);
const upgraded = (input) => ({ ...input, sidecar: { version: 2 } });
const twice = (make) => [make(1), make(2)];

test.each(readdirSync(SHOWCASES))("the reported rules keep the names of %s", async (name) => {
  const folder = new URL(`${name}/`, SHOWCASES);
  const sidecar = parse(readFileSync(new URL(`${name}.codegen.yaml`, folder), "utf8"));
  const codeOf = async (version, rules) => {
    const settings = { ...sidecar, version, rules: { ...sidecar.rules, ...rules } };
    return (await generate(settings, { baseDir: fileURLToPath(folder) })).code;
  };
  const before = await codeOf(1);
  const rules = compareModules(before, await codeOf(2)).flatMap((change) => change.rule ?? []);
  const after = await codeOf(2, parse(rules.join("\n")));
  expect(compareModules(before, after).filter((change) => change.breaking)).toEqual([]);
});

test("a name that passes from a variant to its alias is reported, and can be kept", async () => {
  const before = samples(
    ...["closed", "opened"].flatMap((action) => twice((n) => ({ action, n }))),
    ...twice((n) => ({ action: "labeled", n, label: "l" })),
  );
  expect(await report(before, upgraded(before))).toEqual(["! ClosedRoot: renamed to PlainRoot"]);
  expect(await pasteRules(before, upgraded(before))).toEqual({
    rules: ["PlainRoot: { typeName: ClosedRoot }"],
    left: [],
  });
});

test("a union, its variants and their aliases are all kept", async () => {
  const before = samples({
    parents: [
      ...["page_id", "block_id"].flatMap((type) => twice((n) => ({ type, n }))),
      ...twice((db) => ({ type: "database_id", db })),
    ],
    error: { code: 1 },
  });
  const { rules, left } = await pasteRules(before, upgraded(before));
  expect(rules).toContain("PageIdParent: { typeName: PageId }");
  expect(rules).toContain("RootError: { typeName: ErrorType }");
  expect(left.filter((line) => line.startsWith("!"))).toEqual([]);
});

test("types that became one are parted by rules for their sites", async () => {
  const one = { reference: "P/1", display: "a", version: 1 };
  const after = upgraded(samples({ subject: one, performers: [one], part_of: one }));
  const before = {
    samples: after.samples,
    rules: {
      "Root.subject": { typeName: "Subject" },
      "Root.performers[*]": { typeName: "Performer" },
      "Root.part_of": { typeName: "PartOf" },
    },
  };
  const { rules, left } = await pasteRules(before, after);
  expect(rules.toSorted()).toEqual([
    "Root.part_of: { typeName: PartOf }",
    "Root.performers[*]: { typeName: Performer }",
    "Root.subject: { typeName: Subject }",
  ]);
  expect(left).toEqual([]);
});
