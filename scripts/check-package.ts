// Packs the tarball, installs it in an empty folder, and runs it under each supported line of Node.
import assert from "node:assert/strict";
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { withFiles } from "./lib/with-files.js";

/** Versions of the npm package `node`. The first is the oldest that `engines` admits. */
const NODE_VERSIONS = ["20.19.0", "22", "24"];

const PROJECT = {
  "package.json": { private: true, type: "module" },
  "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
  "tsconfig.app.json": {
    include: ["src"],
    compilerOptions: { paths: { "@/*": ["./src/*"] } },
  },
  "order-1.json": '{ "id": 1, "price": "2 EUR" } // a comment',
  "bad.json": { id: 1, price: "2 GBP" },
  "order.codegen.yaml": `out: src/order.ts
types: { Order: { samples: [order-*.json] } }
rules: { Order.price: { convert: ./src/money.ts#money } }`,
  "src/currency.ts": 'export enum Currency { Euro = "EUR" }',
  "src/money.ts": `import { Currency } from "@/currency";
export const money = {
  decode(json: unknown): number {
    if (!String(json).endsWith(Currency.Euro)) throw new Error("not in euros");
    return parseFloat(String(json));
  },
  encode: (value: number): unknown => value + " " + Currency.Euro,
};`,
  "form.json": {
    $schema: "http://json-schema.org/draft-07/schema#",
    type: "object",
    properties: { rule: { $ref: "http://json-schema.org/draft-07/schema#" } },
  },
  "api.yaml": "openapi: 3.1.0\ncomponents: { schemas: { Pet: { type: string } } }",
  "library.js": `import { generate } from "mapper-codegen";
console.log((await generate({ types: { Order: { samples: "order-1.json" } } })).code);`,
  "in-memory.js": `import { generate } from "mapper-codegen/browser";
const files = { "a.json": '{ "id": 1 }' };
console.log((await generate({ types: { Order: { samples: "*.json" } } }, { files })).code);`,
};

const { version } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };
const CLI = "node_modules/mapper-codegen/dist/cli.js";

/** Node's arguments, the exit code, and a part of the output. */
const RUNS: readonly (readonly [string, number, string])[] = [
  [`${CLI} --version`, 0, version],
  [`${CLI} --help`, 0, "codegen init"],
  [`${CLI} order-1.json`, 0, "function parseOrder("],
  [`${CLI} form.json`, 0, "function parseForm("],
  [`${CLI} api.yaml`, 0, "function parsePet("],
  [`${CLI} order-1.json --out src/order.ts --json`, 0, '"written"'],
  [`${CLI} --check`, 1, "+import { money }"],
  [`${CLI} --json`, 0, "string -> number"],
  [`${CLI} verify order-1.json --json`, 0, '"refused":0'],
  [`${CLI} verify bad.json`, 1, "not in euros"],
  [`${CLI} export --to schema`, 0, '"$schema"'],
  [`${CLI} export --to wire-types`, 0, "interface Order"],
  [`${CLI} export --to go`, 0, "type Order struct"],
  ["library.js", 0, "function parseOrder("],
  ["in-memory.js", 0, "function parseOrder("],
];

function npm(words: string, cwd: string): void {
  execSync(`npm ${words} --no-audit --no-fund --loglevel error`, { cwd, stdio: ["ignore", 2, 2] });
}

function checkUnder(node: string, cwd: string): void {
  for (const [words, exitCode, part] of RUNS) {
    const { status, stdout, stderr } = spawnSync(node, words.split(" "), { cwd, encoding: "utf8" });
    assert.equal(status, exitCode, `node ${words} ended with ${status}\n${stderr}`);
    assert.ok(stdout.includes(part), `node ${words} did not print ${part}\n${stdout}`);
    assert.doesNotMatch(stderr, /^\(node:\d+\)/m, `node ${words} gave a warning\n${stderr}`);
  }
}

await withFiles(PROJECT, async (project) => {
  npm(`pack --pack-destination "${project}"`, ".");
  const tarball = readdirSync(project).find((name) => name.endsWith(".tgz"));
  npm(`install ./${tarball}`, project);
  for (const wanted of NODE_VERSIONS) {
    await withFiles({ "package.json": { private: true } }, async (folder) => {
      npm(`install node@${wanted}`, folder);
      const node = path.join(folder, "node_modules/node/bin/node");
      const found = execFileSync(node, ["--version"], { encoding: "utf8" }).trim();
      assert.ok(found.startsWith(`v${wanted}`), `Node ${wanted} was installed as ${found}`);
      checkUnder(node, project);
      console.log(`Node ${found}: ${RUNS.length} runs passed`);
    });
  }
});
