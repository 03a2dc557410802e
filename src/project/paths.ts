import { type Stats, statSync } from "node:fs";
import path from "node:path";
import { refuse } from "../model/diagnostic.js";
import { namesFolder, STANDARD_INPUT } from "../model/paths.js";
import { compareText } from "../model/text.js";

export { STANDARD_INPUT };

/** From a folder, with forward slashes, as messages and generated code spell paths. */
export function relativePath(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, "/");
}

/** A relative path that starts with `./` or `../`, or `undefined` across Windows drives and shares. */
export function importPath(folder: string, file: string): string | undefined {
  const relative = relativePath(folder, file);
  if (path.isAbsolute(relative)) return undefined;
  return relative.startsWith("../") ? relative : `./${relative}`;
}

/** `undefined` on any failure, not only for a missing file. */
export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

const NO_PERMISSION = "permission is denied. Check its permissions and those of its folder.";
const FILE_IN_PATH = "a part of its path is a file, not a folder. Check the path.";
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "it does not exist. Check the path.",
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EISDIR: "it is a folder. Name a file.",
  ENOTDIR: FILE_IN_PATH,
  EEXIST: FILE_IN_PATH,
  ENOSPC: "the disk is full. Free some space.",
  EROFS: "the file system is read-only. Choose another place.",
  EBUSY: "another program holds it. Close it there.",
  ELOOP: "its symbolic links form a cycle. Mend the link.",
};

/** Reports a failure of the file system as bad input. Any other error is a bug, and passes. */
export function refuseFile(error: unknown, action: "read" | "write", file: string): never {
  const code = errorCode(error);
  if (code === undefined) throw error;
  const cause = CAUSES[code] ?? `the system answers ${code}. Check the path.`;
  const mayBeOpen = process.platform === "win32" && cause === NO_PERMISSION;
  const hint = mayBeOpen ? " If another program has it open, close it there." : "";
  return refuse(`Cannot ${action} this file: ${cause}${hint}`, { file });
}

export function onFile<T>(action: "read" | "write", file: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    return refuseFile(error, action, file);
  }
}

/** Normalizes a path that the user typed: relative to `root`, with forward slashes. */
export function canonicalPath(root: string, typed: string): string {
  if (typed === STANDARD_INPUT) return typed;
  const literal = path.resolve(root, typed);
  const file = statOf(literal) ? literal : path.resolve(root, typed.replaceAll("\\", "/"));
  return relativePath(root, file) || ".";
}

/** Like `canonicalPath`, but keeps the closing slash of a folder. */
export function canonicalOut(root: string, typed: string): string {
  return canonicalPath(root, typed) + (namesFolder(typed) ? "/" : "");
}

export function exists(root: string, file: string): boolean {
  return statOf(path.resolve(root, file)) !== undefined;
}

/** Whether `others` includes this file, even through a link or in another letter case. */
export function isAmong(root: string, file: string, others: Iterable<string>): boolean {
  const identity = (each: string): string | undefined => {
    const absolute = path.resolve(root, each);
    const stats = statOf(absolute) && statSync(absolute, { bigint: true });
    return stats && `${stats.dev} ${stats.ino}`;
  };
  const wanted = identity(file);
  return wanted !== undefined && [...others].some((other) => identity(other) === wanted);
}

export function foldersAbove(file: string): string[] {
  const folder = path.dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}

export function sortedFrom(root: string, files: readonly string[]): string[] {
  return files.map((file) => relativePath(root, file)).sort(compareText);
}
