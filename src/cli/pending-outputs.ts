import { HEADER } from "../emit/module.js";
import { generateModule, type Generated } from "../generate/generate.js";
import { problem, refuse, type Diagnostic } from "../model/diagnostic.js";
import { joinPath } from "../model/paths.js";
import { likelyMeant } from "../model/text.js";
import type { ProjectHost } from "../project/host.js";
import { isCurrent, readOutput, type OutputFile } from "../project/outputs.js";
import { canonicalPath, isAmong } from "../project/paths.js";
import { formatWithUsersPrettier } from "../project/users-prettier.js";
import type { Rule } from "../rules/catalog/catalog.js";
import { outputOf, type Config } from "../sidecar/read.js";
import type { Job } from "./jobs.js";
import { mapAll } from "./outcome.js";

/** Generated code that is not written yet, with the `present` text of its file. */
export interface PendingOutput extends OutputFile {
  readonly present: string | undefined;
  readonly notices: readonly Diagnostic[];
}

const HEADER_SEARCH_LENGTH = 500;

/** A formatter may put a pragma before the header, so it need not be the first line. */
export function hasHeader(text: string, header = HEADER): boolean {
  return new RegExp(`^\\W*(?:comment\\W*)?${header}`, "m").test(
    text.slice(0, HEADER_SEARCH_LENGTH),
  );
}

export function isStale({ present, code }: PendingOutput): boolean {
  return !isCurrent(present, code);
}

/** Generates every job in memory, or throws the problems of all. */
export function generateAll(host: ProjectHost, jobs: readonly Job[]): Promise<PendingOutput[]> {
  const owners = new Map<string, string | undefined>();
  return mapAll(jobs, async (job) => {
    const config = job.readConfig();
    const { out } = config.settings;
    const file = canonicalPath(".", joinPath(config.folder, out ?? "."));
    const problems = [...config.problems, ...outProblems(config, owners.get(file))];
    if (out !== undefined) owners.set(file, config.file);
    const { code, notices } = await generateFormatted({ ...config, problems }, host);
    return { file, code, present: readOutput(".", file), notices: [...job.notices, ...notices] };
  });
}

/** Passes the module through the user's Prettier, if the settings ask for that. */
export async function generateFormatted(
  config: Config<Rule>,
  host: ProjectHost,
): Promise<Generated> {
  const generated = await generateModule(config, host);
  if (!config.settings.prettier) return generated;
  const file = canonicalPath(".", outputOf(config));
  return { ...generated, code: await formatWithUsersPrettier(".", file, generated.code) };
}

function outProblems(config: Config, otherSidecar: string | undefined): Diagnostic[] {
  const place = config.locate("out");
  if (otherSidecar !== undefined)
    return [
      problem(`${otherSidecar} has the same "out". Give each sidecar a file of its own.`, place),
    ];
  const { out } = config.settings;
  if (out !== undefined) {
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
  await mapAll(pending.filter(isStale), ({ file, present }) => {
    if (present === undefined || hasHeader(present, header)) return;
    const message = "This is an input, and is never overwritten. Name another file for the output.";
    if (isAmong(".", file, host.touched.files)) refuse(message, { file });
    if (!force)
      refuse(
        `This file lacks the header "${header}", so it may be your own work. Name another, or replace it with --force.`,
        { file },
      );
  });
}
