import type * as Jsonc from "jsonc-parser";
import type * as Yaml from "yaml";

/** A file's bytes, wherever they come from. */
export interface Source {
  readonly file: string;
  /** In bytes. */
  readonly size: number;
  /** Cut anywhere. A chunk may be overwritten once the next is asked for. */
  readonly chunks: Iterable<Uint8Array>;
}

/** Parsers that clean JSON does not need, and that take longer to load than most files to read. */
export interface Parsers {
  jsonc(): typeof Jsonc;
  yaml(): typeof Yaml;
}

export const MIB = 1024 * 1024;
export const MAX_DEPTH = 500;
export const TOO_DEEP = `Values are nested more than ${MAX_DEPTH} levels deep, which is the limit. Cut the deep part short.`;
export const EMPTY =
  "The file is empty: it holds no value. Save its content again, or leave the file out.";
export const CUT_OFF =
  "The file ends in the middle of a value. It was cut off, or lacks a closing bracket or quote: download or save it again.";

/** Bytes that are already in memory, as the chunks of a `Source`. */
export function* cutChunks(bytes: Uint8Array): Generator<Uint8Array, void> {
  for (let at = 0; at < bytes.length; at += MIB) yield bytes.subarray(at, at + MIB);
}
