import path from "node:path";
import { isIgnoredName } from "../model/file-patterns.js";
import { attempt } from "../model/diagnostic.js";
import { anchorPattern, findFiles } from "./find-files.js";
import { isSidecar } from "./find-sidecars.js";
import type { Search, Touched } from "./host.js";
import { foldersAbove, statOf } from "./paths.js";

/** What a run depended on, in the terms of a file watcher. All paths are absolute. */
export class Dependencies {
  private readonly root: string;
  private readonly searches: readonly Search[];
  private readonly files: ReadonlySet<string>;
  /** The folders in which a new file may match a search. */
  private readonly trees = new Set<string>();
  /** The folders that hold a file, and those above them. */
  private readonly parents = new Set<string>();

  constructor(root: string, { files, searches }: Touched) {
    this.root = root;
    this.searches = searches;
    const names = [...files, ...searches.flatMap((search) => search.found)];
    this.files = new Set(names.map((file) => path.resolve(root, file)));
    for (const { folder, pattern } of searches) {
      const { base } = anchorPattern(path.resolve(root, folder), pattern);
      if (statOf(base)?.isDirectory()) this.trees.add(base);
    }
    for (const each of [...this.files, ...this.trees]) {
      for (const folder of foldersAbove(each)) this.parents.add(folder);
    }
  }

  /** The folders to watch. A file is watched through its folder, to outlive a save by rename. */
  folders(): string[] {
    const folders = new Set([this.root, ...this.trees]);
    for (const parent of new Set([...this.files].map((file) => path.dirname(file)))) {
      folders.add([parent, ...foldersAbove(parent)].find(statOf) ?? parent);
    }
    return [...folders].filter((each) => !foldersAbove(each).some((above) => folders.has(above)));
  }

  /** Equal for two runs if one watcher serves both. */
  signature(): string {
    return JSON.stringify([this.folders(), [...this.trees], [...this.files]]);
  }

  /** Whether the path may matter to the next run, or lead to one that does. */
  covers(file: string, isFile: boolean): boolean {
    if (this.files.has(file) || this.parents.has(file) || this.trees.has(file)) return true;
    for (let inner = file; !isIgnoredName(path.basename(inner)); inner = path.dirname(inner)) {
      const folder = path.dirname(inner);
      if (this.trees.has(folder)) return true;
      if (folder === this.root && (!isFile || isSidecar(file))) return true;
      if (folder === inner) break;
    }
    return file === this.root;
  }

  /** Whether changes to these paths could give another result. */
  areAffectedBy(changed: readonly string[]): boolean {
    if (changed.some((file) => this.files.has(file) || isSidecar(file))) return true;
    return this.searches.some(({ folder, pattern, found }) => {
      const now = attempt([], () => findFiles(this.root, folder, pattern)) ?? [];
      return now.join("\0") !== found.join("\0");
    });
  }

  /** The files that changed within a span of time. */
  changedBetween(from: number, to: number): string[] {
    return [...this.files].filter((file) => {
      const time = statOf(file)?.ctimeMs ?? 0;
      return time >= from && time <= to;
    });
  }
}
