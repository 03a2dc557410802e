import { type Dirent, readdirSync, realpathSync } from "node:fs";
import path from "node:path";
import { isIgnoredName } from "../model/file-patterns.js";
import { compareText } from "../model/text.js";
import { statOf } from "./paths.js";

export interface WalkOptions {
  readonly followsLinks: boolean;
  readonly onUnreadable: (error: unknown, folder: string) => void;
}

/** The files at any depth of a folder, outside `node_modules` and names that start with a dot. */
export function walkFiles(top: string, { followsLinks, onUnreadable }: WalkOptions): string[] {
  const files: string[] = [];
  const visited = new Set<string>();
  const entriesOf = (folder: string): Dirent[] => {
    try {
      const real = followsLinks ? realpathSync(folder) : folder;
      if (visited.has(real)) return [];
      visited.add(real);
      const entries = readdirSync(folder, { withFileTypes: true });
      return entries.sort((a, b) => compareText(a.name, b.name));
    } catch (error) {
      onUnreadable(error, folder);
      return [];
    }
  };
  const folders = [top];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (isIgnoredName(entry.name)) continue;
      const file = path.join(folder, entry.name);
      const target = entry.isSymbolicLink() ? statOf(file) : entry;
      if (target?.isFile()) files.push(file);
      else if (followsLinks ? target?.isDirectory() : entry.isDirectory()) folders.push(file);
    }
  }
  return files;
}
