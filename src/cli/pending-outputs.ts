import type { ModuleCode } from "../changes/module-source.js";
import { hasHeader, HEADER } from "../emit/header.js";
import { generateModule } from "../generate/generate.js";
import { groupBy, present as required } from "../model/collections.js";
import { problem, refuse, type Diagnostic } from "../model/diagnostic.js";
import { fileNameOf, namesFolder } from "../model/paths.js";
import { likelyMeant } from "../model/text.js";
import type { ProjectHost } from "../project/host.js";
import { isCurrent, readOutput, type OutputFile } from "../project/outputs.js";
import { canonicalOut, canonicalPath, isAmong, statOf } from "../project/paths.js";
import { formatFiles } from "../project/users-prettier.js";
import type { Rule } from "../rules/catalog/catalog.js";
import { INDEX_FILE_NAME, outputFolderOf, outputOf, type Config } from "../sidecar/read.js";
import { earlierFilesOf } from "./earlier-files.js";
import type { Job } from "./jobs.js";
import { mapAll } from "./outcome.js";

/** A file that is not written or removed yet, with its `present` text. */
export interface PendingOutput extends OutputFile {
  readonly present: string | undefined;
  /** For one of a folder's files, that folder. */
  readonly folder?: string | undefined;
  /** Whether the present file was generated for another module. */
  readonly isForeign?: boolean;
}

export interface PendingModule {
  /** Its file, or its folder with a closing slash. */
  readonly out: string;
  readonly outputs: readonly PendingOutput[];
  readonly before: ModuleCode | undefined;
  readonly after: ModuleCode;
  readonly notices: readonly Diagnostic[];
}

export function isStale({ present, code }: PendingOutput): boolean {
  return !isCurrent(present, code);
}

/** Generates every job in memory, or throws the problems of all. */
export async function generateAll(
  host: ProjectHost,
  jobs: readonly Job[],
): Promise<PendingModule[]> {
  const sidecarsByOut = new Map<string, string | undefined>();
  const owners = new Map<string, string | undefined>();
  const modules = await mapAll(jobs, async (job) => {
    const config = job.readConfig();
    const out = outOf(config);
    const problems = [...config.problems, ...outProblems(config, out, sidecarsByOut)];
    if (out !== undefined) sidecarsByOut.set(out, config.file);
    const { files, notices } = await generateFiles({ ...config, problems }, host);
    for (const file of files.keys()) {
      const message = `Both ${owners.get(file)} and ${config.file} would write this file. Change the "out" of one.`;
      if (owners.has(file)) refuse(message, { file });
      owners.set(file, config.file);
    }
    return pendingModule(config, files, [...job.notices, ...notices]);
  });
  // A file that one module gives up may be taken over by another, or be read as an input.
  const isKept = ({ file, code }: PendingOutput): boolean =>
    code === undefined && (owners.has(file) || host.touched.files.has(file));
  return modules.map((each) => ({
    ...each,
    outputs: each.outputs.filter((output) => !isKept(output)),
  }));
}

/** The text of each file by its path, after the user's Prettier if the settings ask for that. */
export async function generateFiles(
  config: Config<Rule>,
  host: ProjectHost,
): Promise<{ files: ReadonlyMap<string, string>; notices: readonly Diagnostic[] }> {
  const { files, notices } = await generateModule(config, host);
  const byPath = new Map([...files].map(([file, code]) => [canonicalPath(".", file), code]));
  return { files: config.settings.prettier ? await formatFiles(".", byPath) : byPath, notices };
}

function pendingModule(
  config: Config,
  files: ReadonlyMap<string, string>,
  notices: readonly Diagnostic[],
): PendingModule {
  const entry = canonicalPath(".", outputOf(config));
  const out = outOf(config) ?? entry;
  const folder = namesFolder(out) ? out : undefined;
  const earlier = earlierFilesOf(config);
  const written = [...files].map(([file, code]) => {
    const present = earlier.own.get(file) ?? readOutput(".", file);
    return { file, code, present, folder, isForeign: earlier.foreign.has(file) };
  });
  // A file system may list a file in another letter case or Unicode form than it was written in.
  const folded = (file: string): string => file.normalize("NFC").toLowerCase();
  const lookalikes = groupBy(files.keys(), folded);
  const removed = [...earlier.own]
    .filter(([file]) => !files.has(file) && !isAmong(".", file, lookalikes.get(folded(file)) ?? []))
    .map(([file, present]) => ({ file, code: undefined, present, folder }));

  const index = required(files.get(entry), entry);
  const parts = new Map([...files].map(([file, code]) => [fileNameOf(file), code]));
  parts.delete(INDEX_FILE_NAME);
  return {
    out,
    outputs: [...written, ...removed],
    before: earlier.code,
    after: folder === undefined ? index : { index, parts },
    notices: [...notices, ...earlier.notices],
  };
}

/** From the working folder. */
function outOf(config: Config): string | undefined {
  if (config.settings.out === undefined) return undefined;
  const folder = outputFolderOf(config);
  return canonicalOut(".", folder === undefined ? outputOf(config) : `${folder}/`);
}

function outProblems(
  config: Config,
  out: string | undefined,
  sidecarsByOut: ReadonlyMap<string, string | undefined>,
): Diagnostic[] {
  const place = config.locate("out");
  if (out !== undefined) {
    if (sidecarsByOut.has(out)) {
      const message = `${sidecarsByOut.get(out)} has the same "out". Give each sidecar a file or folder of its own.`;
      return [problem(message, place)];
    }
    if (!namesFolder(out) && statOf(out)?.isDirectory()) {
      const message = `This is a folder. Name a file for the output, or write ${config.settings.out}/ to fill the folder.`;
      return [problem(message, { file: out })];
    }
    const message = "The output is a TypeScript module with code in it. Let its name end in .ts.";
    return /(?:\.[cm]?jsx?|\.d\.[cm]?ts)$/i.test(out)
      ? [problem(message, place ?? { file: out })]
      : [];
  }
  // An `out` that is invalid or misspelt has been reported.
  const isReported = config.faultyKeys.some((key) => likelyMeant(key, ["out"]));
  return isReported
    ? []
    : [problem('The sidecar has no "out". Name the module to write, as in out: order.ts.', place)];
}

/** Refuses to replace an input, and without `force` any other file that was not generated. */
export async function guardFiles(
  host: ProjectHost,
  pending: readonly PendingOutput[],
  force = false,
  header = HEADER,
): Promise<void> {
  await mapAll(pending.filter(isStale), ({ file, present, folder, isForeign }) => {
    if (present === undefined || (hasHeader(present, header) && !isForeign)) return;
    if (isAmong(".", file, host.touched.files)) {
      const remedy = folder ? "Move it, or name another folder" : "Name another file";
      refuse(`This is an input, and is never overwritten. ${remedy} for the output.`, { file });
    }
    if (force) return;
    const cause = isForeign
      ? "This file was generated for another module"
      : `This file lacks the header "${header}", so it may be your own work`;
    const remedy = folder ? "Move it, name another folder" : "Name another";
    refuse(`${cause}. ${remedy}, or replace it with --force.`, { file });
  });
}
