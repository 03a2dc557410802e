// The other end of thread.ts: for each command line, it answers with the exit code and the output.

import process from "node:process";
import { pathToFileURL } from "node:url";
import { workerData } from "node:worker_threads";

const { cli, port, finished } = workerData;

let output = { stdout: "", stderr: "" };
for (const channel of ["stdout", "stderr"]) {
  process[channel].write = (text, done) => {
    output[channel] += text;
    done?.();
    return true;
  };
}

// Importing the command runs it once, with --version, and it then asks to exit.
process.exit = () => undefined;
const { main } = await import(pathToFileURL(cli).href);

port.on("message", async (words) => {
  output = { stdout: "", stderr: "" };
  const listeners = process.listenerCount("exit");
  await main(words);
  // The command removes its temporary files at exit.
  for (const listener of process.rawListeners("exit").slice(listeners)) listener();
  port.postMessage({ status: process.exitCode, signal: null, ...output });
  Atomics.store(finished, 0, 1);
  Atomics.notify(finished, 0);
});
