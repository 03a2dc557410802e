import { folderOf, joinPath } from "../model/paths.js";
import type { SchemaNode } from "./node.js";

/** Padded, so that a path that climbs out of the starting folder stays distinct. */
export function fileUri(file: string): string {
  return new URL(file.split("/").map(encodeURIComponent).join("/"), `file:///${"_/".repeat(32)}`)
    .href;
}

export function absolute(address: string, base: string): string | undefined {
  return URL.canParse(address, base) ? new URL(address, base).href : undefined;
}

export function unescapeUri(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function stepsOf(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((part) => part.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** The file for an address under the longest prefix that `refs` has for it. */
export function mappedFile(
  uri: string,
  refs: Readonly<Record<string, string>>,
): string | undefined {
  const [mapped] = Object.entries(refs)
    .filter(([prefix]) => uri.startsWith(prefix))
    .sort(([a], [b]) => b.length - a.length);
  if (!mapped) return undefined;
  const [prefix, folder] = mapped;
  return joinPath(folder, unescapeUri(uri.slice(prefix.length)).replace(/^\//, ""));
}

/** A schema with an address on the web still has its neighbours beside it on the disk. */
export function neighbouringFile(address: string, from: SchemaNode): string | undefined {
  const beside = (path: string): string =>
    joinPath(folderOf(from.document.file), unescapeUri(path));
  const hasScheme = /^[a-z][\w+.-]+:/i.test(address);
  if (!hasScheme) return beside(address);
  const home = folderUri(from.resource.uri);
  const uri = absolute(address, from.resource.uri) ?? "";
  const isBelow = home !== "" && uri !== home && uri.startsWith(home);
  return isBelow ? beside(uri.slice(home.length)) : undefined;
}

export function unreachable(uri: string | undefined, file: string): string {
  return uri === undefined || uri.startsWith("file:")
    ? `$ref cannot reach ${file}. Check the path, which is relative to this file.`
    : `$ref cannot reach ${uri}. The network is never used: save the schema and map its address with refs: { "${folderUri(uri)}": ./folder }.`;
}

function folderUri(uri: string): string {
  return uri.replace(/[^/]*$/, "");
}
