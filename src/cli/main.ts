#!/usr/bin/env node
// The `codegen` command. It parses the command line, runs one of `commands/`, and prints the
// `Outcome` that the command returns, as text or as JSON.
//
//   codegen order.json --out order.ts
//   -> { exitCode: 0, outputs: [{ file: "order.ts", status: "written" }] }
//   -> Wrote order.ts

import { parseArguments } from "./arguments.js";
import { failure } from "./outcome.js";
import { Printer } from "./printer.js";
import { flush } from "./terminal.js";

/** Sets `process.exitCode`. Exported so that tests can run many commands in one process. */
export async function main(words: readonly string[]): Promise<void> {
  const printer = new Printer(words);
  try {
    const run = await parseArguments(words);
    printer.print(await run(printer));
  } catch (error) {
    printer.print(failure(error));
  }
  await flush();
}

await main(process.argv.slice(2));
// A converter or a Prettier plugin of the user's may have left a timer running.
process.exit();
