import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { accepts, loadModule } from "../scripts/lib/load.js";
import { withFiles } from "../scripts/lib/with-files.js";
import { build } from "./support/generated.js";

const range = (count, make) => Array.from({ length: count }, (_, n) => make(n));

/** The built command, under a cap on memory and time that only a runaway would reach. */
function capped(file, content, from) {
  return withFiles({ [file]: content }, async (cwd) => {
    const args = [
      "--max-old-space-size=400",
      path.resolve("dist/cli.js"),
      file,
      "--from",
      from,
      "--name",
      "Root",
    ];
    return spawnSync(process.execPath, args, {
      cwd,
      encoding: "utf8",
      timeout: 90_000,
      maxBuffer: 1 << 28,
    });
  });
}

const aliasBomb = `a0: &a0 [x, x]\n${range(40, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join("\n")}`;
const chain = {
  $ref: "#/$defs/0",
  $defs: Object.fromEntries(
    range(5000, (n) => [n, n < 4999 ? { $ref: `#/$defs/${n + 1}` } : true]),
  ),
};

test.each(
  [
    ["deep samples", "a.json", "[".repeat(501) + "]".repeat(501), "samples", /500/],
    ["a deep schema", "a.json", `${'{"not":'.repeat(600)}{}${"}".repeat(600)}`, "schema", /500/],
    [
      "a huge schema",
      "a.json",
      `{"description":"${"x".repeat(65 * 2 ** 20)}"}`,
      "schema",
      /64 MiB/,
    ],
    [
      "a cycle that consumes nothing",
      "a.json",
      { anyOf: [{ $ref: "#" }, { type: "string" }] },
      "schema",
      /cycle/,
    ],
    ["an endless chain of references", "a.json", chain, "schema", /500/],
    ["aliases that multiply", "a.yaml", aliasBomb, "schema", /alias/i],
  ].map(([name, ...rest]) => [name, () => rest]),
)("%s: refused, with the limit", async (_, input) => {
  const [file, content, from, message] = input();
  const { status, stderr } = await capped(file, content, from);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});

test.each(
  [
    ["arrays", "[".repeat(500) + "]".repeat(500)],
    ["objects", range(499, (n) => `{"k${n}":`).join("") + "1" + "}".repeat(499)],
    ["a list", '{"next":'.repeat(499) + "null" + "}".repeat(499)],
  ].map(([name, text]) => [name, () => text]),
)("%s just within the limit are generated", async (_, input) => {
  const { stdout, stderr, status } = await capped("a.json", input(), "samples");
  expect(status, stderr).toBe(0);
  const { parseRoot, serializeRoot } = loadModule(stdout);
  expect(serializeRoot(parseRoot(input()))).toBe(input());
});

test("an allOf of many oneOfs gets a simpler type, and is still checked in full", async () => {
  const branch = (key) => ({
    type: "object",
    properties: { [key]: { type: "number" } },
    required: [key],
  });
  const { stdout, status } = await capped(
    "a.json",
    { allOf: range(40, (n) => ({ oneOf: [branch(`a${n}`), branch(`b${n}`)] })) },
    "schema",
  );
  expect(status).toBe(0);
  const { parseRoot } = loadModule(stdout);
  const wire = Object.fromEntries(range(40, (n) => [`${"ab"[n % 2]}${n}`, n]));
  expect(parseRoot(JSON.stringify(wire))).toEqual(wire);
  expect(accepts(parseRoot, JSON.stringify({ ...wire, a39: 1 }))).toBe(false);
});

/** Counts the reads of `next`, which stand for the work that a parser does. */
function counted(depth, last) {
  const reads = { count: 0 };
  const level = (left) => {
    const next = left === 0 ? undefined : level(left - 1);
    return {
      ...last,
      get next() {
        if (++reads.count > 2_000_000) throw new Error("exponential");
        return next;
      },
    };
  };
  return [level(depth), reads];
}

test.each(["anyOf", "oneOf"])("nested %s does not make a parser exponential", async (keyword) => {
  const level = (next) => ({
    [keyword]: ["string", "number"].map((type) => ({
      type: "object",
      properties: { next, z: { type } },
      required: ["z"],
    })),
  });
  const chained = {
    $ref: "#/$defs/0",
    $defs: Object.fromEntries(
      range(41, (n) => [n, level(n < 40 ? { $ref: `#/$defs/${n + 1}` } : true)]),
    ),
  };
  for (const schema of [level({ $ref: "#" }), chained]) {
    const { module } = await build({ schema });
    const [wire] = counted(40, { z: 1 });
    const value = module.decodeRoot(wire);
    expect(value.next.next.z).toBe(1);
    expect(module.encodeRoot(value)).toEqual(wire);
  }
});

test("branches that all fit do not make a parser exponential either", async () => {
  const { module } = await build({
    schema: {
      anyOf: ["a", "b"].map((key) => ({
        type: "object",
        properties: { next: { $ref: "#" }, [key]: { type: "number" } },
      })),
    },
  });
  const value = module.decodeRoot(counted(40, { a: 1, b: 2 })[0]);
  expect(value.next.next).toMatchObject({ a: 1, b: 2 });
  expect(module.encodeRoot(counted(40, { a: 1, b: 2 })[0])).toEqual(value);
});

test.each([
  ["types", { type: "array", items: { $ref: "#" } }],
  [
    "alternatives",
    {
      anyOf: [
        { type: "array", items: { $ref: "#" } },
        { type: "array", items: { type: "string" } },
      ],
    },
  ],
  ["checks", { not: { type: "array", items: { $ref: "#/not" } } }],
  ["comparisons", { uniqueItems: true }],
])("very deep input is a MappingError in recursive %s", async (_, schema) => {
  const { refuses } = await build({ schema });
  refuses("[".repeat(100_000) + "]".repeat(100_000));
});
