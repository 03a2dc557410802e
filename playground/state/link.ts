// A project as the fragment of a link, which a browser never sends to a server.

import { MIB } from "../../src/json/source.js";
import { refuse } from "../../src/model/diagnostic.js";
import { parseProject } from "./project-json.js";
import type { Project } from "./project.js";

const PREFIX = "#project=";
/** Browsers open longer links, but not by much. */
const MAX_LINK_LENGTH = 500_000;
/** A short link could otherwise unpack to more than the tab can hold. */
const MAX_PROJECT_SIZE = 32 * MIB;

export function holdsProject(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

export async function fragmentOf(project: Project): Promise<string> {
  const json = new Blob([JSON.stringify(project)]);
  const packed = json.stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  if (json.size > MAX_PROJECT_SIZE || (bytes.length * 4) / 3 > MAX_LINK_LENGTH)
    refuse("These files are too large for a link. Download them instead.");
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export async function projectOf(fragment: string): Promise<Project> {
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return parseProject(await new Response(unpacked.pipeThrough(sizeLimit())).text());
  } catch {
    return refuse("This link cannot be read. It may have been cut short: ask for it again.");
  }
}

function sizeLimit(): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform(chunk, controller): void {
      size += chunk.length;
      if (size > MAX_PROJECT_SIZE) throw new Error("too large");
      controller.enqueue(chunk);
    },
  });
}
