import path from "node:path";
import { compareText } from "../model/text.js";
import { relativePath } from "./paths.js";
import { walkFiles } from "./walk.js";

export function isSidecar(file: string): boolean {
  return /\.codegen\.(?:ya?ml|json)$/i.test(file);
}

/** Every sidecar below a folder, relative to it and sorted. */
export function findSidecars(root: string): string[] {
  // Projects often hold folders of other users, such as a container's volume.
  return walkFiles(path.resolve(root), { followsLinks: false, onUnreadable: () => undefined })
    .filter(isSidecar)
    .map((file) => relativePath(root, file))
    .sort(compareText);
}
