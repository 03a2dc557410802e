import path from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { withFiles } from "../scripts/lib/with-files.js";
import { generateFrom, OURS, quicktypeCode, schemaFor, WITHOUT_CONVERSIONS } from "./contenders.js";
import { event, payloadsOf } from "./payloads.js";
import { printTable } from "./timing.js";

/** Bytes, minified and gzipped, of a bundle that exports one thing from a module. */
function sizeOf(module: string, entry: string): Promise<string> {
  return withFiles({ "module.ts": module, "entry.ts": entry }, async (folder) => {
    const { outputFiles } = await build({
      entryPoints: [path.join(folder, "entry.ts")],
      nodePaths: ["node_modules"],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    return String(gzipSync(outputFiles[0]?.contents ?? "").length);
  });
}

export async function benchBundles(corpus: string | undefined): Promise<void> {
  const [[name, large] = ["", ""]] = payloadsOf(corpus);
  const rows = [];
  for (const [title, payload] of [
    ["a small type", JSON.stringify(event(0))],
    [name, large],
  ] as const) {
    const schema = await schemaFor(payload);
    rows.push([
      title,
      await sizeOf(
        (await generateFrom("schema", schema, WITHOUT_CONVERSIONS)).code,
        'export { parseRoot } from "./module";',
      ),
      await sizeOf(
        await quicktypeCode(schema),
        'import { Convert } from "./module"; export const parse = Convert.toRoot;',
      ),
      await sizeOf(
        await quicktypeCode(schema, "typescript-zod"),
        'import { RootSchema } from "./module"; export const parse = (text) => RootSchema.parse(JSON.parse(text));',
      ),
    ]);
  }
  printTable(
    "A bundle with one parse function: bytes, minified and gzipped",
    ["", OURS, "quicktype", "zod"],
    rows,
  );
}
