// What a name, folder or glob of inputs stands for, on disk or in memory.

import { didYouMean } from "./text.js";

export const SAMPLE_FILE = /\.(?:json[lc]?|ndjson)$/i;
export const SIDECAR_NAME = /\.codegen\.[^/\\]*$/i;
export const GLOB = /[*?[{(]/;
export const IGNORED_BY_GLOBS = ["**/node_modules/**"];

export function isSidecar(file: string): boolean {
  return /\.codegen\.(?:ya?ml|json)$/i.test(file);
}

export function isIgnoredName(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

/** So that `*.json` also finds `A.JSON`. */
export function withAnyCaseExtension(glob: string): string {
  return glob.replace(/\.[a-z]+$/i, (extension) =>
    extension.replace(/[a-z]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`),
  );
}

/**
 * `rest` is the pattern's segments after the part that exists, and `names` is what that part holds.
 * `spell` gives the path of a name in it, as the user would write it.
 */
export function describeNoMatch(
  pattern: string,
  rest: readonly string[],
  names: readonly string[],
  spell: (name: string) => string,
): string {
  const name = JSON.stringify(pattern);
  if (/^https?:\/\//i.test(pattern)) {
    return `${name} is an address, and the network is never used. Download it, and name the file.`;
  }
  if (rest.length === 0) {
    return `The folder ${name} holds no .json, .jsonl, .ndjson or .jsonc file. Add one, or name other files with a glob.`;
  }
  const cause = GLOB.test(rest.join("/")) ? `No file matches ${name}.` : `${name} does not exist.`;
  const neighbours = names.filter((each) => !isIgnoredName(each) && !SIDECAR_NAME.test(each));
  const offer = didYouMean(spell(rest[0] ?? ""), neighbours.map(spell));
  return cause + (offer || " Check the path, or add the file.");
}
