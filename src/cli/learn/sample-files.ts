// Where new samples are saved, so that the sidecar finds them.

import { sampleText } from "../../json/write.js";
import type { NewSample } from "../../learn/trial.js";
import { groupBy } from "../../model/collections.js";
import { joinPath } from "../../model/paths.js";
import { respell } from "../../model/words.js";
import { editableText, type EditedFile } from "../../project/edited-host.js";
import type { ProjectHost } from "../../project/host.js";
import { libraries } from "../../project/package-files.js";
import { canonicalPath, exists, statOf } from "../../project/paths.js";
import { editSidecar, type SidecarEdit } from "../../sidecar/edit.js";
import type { Config } from "../../sidecar/read.js";

/** A glob whose file name has one `*`, in a folder that is spelled out: `samples/order-*.json`. */
const SIMPLE_GLOB =
  /^(?<folder>(?:[^*?[{(!]*\/)?)(?:\*\*\/)?(?<start>[^*?[{(!/]*)\*(?<end>[^*?[{(!/]*)$/;

interface Destination {
  readonly pattern: string;
  fileFor(stem: string): string;
}

/** A file for each sample, and the sidecar too if it has no folder or glob that would find them. */
export function sampleFiles(
  host: ProjectHost,
  sidecar: string,
  config: Config,
  samples: readonly NewSample[],
): EditedFile[] {
  const edits: SidecarEdit[] = [];
  const files = [...groupBy(samples, ({ type }) => type)].flatMap(([type, own]) => {
    const listed = destinationOf(config, type);
    const folder = `learned/${respell(type, "kebab")}`;
    if (!listed) edits.push({ path: ["types", type, "samples"], value: folder, appends: true });
    const { pattern, fileFor } =
      listed ?? inFolder(canonicalPath(".", joinPath(config.folder, folder)));
    let number = 0;
    return own.map(({ value }): EditedFile => {
      let file: string;
      do file = fileFor(`learned-${String(++number).padStart(3, "0")}`);
      while (exists(".", file));
      const indent = /\.(jsonl|ndjson)$/i.test(file) ? "" : "  ";
      return { file, pattern, text: `${sampleText(value, indent)}\n` };
    });
  });
  if (edits.length === 0) return files;
  return [
    ...files,
    { file: sidecar, text: editSidecar(sidecar, editableText(host, sidecar), edits, libraries) },
  ];
}

/** The last folder or glob of a type, so that the order of its fields stays as it is. */
function destinationOf({ settings, folder }: Config, type: string): Destination | undefined {
  const patterns = [settings.types?.[type]?.samples ?? []].flat();
  for (const given of patterns.toReversed()) {
    const pattern = canonicalPath(".", joinPath(folder, given));
    if (given.endsWith("/") || statOf(pattern)?.isDirectory()) return inFolder(pattern);
    const glob = SIMPLE_GLOB.exec(pattern)?.groups;
    if (!glob) continue;
    const end = glob.end === "" ? ".json" : glob.end;
    return { pattern, fileFor: (stem) => `${glob.folder}${glob.start}${stem}${end}` };
  }
  return undefined;
}

function inFolder(pattern: string): Destination {
  return { pattern, fileFor: (stem) => joinPath(pattern, `${stem}.json`) };
}
