import path from "node:path";

export const CODEGEN = path.resolve("dist/cli.js");

/** A name, and the arguments for Node that go before the input's. */
export type Peer = readonly [name: string, args: readonly string[]];

/** quicktype's command is no dependency, as some of its own need a newer Node. */
export function quicktypePeers(command: string | undefined): Peer[] {
  const library: Peer = ["quicktype's library", [path.resolve("bench/run-quicktype.js")]];
  if (command === undefined) return [library];
  return [
    ["quicktype's command", [path.resolve(command), "--src-lang", "json", "--lang", "ts"]],
    library,
  ];
}
