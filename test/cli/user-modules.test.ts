import { mkdirSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { project, sidecar } from "./run.js";

/** The converter refuses every value with the text of `said`, which shows how its module ran. */
function withConverter(code, files) {
  return project({
    "order.codegen.yaml": sidecar("Order", "rules: { Order.id: { convert: ./src/id.ts#id } }"),
    "order-1.json": { id: 1 },
    "src/id.ts": `${code}
      export const id = {
        decode(json: unknown): number { throw new Error(said); },
        encode: (value: number): unknown => value,
      };`,
    ...files,
  });
}

test("each module is compiled with the options of the project that includes it", () => {
  const { fails } = withConverter(
    `import { word } from "@/word";
    const keys: unknown[] = [];
    const noted = (target: object, key: string) => void keys.push(key);
    class Money { @noted amount?: number }
    const said = [word, ...keys, Object.keys(new Money()).length].join();`,
    {
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": {
        include: ["src"],
        references: [{ path: "lib" }],
        compilerOptions: {
          target: "es2020",
          experimentalDecorators: true,
          paths: { "@/*": ["./lib/*"] },
        },
      },
      "lib/tsconfig.json": { compilerOptions: { paths: { "~/*": ["./inner/*"] } } },
      "lib/word.ts": 'export { word } from "~/word";',
      "lib/inner/word.ts": 'export const word = "inner";',
    },
  );
  expect(fails(1, "verify order-1.json").stdout).toContain("inner,amount,0");
});

test("a module runs as it would in its own place, and leaves no file", () => {
  const { fails, root } = withConverter(
    `import { readFileSync } from "node:fs";
    import { esm } from "only-import";
    import data from "./data.json" with { type: "json" };
    import { cycle } from "./cycle.js";
    export function back() { return "cycle"; }
    const { late } = await import("./late.js");
    const { default: old } = await import("./old" + ".cjs");
    const text = readFileSync(new URL("text.txt", import.meta.url), "utf8");
    const said = [esm, data.word, cycle(), late, old, text].join();`,
    {
      "node_modules/only-import/package.json": { exports: { import: "./index.mjs" } },
      "node_modules/only-import/index.mjs": 'export const esm = "esm";',
      "src/data.json": { word: "json" },
      "src/cycle.ts": 'import { back } from "./id.js"; export const cycle = () => back();',
      "src/late.ts": 'export const late: string = "late";',
      "src/old.cjs": 'module.exports = "cjs";',
      "src/text.txt": "text",
    },
  );
  mkdirSync(`${root}/tmp`);
  const { stdout } = fails(1, "verify order-1.json", { env: { TMPDIR: `${root}/tmp` } });
  expect(stdout).toContain("esm,json,cycle,late,cjs,text");
  expect(readdirSync(`${root}/tmp`)).toEqual([]);
});

test("a missing package is reported for the user's own file", () => {
  const { fails } = withConverter('import { said } from "not-installed";');
  expect(fails(2, "verify order-1.json").stderr).toMatch(
    /'not-installed' imported from \S*src.id\.ts/,
  );
});
