import { refuse } from "../../model/diagnostic.js";
import { fileNameOf, folderOf, joinPath } from "../../model/paths.js";
import type { ProjectHost } from "../../project/host.js";
import { writeOutputs } from "../../project/outputs.js";
import { sidecarSchemaPath } from "../../project/package-files.js";
import { exists } from "../../project/paths.js";
import { NEWEST_VERSION } from "../../sidecar/versions.js";
import { type InputOptions, withOpen } from "../inputs.js";
import { seenFrom } from "../move-settings.js";
import { DONE, type Outcome } from "../outcome.js";
import { withAssignments } from "../set-option.js";
import { sidecarText } from "../sidecar-text.js";
import { joinLines } from "../terminal.js";
import { describeNewTypes, readCaptures } from "./from-capture.js";
import { describeKept, learnSamples } from "./from-samples.js";
import type { LearnOptions } from "./result.js";

/** Writes a sidecar with a type for each body of each endpoint, and their samples. */
export async function initFromCapture(
  host: ProjectHost,
  files: readonly string[],
  { sidecar, out }: { readonly sidecar: string; readonly out: string },
  options: Pick<InputOptions, "set"> & LearnOptions,
): Promise<Outcome> {
  const folder = folderOf(sidecar);
  const samplesFolder = fileNameOf(sidecar).replace(/\.codegen\.\w+$/, "-samples");
  if (exists(".", joinPath(folder, samplesFolder)))
    refuse(
      "This folder exists, and its files would be taken for samples. Remove it, or name another sidecar with --sidecar.",
      { file: joinPath(folder, samplesFolder) },
    );
  const { payloads, newTypes, firstSamples, notices } = readCaptures(
    host,
    files,
    options.host,
    {},
    samplesFolder,
  );
  const given = withOpen(seenFrom(folder, { out, ...withAssignments({}, options.set) }));
  const settings = { version: NEWEST_VERSION, ...given, types: newTypes };
  const { edits, kept, ...learned } = await learnSamples(host, sidecar, () => payloads, {
    verbatim: options.verbatim,
    sidecarText: sidecarText(settings, [], sidecarSchemaPath(".", folder)),
    firstSamples,
  });
  const written = writeOutputs(
    ".",
    edits.map(({ file, text }) => ({ file, code: text })),
  );
  const shownAs = `${joinPath(folder, samplesFolder)}/`;
  return {
    exitCode: DONE,
    diagnostics: [...notices, ...learned.notices],
    outputs: written.map((file) => ({
      file,
      folder: file === sidecar ? undefined : shownAs,
      status: "written",
    })),
    text: joinLines([...describeNewTypes(newTypes), ...describeKept(kept)]),
    data: { kept },
    summary: `Run "codegen" to generate ${out}. Do not commit the HAR file: it holds the real traffic.`,
  };
}
