import picomatch from "picomatch";
import { distinct } from "../model/collections.js";
import { refuse } from "../model/diagnostic.js";
import {
  describeNoMatch,
  GLOB,
  IGNORED_BY_GLOBS,
  isIgnoredName,
  SAMPLE_FILE,
  SIDECAR_NAME,
  withAnyCaseExtension,
} from "../model/file-patterns.js";
import { fileNameOf, folderOf, joinPath } from "../model/paths.js";
import { compareText } from "../model/text.js";

/** Those of `paths` that a name, folder or glob stands for, sorted; never none. */
export function findFiles(paths: readonly string[], folder: string, pattern: string): string[] {
  const whole = joinPath(folder, pattern);
  if (paths.includes(whole)) return [whole];

  // The part that exists is no glob, whatever brackets its names hold.
  let base = whole;
  const rest: string[] = [];
  const exists = (path: string): boolean =>
    paths.includes(path) || pathsBelow(paths, path).length > 0;
  while (!exists(base) && base !== folderOf(base)) {
    rest.unshift(fileNameOf(base));
    base = folderOf(base);
  }
  const below = pathsBelow(paths, base);
  const isMatch = rest.length === 0 ? isSample : globMatcher(rest.join("/"));
  const found = below.filter((path) => isMatch(path) && !SIDECAR_NAME.test(path));
  if (found.length > 0) return found.map((path) => joinPath(base, path)).sort(compareText);

  const names = distinct(below.map((path) => path.replace(/\/.*/s, ""))).sort(compareText);
  const spelled = joinPath(".", pattern + "/..".repeat(rest.length));
  return refuse(describeNoMatch(pattern, rest, names, (name) => joinPath(spelled, name)));
}

/** From that folder. */
function pathsBelow(paths: readonly string[], folder: string): string[] {
  const prefix = folder === "." ? "" : folder.replace(/\/?$/, "/");
  return paths
    .filter((path) => path.startsWith(prefix))
    .map((path) => path.slice(prefix.length))
    .filter((path) => !path.startsWith("../") && !path.startsWith("/"));
}

function isSample(path: string): boolean {
  return SAMPLE_FILE.test(path) && !path.split("/").some(isIgnoredName);
}

function globMatcher(glob: string): (path: string) => boolean {
  if (!GLOB.test(glob)) return () => false;
  const options = { ignore: IGNORED_BY_GLOBS, posix: true, windows: false };
  return picomatch(withAnyCaseExtension(glob), options);
}
