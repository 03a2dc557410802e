import { openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { MIB, type Source } from "../json/source.js";
import { errorCode, refuseFile, STANDARD_INPUT } from "./paths.js";
import { sleep } from "./sleep.js";

/** Input up to this size is read as a file of its size would be. */
const LOOK_AHEAD = 8 * MIB;
const RETRY_MILLISECONDS = 5;

/** For inference, which reads its samples more than once. */
export function readStandardInput(): Uint8Array {
  return Buffer.concat([...readChunks()]);
}

/** For one pass in bounded memory. The size of a long input is not known, and counts as infinite. */
export function streamStandardInput(): Source {
  const rest = readChunks();
  const first: Uint8Array[] = [];
  let size = 0;
  for (let next = rest.next(); !next.done; next = rest.next()) {
    first.push(next.value);
    size += next.value.length;
    if (size > LOOK_AHEAD) break;
  }
  function* chunks(): Generator<Uint8Array, void> {
    yield* first;
    yield* rest;
  }
  return { file: STANDARD_INPUT, size: size > LOOK_AHEAD ? Infinity : size, chunks: chunks() };
}

function* readChunks(): Generator<Uint8Array, void> {
  const buffer = Buffer.allocUnsafe(MIB);
  for (let length = read(buffer); length > 0; length = read(buffer)) {
    yield Buffer.from(buffer.subarray(0, length));
  }
}

function read(buffer: Uint8Array): number {
  for (;;) {
    try {
      return readSync(0, buffer);
    } catch (error) {
      // Windows ends a pipe with an error.
      if (errorCode(error) === "EOF") return 0;
      if (errorCode(error) !== "EAGAIN") refuseFile(error, "read", STANDARD_INPUT);
      // A non-blocking pipe has nothing yet.
      sleep(RETRY_MILLISECONDS);
    }
  }
}

/**
 * For several passes in bounded memory. The copy is deleted at once, and read through its open
 * descriptor, so that no payload stays on the disk if the run is killed.
 */
export function spoolStandardInput(): () => Source {
  const file = path.join(tmpdir(), `codegen-${crypto.randomUUID()}`);
  const descriptor = openSync(file, "wx+", 0o600);
  unlinkSync(file);
  let size = 0;
  for (const chunk of readChunks()) {
    writeFileSync(descriptor, chunk);
    size += chunk.length;
  }
  function* chunks(): Generator<Uint8Array, void> {
    const buffer = Buffer.allocUnsafe(MIB);
    for (let at = 0; at < size; at += MIB)
      yield buffer.subarray(0, readSync(descriptor, buffer, 0, MIB, at));
  }
  return () => ({ file: STANDARD_INPUT, size, chunks: chunks() });
}
