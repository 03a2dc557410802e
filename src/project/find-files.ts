import { readdirSync, type Dirent } from "node:fs";
import path from "node:path";
import type { GlobOptions } from "tinyglobby";
import { distinctBy } from "../model/collections.js";
import { refuse } from "../model/diagnostic.js";
import {
  describeNoMatch,
  GLOB,
  IGNORED_BY_GLOBS,
  SAMPLE_FILE,
  SIDECAR_NAME,
  withAnyCaseExtension,
} from "../model/file-patterns.js";
import { compareText } from "../model/text.js";
import { libraries } from "./package-files.js";
import { refuseFile, relativePath, sortedFrom, STANDARD_INPUT, statOf } from "./paths.js";
import { walkFiles } from "./walk.js";

/** A pattern's leading part that exists as it is spelled, and the segments after it. */
export interface Anchored {
  readonly base: string;
  readonly rest: readonly string[];
}

/** Splits off the part that exists, so that brackets in real file names are not read as a glob. */
export function anchorPattern(folder: string, pattern: string): Anchored {
  const literal = path.resolve(folder, pattern);
  if (statOf(literal)) return { base: literal, rest: [] };
  let base = path.resolve(folder, pattern.replaceAll("\\", "/"));
  const rest: string[] = [];
  while (!statOf(base) && base !== path.dirname(base)) {
    rest.unshift(path.basename(base));
    base = path.dirname(base);
  }
  return { base, rest };
}

/** The files that a name, folder or glob stands for, relative to `root` and sorted; never none. */
export function findFiles(root: string, folder: string, pattern: string): string[] {
  if (pattern === STANDARD_INPUT) return [STANDARD_INPUT];
  const from = path.resolve(root, folder);
  const anchored = anchorPattern(from, pattern);
  const files = matchFiles(root, anchored);
  if (files.length === 0) {
    const { base, rest } = anchored;
    const spell = (name: string): string => relativePath(from, path.join(base, name));
    refuse(describeNoMatch(pattern, rest, namesIn(base), spell));
  }
  return sortedFrom(root, files);
}

/** Of files that need not exist yet, those that a glob would find. All are relative to `root`. */
export function matchPlanned(root: string, glob: string, files: readonly string[]): string[] {
  const { base, rest } = anchorPattern(path.resolve(root), glob);
  const readFolder = (folder: string): Partial<Dirent>[] => {
    const paths = files.map((file) =>
      path.relative(folder, path.resolve(root, file)).split(path.sep),
    );
    return distinctBy(paths, ([name]) => name)
      .filter(([name]) => name !== "..")
      .map(([name = "", ...below]) => ({
        name,
        isFile: () => below.length === 0,
        isDirectory: () => below.length > 0,
        isSymbolicLink: () => false,
      }));
  };
  const fs = { readdirSync: readFolder as unknown as typeof readdirSync };
  return sortedFrom(root, matchGlob(base, rest.join("/"), { fs }));
}

/** The folder that a name, folder or glob starts in, relative to `root`. */
export function folderOfPattern(root: string, pattern: string): string {
  const { base } = anchorPattern(path.resolve(root), pattern);
  return relativePath(root, statOf(base)?.isDirectory() ? base : path.dirname(base)) || ".";
}

/** Expands a glob of sidecars, which Windows shells leave unexpanded. */
export function matchSidecars(root: string, pattern: string): string[] {
  const { base, rest } = anchorPattern(path.resolve(root), pattern);
  const files = statOf(base)?.isDirectory() ? matchGlob(base, rest.join("/")) : [];
  return sortedFrom(root, files);
}

function matchFiles(root: string, { base, rest }: Anchored): string[] {
  if (!statOf(base)?.isDirectory()) return rest.length === 0 ? [base] : [];
  const files = rest.length === 0 ? samplesBelow(root, base) : matchGlob(base, rest.join("/"));
  return files.filter((file) => !SIDECAR_NAME.test(file));
}

function samplesBelow(root: string, folder: string): string[] {
  return walkFiles(folder, {
    followsLinks: true,
    onUnreadable: (error, unreadable) => refuseFile(error, "read", relativePath(root, unreadable)),
  }).filter((file) => SAMPLE_FILE.test(file));
}

function matchGlob(folder: string, glob: string, options: GlobOptions = {}): string[] {
  if (!GLOB.test(glob)) return [];
  return libraries.tinyglobby().globSync(withAnyCaseExtension(glob), {
    ...options,
    cwd: folder,
    absolute: true,
    expandDirectories: false,
    ignore: IGNORED_BY_GLOBS,
  });
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort(compareText);
  } catch {
    return [];
  }
}
