import { copyFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build, type BuildOptions } from "esbuild";
import { licencesOf } from "../lib/licences.js";
import { readExamples } from "./examples.js";

/** Writes the static files of the playground. */
export async function buildPlayground(folder: string): Promise<void> {
  const common = {
    bundle: true,
    minify: true,
    metafile: true,
    target: "es2022",
    outdir: folder,
    logLevel: "warning",
  } satisfies BuildOptions;
  const results = await Promise.all([
    build({
      ...common,
      entryPoints: [
        { in: "playground/main.ts", out: "page" },
        { in: "playground/styles/page.css", out: "page" },
      ],
      format: "esm",
      define: { EXAMPLES: JSON.stringify(readExamples()) },
    }),
    build({ ...common, entryPoints: { worker: "playground/worker/main.ts" }, format: "iife" }),
  ]);
  for (const name of ["index.html", "icon.svg"])
    copyFileSync(`playground/${name}`, path.join(folder, name));
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync(path.join(folder, "third-party-licences.md"), licencesOf(inputs));
}
