import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import path from "node:path";
import { cutChunks, MIB, type Source } from "../json/source.js";
import { cached } from "../model/collections.js";
import { refuse } from "../model/diagnostic.js";
import { onFile, refuseFile, STANDARD_INPUT } from "./paths.js";

export interface SourceOptions {
  /** The content of the file named `-`. */
  readonly stdin?: Uint8Array | undefined;
  /** Called as a file is read, in bytes. */
  readonly onProgress?: ((file: string, done: number, total: number) => void) | undefined;
}

const CHUNK_SIZE = MIB;
/** Enough for those who only look at the start of a file. */
const FIRST_CHUNK_SIZE = 65 * 1024;

/** Gives a function that opens files. A pipe can be read only once, so its bytes are kept. */
export function sourceOpener(root: string, options: SourceOptions): (file: string) => Source {
  const pipes = new Map<string, Uint8Array>();

  const inMemory = (file: string, bytes: Uint8Array): Source => ({
    file,
    size: bytes.length,
    chunks: cutChunks(bytes),
  });
  const open = (file: string): Source => {
    if (file === STANDARD_INPUT)
      return inMemory(
        file,
        options.stdin ?? refuse("There is no standard input here. Name a file."),
      );
    const absolute = path.resolve(root, file);
    const stats = statSync(absolute);
    if (stats.isFile()) return { file, size: stats.size, chunks: readChunks(absolute, stats.size) };
    const bytes = cached(pipes, absolute, () => readFileSync(absolute));
    return inMemory(file, bytes);
  };
  return (file) => {
    const source = onFile("read", file, () => open(file));
    return { ...source, chunks: reported(source, options) };
  };
}

function* reported(source: Source, { onProgress }: SourceOptions): Generator<Uint8Array, void> {
  let done = 0;
  try {
    for (const chunk of source.chunks) {
      done += chunk.length;
      onProgress?.(source.file, done, source.size);
      yield chunk;
    }
  } catch (error) {
    refuseFile(error, "read", source.file);
  }
}

function* readChunks(file: string, size: number): Generator<Uint8Array, void> {
  const descriptor = openSync(file, "r");
  try {
    const buffer = Buffer.allocUnsafe(Math.min(size, CHUNK_SIZE));
    for (let left = size; left > 0;) {
      const wanted = Math.min(left, left === size ? FIRST_CHUNK_SIZE : CHUNK_SIZE);
      const length = readSync(descriptor, buffer, 0, wanted, null);
      if (length === 0) return;
      left -= length;
      yield buffer.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}
