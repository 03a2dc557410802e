import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import path from "node:path";
import { withFiles } from "../scripts/lib/with-files.js";
import { event } from "./payloads.js";
import { CODEGEN, type Peer } from "./processes.js";
import { printTable, runNode } from "./timing.js";

function writeEvents(file: string, megabytes: number, form: "array" | "lines"): void {
  const handle = openSync(file, "w");
  const separator = form === "array" ? "," : "\n";
  let size = writeSync(handle, form === "array" ? "[" : "");
  for (let n = 0; size < megabytes * 1e6; n += 1000) {
    const batch = Array.from({ length: 1000 }, (_, at) => JSON.stringify(event(n + at)));
    size += writeSync(handle, (n > 0 ? separator : "") + batch.join(separator));
  }
  writeSync(handle, form === "array" ? "]" : "\n");
  closeSync(handle);
}

function writeFolder(folder: string, count: number): void {
  mkdirSync(folder);
  for (let n = 0; n < count; n++)
    writeFileSync(path.join(folder, `${n}.json`), JSON.stringify(event(n)));
}

function mapText(count: number): string {
  const entry = (n: number): string =>
    `"user_${1000 + n}":{"score":${n},"created_at":"2031-03-09T08:00:00Z"}`;
  return `{${Array.from({ length: count }, (_, n) => entry(n)).join()}}`;
}

type Input = readonly [title: string, write: (file: string) => void, withPeer?: boolean];

const MANY_SAMPLES: readonly Input[] = [
  ["an array of 100 MB", (file) => writeEvents(file, 100, "array"), true],
  ["an array of 1 GB", (file) => writeEvents(file, 1000, "array")],
  ["100 MB of JSON Lines", (file) => writeEvents(file, 100, "lines")],
  ["1 GB of JSON Lines", (file) => writeEvents(file, 1000, "lines")],
  ["5,000 files", (folder) => writeFolder(folder, 5000)],
  ["50,000 files", (folder) => writeFolder(folder, 50_000)],
];

const MAPS: readonly Input[] = [
  ["a map of 100,000 keys", (file) => writeFileSync(file, mapText(100_000))],
  ["a map of 1,000,000 keys", (file) => writeFileSync(file, mapText(1_000_000))],
  ["that map under a key", (file) => writeFileSync(file, `{"users":${mapText(1_000_000)}}`)],
];

export const benchScale = (peers: readonly Peer[]): Promise<void> => measure(MANY_SAMPLES, peers);
export const benchMaps = (): Promise<void> => measure(MAPS, []);

function measure(inputs: readonly Input[], peers: readonly Peer[]): Promise<void> {
  return withFiles({}, async (folder) => {
    const input = path.join(folder, "input");
    const rows = inputs.flatMap(([title, write, withPeer]) => {
      write(input);
      const costs = [
        [
          title,
          runNode(
            [CODEGEN, "input", "--from", "samples", "--name", "Root", "--out", "out.ts", "--quiet"],
            folder,
            true,
          ),
        ] as const,
      ];
      if (!readFileSync(path.join(folder, "out.ts"), "utf8").includes("createdAt: Date"))
        throw new Error(`Wrong types for ${title}`);
      for (const [peer, args] of withPeer ? peers : [])
        costs.push([`${title}, ${peer}`, runNode([...args, "input"], folder, true)]);
      for (const used of [input, path.join(folder, "out.ts")]) rmSync(used, { recursive: true });
      return costs.map(([name, { seconds, mebibytes }]) => [name, seconds, mebibytes.toFixed(0)]);
    });
    printTable("Large inputs, one run each", ["", "Seconds", "Peak MiB"], rows);
  });
}
