// Paths with forward slashes, without Node's help.

export const STANDARD_INPUT = "-";

/** `/`, or on Windows `C:/` or `//server/share/`. */
const ROOT = /^(?:\/\/[^/]+\/[^/]+(?:\/|$)|\/|[A-Za-z]:\/)/;

export function folderOf(file: string): string {
  const end = file.lastIndexOf("/");
  const root = ROOT.exec(file)?.[0] ?? "";
  return end < root.length ? root || "." : file.slice(0, end);
}

export function fileNameOf(file: string): string {
  return file.slice(file.lastIndexOf("/") + 1);
}

/** Whether a path ends in a slash, as an `out` for several files does. */
export function namesFolder(path: string): boolean {
  return /[/\\]$/.test(path);
}

export function joinPath(folder: string, relative: string): string {
  const path = relative.replaceAll("\\", "/");
  const start = ROOT.test(path) ? path : folder;
  const root = ROOT.exec(start)?.[0] ?? "";
  const rest = start.slice(root.length) + (ROOT.test(path) ? "" : `/${path}`);
  const parts: string[] = [];
  for (const part of rest.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return root.replace(/[^/]$/, "$&/") + parts.join("/") || ".";
}
