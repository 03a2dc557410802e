// Lets a command generate from inputs that it has changed in memory only, before it writes anything.

import { readDocument } from "../json/document.js";
import { sampleReader } from "../json/samples.js";
import type { Source } from "../json/source.js";
import { attempt, refuse } from "../model/diagnostic.js";
import { joinPath } from "../model/paths.js";
import { compareText } from "../model/text.js";
import { matchPlanned } from "./find-files.js";
import type { ProjectHost } from "./host.js";
import { libraries } from "./package-files.js";
import { canonicalPath } from "./paths.js";

/** A new or changed input. */
export interface EditedFile {
  readonly file: string;
  readonly text: string;
  /** For a new sample, the folder or glob that is to find it. */
  readonly pattern?: string | undefined;
}

export function withEdits(host: ProjectHost, edits: readonly EditedFile[]): ProjectHost {
  const texts = new Map(edits.map(({ file, text }) => [file, text]));
  const samples = edits.filter(({ pattern }) => pattern !== undefined).map(({ file }) => file);
  const open = (file: string): Source => {
    const text = texts.get(file);
    if (text === undefined) return host.open(file);
    const bytes = Buffer.from(text);
    return { file, size: bytes.length, chunks: [bytes] };
  };
  return {
    ...host,
    open,
    findFiles(folder, pattern) {
      const whole = canonicalPath(".", joinPath(folder, pattern));
      // Another type's glob may find a new sample too.
      const matched = new Set(samples.length > 0 ? matchPlanned(".", whole, samples) : []);
      const isFound = (edit: EditedFile): boolean =>
        edit.pattern !== undefined &&
        (edit.pattern === whole ||
          whole === "." ||
          edit.file.startsWith(`${whole}/`) ||
          matched.has(edit.file));
      const added = edits.filter(isFound).map(({ file }) => file);
      if (added.length === 0) return host.findFiles(folder, pattern);
      // The folder need not exist yet.
      return [...(attempt([], () => host.findFiles(folder, pattern)) ?? []), ...added].sort(
        compareText,
      );
    },
    readSamples: sampleReader(open, libraries),
    readDocument: (file) => readDocument(open(file), libraries),
  };
}

/** A sidecar's text as it is, with any byte-order mark and CRLF. */
export function editableText(host: ProjectHost, file: string): string {
  const bytes = Buffer.concat(Array.from(host.open(file).chunks, (chunk) => Buffer.from(chunk)));
  const text = bytes.toString();
  if (!Buffer.from(text).equals(bytes) || text.includes("\0"))
    refuse("This file is not UTF-8, and so cannot be edited. Save it as UTF-8.", { file });
  return text;
}
