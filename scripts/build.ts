import { chmodSync, existsSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { sidecarJsonSchema } from "../src/sidecar/sidecar-spec.js";

rmSync("dist", { recursive: true, force: true });

// A few files load much faster than a few hundred.
await build({
  entryPoints: {
    index: "src/index.ts",
    ...(existsSync("src/cli/main.ts") && { cli: "src/cli/main.ts" }),
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  packages: "external",
  logLevel: "warning",
});
if (existsSync("dist/cli.js")) chmodSync("dist/cli.js", 0o755);
writeFileSync("dist/sidecar.schema.json", `${JSON.stringify(sidecarJsonSchema(), null, 2)}\n`);
