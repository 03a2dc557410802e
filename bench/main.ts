import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { benchBundles } from "./bundles.js";
import { benchClosed } from "./closed.js";
import { benchCompiler, benchDocuments } from "./documents.js";
import { benchGenerator } from "./generator.js";
import { benchMappers, benchTolerance } from "./mappers.js";
import { quicktypePeers } from "./processes.js";
import { benchMaps, benchScale } from "./scale.js";

const { values, positionals } = parseArgs({
  options: {
    only: { type: "string" },
    alone: { type: "boolean" },
    quicktype: { type: "string" },
    document: { type: "string", multiple: true, default: [] },
    "openapi-typescript": { type: "string" },
  },
  allowPositionals: true,
});
const [corpus] = positionals;
const peers = quicktypePeers(values.quicktype);

const PARTS = {
  mappers: () => benchMappers(corpus, !values.alone),
  closed: () => benchClosed(corpus),
  tolerance: () => benchTolerance(corpus),
  bundles: () => benchBundles(corpus),
  generator: () => benchGenerator(corpus, peers),
  documents: () => benchDocuments(values.document, values["openapi-typescript"]),
  tsc: () => benchCompiler(values.document),
  scale: () => benchScale(peers),
  maps: benchMaps,
};

if (
  (corpus !== undefined && !existsSync(corpus)) ||
  (values.only !== undefined && !(values.only in PARTS))
) {
  console.error(
    `Usage: npm run bench -- [CORPUS] [--only ${Object.keys(PARTS).join("|")}] [--alone] [--quicktype COMMAND] [--document FILE]... [--openapi-typescript COMMAND]`,
  );
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const [name, part] of Object.entries(PARTS)) if ((values.only ?? name) === name) await part();
