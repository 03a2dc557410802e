// The `Host` for files in memory. It needs nothing of Node, and so runs in a browser.

import { readDocument } from "../json/document.js";
import { sampleReader } from "../json/samples.js";
import { cutChunks, type Source } from "../json/source.js";
import { refuse } from "../model/diagnostic.js";
import type { Host } from "../model/host.js";
import { joinPath } from "../model/paths.js";
import { findFiles } from "./find-files.js";
import { readMetaschema } from "./metaschemas.js";
import { parsers } from "./parsers.js";

/** The text or bytes of each file, by its path. */
export type MemoryFiles = Readonly<Record<string, string | Uint8Array>>;

export function createMemoryHost(files: MemoryFiles): Host {
  const contents = byNormalPath(files);
  const paths = [...contents.keys()];
  const open = (file: string): Source => {
    const content = contents.get(joinPath(".", file));
    if (content !== undefined) return sourceOf(file, content);
    const isFolder = paths.some((path) => path.startsWith(`${file}/`));
    const cause = isFolder ? "it is a folder. Name a file." : "it does not exist. Check the path.";
    return refuse(`Cannot read this file: ${cause}`, { file });
  };
  return {
    findFiles: (folder, pattern) => findFiles(paths, folder, pattern),
    readSamples: sampleReader(open, parsers),
    readDocument: (file) => readDocument(open(file), parsers),
    readMetaschema,
    readCompilerOptions: () => ({ forbidsDotAccess: false }),
    inspectExport: async ({ file, name }) =>
      refuse(
        `${file}#${name} is your own code, which a browser cannot check against your project. Use a built-in converter, or run the command.`,
      ),
  };
}

export function sourceOf(file: string, content: string | Uint8Array): Source {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return { file, size: bytes.length, chunks: cutChunks(bytes) };
}

function byNormalPath(files: MemoryFiles): Map<string, string | Uint8Array> {
  if (Object.prototype.toString.call(files) !== "[object Object]")
    refuse('"files" must be an object, as in { files: { "order.json": text } }.');
  const contents = new Map<string, string | Uint8Array>();
  for (const [path, content] of Object.entries(files)) {
    const file = joinPath(".", path);
    if (typeof content !== "string" && !(content instanceof Uint8Array))
      refuse("This file must be text or a Uint8Array. Pass a value to JSON.stringify.", { file });
    if (contents.has(file)) refuse('"files" has this path in two spellings. Keep one.', { file });
    contents.set(file, content);
  }
  return contents;
}
