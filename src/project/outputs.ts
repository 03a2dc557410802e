import * as fs from "node:fs";
import path from "node:path";
import { refuse } from "../model/diagnostic.js";
import { joinPath } from "../model/paths.js";
import { compareText } from "../model/text.js";
import { errorCode, onFile, refuseFile, statOf } from "./paths.js";
import { sleep } from "./sleep.js";
import { removeStaleTemporaries, temporaryName } from "./temporary-files.js";

/** The pauses between attempts to rename, in milliseconds. */
const RENAME_PAUSES = [10, 20, 40, 80, 160, 320, 640, 1280];

export interface OutputFile {
  readonly file: string;
  /** `undefined` for a file to remove. */
  readonly code: string | undefined;
}

interface Replacement extends OutputFile {
  /** Where the file really is, past any symbolic links. */
  readonly target: string;
}

/** An output's present text, without the CRLF or byte-order mark that a checkout may add. */
export function readOutput(root: string, file: string): string | undefined {
  const absolute = path.resolve(root, file);
  const stats = statOf(absolute);
  const kind = stats?.isDirectory() ? "folder" : "device";
  if (stats && !stats.isFile()) refuse(`This is a ${kind}. Name a file for the output.`, { file });
  try {
    return normalized(fs.readFileSync(absolute, "utf8"));
  } catch (error) {
    const isAbsent = ["ENOENT", "ENOTDIR"].includes(errorCode(error) ?? "");
    return isAbsent ? undefined : refuseFile(error, "read", file);
  }
}

/** The text of each `.ts` file directly in a folder, by its path. Links are left out. */
export function readOutputsIn(root: string, folder: string): Map<string, string> {
  const absolute = path.resolve(root, folder);
  if (!statOf(absolute)?.isDirectory()) return new Map();
  const files = onFile("read", folder, () => fs.readdirSync(absolute, { withFileTypes: true }))
    .filter((entry) => entry.isFile() && entry.name.endsWith(".ts"))
    .map(({ name }) => joinPath(folder, name))
    .sort(compareText);
  return new Map(files.map((file) => [file, readOutput(root, file) ?? ""]));
}

/** Whether the text from `readOutput` already is this code. */
export function isCurrent(present: string | undefined, code: string | undefined): boolean {
  return present === (code && normalized(code));
}

/** Writes or removes every output, or none. Gives the files that changed. */
export function writeOutputs(root: string, outputs: readonly OutputFile[]): string[] {
  const all = withTargets(root, outputs);
  const changes = all.filter(({ file, code }) => !isCurrent(readOutput(root, file), code));
  new Set(all.map(({ target }) => path.dirname(target))).forEach(removeStaleTemporaries);

  const undo: (() => void)[] = [];
  for (const step of [stage, replace]) {
    for (const change of changes) {
      try {
        step(change, undo);
      } catch (error) {
        undo.reverse().forEach(tryTo);
        refuseFile(error, "write", change.file);
      }
    }
  }
  for (const { target } of changes) tryTo(() => fs.unlinkSync(temporaryName(target, "old")));
  return changes.map(({ file }) => file);
}

/** Writes a file that must not exist yet. False if it does. */
export function createFile(root: string, file: string, text: string): boolean {
  const target = path.resolve(root, file);
  const undo: (() => void)[] = [];
  try {
    makeFolder(path.dirname(target), undo);
    const descriptor = fs.openSync(target, "wx");
    undo.push(() => fs.unlinkSync(target));
    try {
      fs.writeFileSync(descriptor, text);
    } finally {
      fs.closeSync(descriptor);
    }
    return true;
  } catch (error) {
    undo.reverse().forEach(tryTo);
    const isTaken = errorCode(error) === "EEXIST" && statOf(path.dirname(target))?.isDirectory();
    return isTaken ? false : refuseFile(error, "write", file);
  }
}

function withTargets(root: string, outputs: readonly OutputFile[]): Replacement[] {
  const targets = new Set<string>();
  return outputs.map(({ file, code }) => {
    const target = onFile("write", file, () => realTarget(path.resolve(root, file)));
    if (targets.has(target))
      refuse("Two outputs would be written to this one file. Give each its own out.", { file });
    targets.add(target);
    return { file, code, target };
  });
}

/** The real path of a file that need not exist, even at the end of a link. */
function realTarget(file: string): string {
  try {
    return fs.realpathSync(file);
  } catch (error) {
    if (errorCode(error) !== "ENOENT" || path.dirname(file) === file) throw error;
  }
  const folder = realTarget(path.dirname(file));
  const target = path.join(folder, path.basename(file));
  const isLink = fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? realTarget(path.resolve(folder, fs.readlinkSync(target))) : target;
}

/** Writes the new file and a backup beside the target, so that replacing and undoing only rename. */
function stage({ target, code }: Replacement, undo: (() => void)[]): void {
  if (code === undefined) return;
  makeFolder(path.dirname(target), undo);
  const fresh = temporaryName(target, "new");
  const backup = temporaryName(target, "old");
  undo.push(() => [fresh, backup].forEach((file) => fs.rmSync(file, { force: true })));
  fs.writeFileSync(fresh, code, { flag: "wx" });
  const stats = statOf(target);
  if (!stats) return;
  fs.chmodSync(fresh, stats.mode);
  try {
    fs.linkSync(target, backup);
  } catch {
    // Some file systems have no hard links.
    fs.copyFileSync(target, backup);
  }
}

function replace({ target, code }: Replacement, undo: (() => void)[]): void {
  if (code === undefined) {
    rename(target, temporaryName(target, "old"));
    undo.push(() => rename(temporaryName(target, "old"), target));
    return;
  }
  const existed = fs.existsSync(target);
  rename(temporaryName(target, "new"), target);
  undo.push(() => (existed ? rename(temporaryName(target, "old"), target) : fs.unlinkSync(target)));
}

/** Windows refuses while a file is open, as it briefly is in an editor, an indexer or a virus scanner. */
function rename(from: string, to: string): void {
  for (const pause of process.platform === "win32" ? RENAME_PAUSES : []) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!["EPERM", "EACCES", "EBUSY"].includes(errorCode(error) ?? "")) throw error;
      sleep(pause);
    }
  }
  fs.renameSync(from, to);
}

function makeFolder(folder: string, undo: (() => void)[]): void {
  if (statOf(folder) || path.dirname(folder) === folder) return;
  makeFolder(path.dirname(folder), undo);
  fs.mkdirSync(folder, { recursive: true });
  undo.push(() => fs.rmdirSync(folder));
}

function tryTo(tidy: () => void): void {
  try {
    tidy();
  } catch {
    // The other steps of tidying up must still run, and the first error is the one to report.
  }
}

export function normalized(text: string): string {
  return text.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
}
