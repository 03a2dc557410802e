// Runs the built command in one thread that all tests share, because starting Node and loading the
// compiler cost far more than most commands. The caller blocks, as it would in `spawnSync`.

import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

const TIMEOUT = 100_000;

let thread;

function startThread(cli) {
  const { port1, port2 } = new MessageChannel();
  const finished = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL("thread-worker.js", import.meta.url), {
    argv: ["--version"],
    execArgv: [],
    workerData: { cli, port: port2, finished },
    transferList: [port2],
  });
  worker.unref();
  return { worker, port: port1, finished };
}

export function runInThread(cli, words, cwd) {
  const { worker, port, finished } = (thread ??= startThread(cli));
  const home = process.cwd();
  // All threads of a process have one working folder.
  process.chdir(cwd);
  try {
    Atomics.store(finished, 0, 0);
    port.postMessage(words);
    if (Atomics.wait(finished, 0, 0, TIMEOUT) === "timed-out") {
      thread = undefined;
      void worker.terminate();
      throw new Error(`codegen ${words.join(" ")} did not finish`);
    }
    return receiveMessageOnPort(port).message;
  } finally {
    process.chdir(home);
  }
}
