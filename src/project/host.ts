// All access to the user's files. `createHost` gives the other folders what they read through the
// `Host` interface, and records it for watch mode. `outputs.ts` writes the results.
//
//   createHost("/app").findFiles("samples", "order-*.json")
//   -> ["samples/order-1.json", "samples/order-2.json"]

import path from "node:path";
import { readDocument } from "../json/document.js";
import { sampleReader } from "../json/samples.js";
import type { Source } from "../json/source.js";
import type { Document, Host } from "../model/host.js";
import { findFiles } from "./find-files.js";
import { exportInspector } from "./inspect-export.js";
import { sourceOpener, type SourceOptions } from "./open-source.js";
import { libraries, readMetaschema } from "./package-files.js";
import { relativePath, STANDARD_INPUT } from "./paths.js";
import { tsconfigFinder } from "./tsconfig.js";

export interface Search {
  readonly folder: string;
  readonly pattern: string;
  /** Empty if the search failed. */
  readonly found: readonly string[];
}

/** What a run depended on, whether or not it was there. Paths are as the host takes them. */
export interface Touched {
  readonly files: ReadonlySet<string>;
  readonly searches: readonly Search[];
}

export interface ProjectHost extends Host {
  readonly touched: Touched;
  /** A file's bytes. */
  open(file: string): Source;
}

/** The file system below `root`, for one run: it does not notice changes to what it has read. */
export function createHost(root: string, options: SourceOptions = {}): ProjectHost {
  const base = path.resolve(root);
  const files = new Set<string>();
  const searches: Search[] = [];
  // The command reads a YAML input to tell what it is, just before the generator does.
  let lastDocument: Document | undefined;
  const openSource = sourceOpener(base, options);
  const open = (file: string): Source => {
    if (file !== STANDARD_INPUT) files.add(file);
    return openSource(file);
  };
  const findTsconfig = tsconfigFinder(base, (file) => files.add(relativePath(base, file)));
  return {
    touched: { files, searches },
    open,
    findFiles(folder, pattern) {
      let found: readonly string[] = [];
      try {
        return (found = findFiles(base, folder, pattern));
      } finally {
        if (pattern !== STANDARD_INPUT) searches.push({ folder, pattern, found });
      }
    },
    readSamples: sampleReader(open, libraries),
    readDocument(file) {
      if (lastDocument?.file !== file) lastDocument = readDocument(open(file), libraries);
      return lastDocument;
    },
    readMetaschema,
    readCompilerOptions(file) {
      const tsconfig = findTsconfig(path.resolve(base, file));
      const forbidsDotAccess = tsconfig?.options.noPropertyAccessFromIndexSignature === true;
      const { plugins, moduleResolution = "" } = tsconfig?.options ?? {};
      const hasPlugin = Array.isArray(plugins) && plugins.some((plugin) => plugin?.name === "next");
      const isNext = hasPlugin && !/^node(16|next)$/i.test(moduleResolution);
      return { forbidsDotAccess, isNext, fault: tsconfig?.fault };
    },
    inspectExport: exportInspector(base, (file) => files.add(file), findTsconfig),
  };
}
