import fc from "fast-check";
import { expect, test } from "vitest";
import { typeErrors } from "../../scripts/lib/compile.js";
import { loadModule } from "../../scripts/lib/load.js";
import { formatJsonPath } from "../../src/model/selector.js";
import { generateFrom } from "../support/generated.js";
import { runs } from "../support/property.js";
import { edits, mutated } from "./mutations.js";
import { files, rule, samples, schema, sidecar } from "./random-rules.js";

const payloads = (count) =>
  fc.array(
    fc.tuple(fc.constantFrom(...samples), edits).map(([sample, list]) => mutated(sample, list)),
    { minLength: count, maxLength: count },
  );

/** A value as TypeScript, for the compiler to judge. */
function source(value) {
  if (value instanceof Date) return "new Date(0)";
  if (typeof value === "bigint") return "BigInt(0)";
  if (Array.isArray(value)) return `[${value.map(source)}]`;
  if (value === undefined || value === Infinity) return String(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${source(item)}`)}}`;
}

test("a tolerant result has its declared type, and parse and inspect agree on it", async () => {
  let lossy = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(rule, { maxLength: 3 }),
      sidecar,
      fc.boolean(),
      payloads(25),
      async (entries, settings, hasSchema, texts) => {
        const rules = Object.fromEntries(entries);
        fc.pre(rules.Root?.typeName === undefined);
        const input = { samples, schema: hasSchema ? schema : undefined, rules, files };
        const generated = await generateFrom({
          ...input,
          sidecar: { ...settings, tolerant: true },
        }).catch((error) => {
          if (error.name !== "CodegenError") throw error;
        });
        if (!generated) return;
        const { parseRoot, inspectRootText } = loadModule(generated.code, files);
        const values = texts.flatMap((text) => {
          const { ok, value, problems } = inspectRootText(text);
          if (ok) expect(parseRoot(text)).toStrictEqual(value);
          else
            expect(() => parseRoot(text), text).toThrow(
              expect.objectContaining({ name: "MappingError" }),
            );
          if (ok && problems.length > 0) lossy++;
          return ok ? [value] : [];
        });
        const lines = values.map((value, at) => `export const v${at}: Root = ${source(value)};`);
        const checked = [
          'import type { Root } from "./out.js";',
          "export type Used = Root;",
          ...lines,
        ].join("\n");
        expect(typeErrors({ ...files, "out.ts": generated.code, "values.ts": checked })).toEqual(
          [],
        );
      },
    ),
    runs(20),
  );
  expect(lossy).toBeGreaterThan(runs(20).numRuns);
});

const isContainer = (value) => typeof value === "object" && value !== null;

/** The outermost paths that `wire` has and `written` lacks, among those that some sample has. */
function missing(wire, written, known, path = []) {
  if (written === undefined) return known.length > 0 ? [formatJsonPath(path)] : [];
  if (!isContainer(wire) || !isContainer(written)) return [];
  return Object.entries(wire).flatMap(([key, item]) => {
    const step = Array.isArray(wire) ? Number(key) : key;
    const inner = known
      .filter(isContainer)
      .flatMap((each) => (Array.isArray(each) ? each : key in each ? [each[key]] : []));
    // Variants do not know each other's keys.
    const isOfOtherVariant =
      "kind" in wire &&
      path[0] === "pay" &&
      !known.some((each) => each?.kind === wire.kind && key in each);
    return missing(item, written[step], isOfOtherVariant ? [] : inner, [...path, step]);
  });
}

test.each([
  ["samples", { samples }],
  ["a schema", { schema }],
  [
    "required keys",
    {
      schema,
      rules: { "Root.lines[*]": { require: ["sku"] }, "Root.owner": { require: ["age"] } },
    },
  ],
])("every value that is left out is among the problems: %s", async (_, input) => {
  const moduleWith = async (unknownKeys) =>
    loadModule((await generateFrom({ ...input, sidecar: { tolerant: true, unknownKeys } })).code);
  const [stripping, keeping] = [await moduleWith("strip"), await moduleWith("keep")];
  let count = 0;
  fc.assert(
    fc.property(payloads(1), ([text]) => {
      const wire = JSON.parse(text);
      const { ok, value, problems } = stripping.inspectRoot(wire);
      // JSON cannot hold Infinity, so it cannot be written back.
      fc.pre(ok && !text.includes("1e400"));
      for (const path of missing(wire, stripping.encodeRoot(value), samples)) {
        count++;
        const isInside = (problem) =>
          problem.path.startsWith(path) && !/^\w/.test(problem.path.slice(path.length));
        expect(problems.some(isInside), `${path} of ${text}`).toBe(true);
      }
      expect(keeping.encodeRoot(keeping.decodeRoot(wire))).toEqual(wire);
    }),
    runs(1000),
  );
  expect(count).toBeGreaterThan(runs(1000).numRuns / 2);
});
