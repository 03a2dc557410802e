// Whole API documents: the time to generate their components, and to compile the result.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { withFiles } from "../scripts/lib/with-files.js";
import { OURS } from "./contenders.js";
import { apiOfSize } from "./payloads.js";
import { CODEGEN } from "./processes.js";
import { alternate, printTable, runNode, type Cost } from "./timing.js";

const VERSIONS = [1, 2];
const ROUNDS = 5;
const TSC = path.resolve("node_modules/typescript/bin/tsc");
const TSC_FLAGS = "--ignoreConfig --noEmit --strict --target es2022 --lib es2022".split(" ");

/** Each document by a title, with its path. Without any that are given, one is made. */
function withDocuments(
  given: readonly string[],
  use: (documents: (readonly [title: string, file: string])[], folder: string) => void,
): Promise<void> {
  const titleOf = (file: string): string => path.resolve(file).split(path.sep).slice(-2).join("/");
  return withFiles({ "made.json": apiOfSize(1000) }, async (folder) =>
    use(
      given.length > 0
        ? given.map((file) => [titleOf(file), path.resolve(file)])
        : [["1,000 components", path.join(folder, "made.json")]],
      folder,
    ),
  );
}

const generating = (file: string, version: number): string[] => [
  CODEGEN,
  file,
  "--set",
  `version=${version}`,
];

/** `peer` is the command of openapi-typescript, which needs an older compiler than this project. */
export function benchDocuments(given: readonly string[], peer: string | undefined): Promise<void> {
  return withDocuments(given, (documents, folder) => {
    const rows = documents.map(([title, file]) => {
      const ours = VERSIONS.map((version) => generating(file, version));
      const theirs = peer === undefined ? [] : [[path.resolve(peer), file]];
      const seconds = alternate([...ours, ...theirs], folder, ROUNDS);
      const other = seconds[ours.length];
      const ratios = other ? seconds.slice(0, ours.length).map((own) => own / other) : [];
      return [title, ...seconds, ...ratios];
    });
    const head = VERSIONS.map((version) => `${OURS}, format ${version}`);
    if (peer !== undefined)
      head.push("openapi-typescript", ...VERSIONS.map((version) => `Ratio, format ${version}`));
    printTable("The components of an API, as a whole process: seconds", ["", ...head], rows);
  });
}

export function benchCompiler(given: readonly string[]): Promise<void> {
  return withDocuments(given, (documents, folder) => {
    const compile = (file: string): Cost => runNode([TSC, ...TSC_FLAGS, file], folder, true);
    writeFileSync(path.join(folder, "empty.ts"), "export {};\n");
    const empty = compile("empty.ts");
    const rows = documents.flatMap(([title, file], index) =>
      VERSIONS.map((version) => {
        const out = `api-${index}-${version}.ts`;
        runNode([...generating(file, version), "--out", out], folder);
        const lines = readFileSync(path.join(folder, out), "utf8").split("\n").length;
        const { seconds, mebibytes } = compile(out);
        const rate = ((seconds - empty.seconds) * 10_000) / lines;
        return [`${title}, format ${version}`, String(lines), seconds, mebibytes.toFixed(0), rate];
      }),
    );
    printTable(
      "tsc --strict on the module, one run each",
      ["", "Lines", "Seconds", "Peak MiB", "Seconds for 10,000 more lines"],
      [["an empty module", "1", empty.seconds, empty.mebibytes.toFixed(0), ""], ...rows],
    );
  });
}
