// Tells from their headers which files on the disk an earlier run wrote for a module.

import type { ModuleCode } from "../changes/module-source.js";
import { readHeader, spelledInHeader, type Header } from "../emit/header.js";
import { notice, type Diagnostic } from "../model/diagnostic.js";
import { fileNameOf, folderOf, joinPath } from "../model/paths.js";
import { findSidecars } from "../project/find-sidecars.js";
import { readOutput, readOutputsIn } from "../project/outputs.js";
import { canonicalPath, statOf } from "../project/paths.js";
import { INDEX_FILE_NAME, outputFolderOf, outputOf, type Config } from "../sidecar/read.js";

export interface EarlierFiles {
  /** The text of each file that the run must replace or remove, by its path. */
  readonly own: ReadonlyMap<string, string>;
  /** The files in its folder that were generated for another module. */
  readonly foreign: ReadonlySet<string>;
  /** What the change report compares with. */
  readonly code: ModuleCode | undefined;
  readonly notices: readonly Diagnostic[];
}

export function earlierFilesOf(config: Config): EarlierFiles {
  const entry = canonicalPath(".", outputOf(config));
  const isFolder = outputFolderOf(config) !== undefined;
  const isOwn = ownerTest(config);
  const { own, foreign, code } = filesAt(entry, isFolder, isOwn);

  // The other form of this `out`: `api.ts` for `api/`, and the reverse.
  const other = isFolder
    ? `${folderOf(entry)}.ts`
    : joinPath(entry.replace(/\.ts$/, ""), INDEX_FILE_NAME);
  const header = statOf(other)?.isFile() ? readHeader(readOutput(".", other) ?? "") : undefined;
  if (header?.isPart !== !isFolder || !isFromSidecarAlone(config, header))
    return { own, foreign, code, notices: [] };
  const message = isFolder
    ? "The module now stands in a folder, and this file is no longer generated. Change the imports of it, and delete it."
    : "The module now stands in one file, and the files here are no longer generated. Change the imports of them, and delete them.";
  return {
    own,
    foreign,
    code: code ?? filesAt(other, header.isPart, isOwn).code,
    notices: [notice(message, { file: isFolder ? other : `${folderOf(other)}/` })],
  };
}

function filesAt(
  entry: string,
  isFolder: boolean,
  isOwn: (header: Header) => boolean,
): Omit<EarlierFiles, "notices"> {
  const own = new Map<string, string>();
  const foreign = new Set<string>();
  const text = readOutput(".", entry) ?? "";
  const header = readHeader(text);
  const isIndex = header?.isPart === true && fileNameOf(entry) === INDEX_FILE_NAME;
  if (!isFolder && !isIndex) return { own, foreign, code: header && text };

  const parts = new Map<string, string>();
  const wholes: string[] = [];
  for (const [file, content] of readOutputsIn(".", folderOf(entry))) {
    const found = readHeader(content);
    if (!found) continue;
    if (!isOwn(found)) {
      foreign.add(file);
      continue;
    }
    own.set(file, content);
    if (found.isPart) parts.set(fileNameOf(file).normalize("NFC"), content);
    else wholes.push(content);
  }
  parts.delete(INDEX_FILE_NAME);
  return { own, foreign, code: isIndex ? { index: text, parts } : header ? text : wholes[0] };
}

/** A folder holds the parts of one module, so they are another's only while its sidecar exists. */
function ownerTest(config: Config): (header: Header) => boolean {
  let others: string[] | undefined;
  return (header) => {
    if (!header.isPart) return isFromSidecarAlone(config, header);
    if (header.sidecarName === nameOf(config.file)) return true;
    others ??= otherSidecarNames(config);
    return !others.some((name) => name === header.sidecarName);
  };
}

/** Whether a header names this sidecar, and could mean no other. */
function isFromSidecarAlone(config: Config, { sidecarName }: Header): boolean {
  if (sidecarName === undefined || sidecarName !== nameOf(config.file)) return false;
  return !otherSidecarNames(config).includes(sidecarName);
}

function otherSidecarNames({ file }: Config): string[] {
  return findSidecars(".").flatMap((other) => (other === file ? [] : (nameOf(other) ?? [])));
}

function nameOf(sidecar: string | undefined): string | undefined {
  return sidecar && spelledInHeader(fileNameOf(sidecar));
}
