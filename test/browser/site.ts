import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { buildPlayground } from "../../scripts/playground/build.js";
import { serve } from "../../scripts/playground/serve.js";

/** Builds and serves the playground once, for all the test files. */
export default async function ({ provide }) {
  const folder = mkdtempSync(path.join(tmpdir(), "mapper-codegen-"));
  await buildPlayground(folder);
  const { server, url } = await serve(folder, 0);
  provide("url", url);
  return () => {
    server.close();
    rmSync(folder, { recursive: true });
  };
}
