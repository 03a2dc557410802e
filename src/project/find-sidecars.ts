import path from "node:path";
import { isSidecar } from "../model/file-patterns.js";
import { sortedFrom } from "./paths.js";
import { walkFiles } from "./walk.js";

export { isSidecar };

/** Every sidecar below a folder, relative to it and sorted. */
export function findSidecars(root: string): string[] {
  // Projects often hold folders of other users, such as a container's volume.
  const options = { followsLinks: false, onUnreadable: () => undefined };
  return sortedFrom(root, walkFiles(path.resolve(root), options).filter(isSidecar));
}
