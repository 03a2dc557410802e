import { readFileSync } from "node:fs";
import path from "node:path";
import { withFiles } from "../scripts/lib/with-files.js";
import { OURS } from "./contenders.js";
import { event, payloadsOf, schemaOfSize } from "./payloads.js";
import { CODEGEN, type Peer } from "./processes.js";
import { alternate, printTable, runNode } from "./timing.js";

const JSON2TS = path.resolve("node_modules/json-schema-to-typescript/dist/src/cli.js");

const SAMPLES = [
  "payloads/samples/spotify-album.json",
  "bench/twitter.json",
  "bench/citm_catalog.json",
];

export async function benchGenerator(
  corpus: string | undefined,
  peers: readonly Peer[],
): Promise<void> {
  const read = (file: string): string => readFileSync(path.join(corpus ?? "", file), "utf8");
  const samples =
    corpus === undefined
      ? [...payloadsOf(undefined)].map(([name, text]) => [`${name}.json`, text] as const)
      : SAMPLES.map((file) => [path.basename(file), read(file)] as const);
  const schemas = {
    "schema.json":
      corpus === undefined ? schemaOfSize(300) : read("schemastore/cloudify/schema.json"),
    "500.json": schemaOfSize(500),
    "5000.json": schemaOfSize(5000),
  };
  const sidecars = Array.from({ length: 100 }, (_, n) => [
    [`many/${n}/api.codegen.yaml`, "out: api.ts\ntypes:\n  Feed:\n    samples: [feed.json]\n"],
    [`many/${n}/feed.json`, [n, n + 1, n + 2, n + 4].map(event)],
  ]);

  await withFiles(
    { ...Object.fromEntries([...samples, ...sidecars.flat()]), ...schemas },
    async (folder) => {
      const versus = (
        title: string,
        peer: string,
        ours: string[],
        theirs: string[],
      ): (string | number)[] => {
        const [own = NaN, other = NaN] = alternate([ours, theirs], folder);
        return [title, own, `${peer} ${other.toFixed(2)}`, own / other];
      };
      const fromSchema = (file: string): string[] => [
        CODEGEN,
        file,
        "--from",
        "schema",
        "--name",
        "Root",
      ];
      runNode([CODEGEN], folder);
      printTable(
        "The generator as a whole process: seconds",
        ["", OURS, "Beside", "Ratio"],
        [
          ...samples.flatMap(([file]) =>
            peers.map(([peer, command]) =>
              versus(file, peer, [CODEGEN, file, "--name", "Root"], [...command, file]),
            ),
          ),
          versus(
            corpus === undefined ? "a schema of 300 definitions" : "the cloudify schema",
            "json-schema-to-typescript",
            fromSchema("schema.json"),
            [JSON2TS, "schema.json"],
          ),
          versus(
            "a schema of 5,000 definitions",
            "one of 500",
            fromSchema("5000.json"),
            fromSchema("500.json"),
          ),
          versus(
            "--check of 100 sidecars",
            "one sidecar",
            [CODEGEN, "--check"],
            [CODEGEN, "--check", "many/0/api.codegen.yaml"],
          ),
          versus("--version", "bare Node", [CODEGEN, "--version"], ["-e", ""]),
        ],
      );
    },
  );
}
