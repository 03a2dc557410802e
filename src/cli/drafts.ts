import { HEADER } from "../emit/module.js";
import { generateModule, type Generated } from "../generate/generate.js";
import { problem, refuse, type Diagnostic } from "../model/diagnostic.js";
import { joinPath } from "../model/paths.js";
import { likelyMeant } from "../model/text.js";
import type { ProjectHost } from "../project/host.js";
import { isCurrent, readOutput, type Output } from "../project/outputs.js";
import { canonicalPath, isAmong } from "../project/paths.js";
import { formatWithUsersPrettier } from "../project/users-prettier.js";
import type { Rule } from "../rules/catalog/catalog.js";
import { outputOf, type Config } from "../sidecar/read.js";
import { hasHeader } from "./headers.js";
import type { Job } from "./jobs.js";
import { mapAll } from "./outcome.js";

/** An output in memory, beside what its file holds now. */
export interface Draft extends Output {
  readonly present: string | undefined;
  readonly notices: readonly Diagnostic[];
}

export function isStale({ present, code }: Draft): boolean {
  return !isCurrent(present, code);
}

/** Generates every job in memory, or throws the problems of all. */
export function draftAll(host: ProjectHost, jobs: readonly Job[]): Promise<Draft[]> {
  const owners = new Map<string, string | undefined>();
  return mapAll(jobs, async (job) => {
    const config = job.readConfig();
    const { out } = config.settings;
    const file = canonicalPath(".", joinPath(config.folder, out ?? "."));
    const problems = [...config.problems, ...outProblems(config, owners.get(file))];
    if (out !== undefined) owners.set(file, config.file);
    const { code, notices } = await generateFormatted({ ...config, problems }, host);
    return {
      file,
      code,
      present: readOutput(".", file),
      notices: [...job.notices, ...notices],
    };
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

function outProblems(config: Config, rival: string | undefined): Diagnostic[] {
  const place = config.locate("out");
  if (rival !== undefined)
    return [problem(`${rival} has the same "out". Give each sidecar a file of its own.`, place)];
  if (/(?:\.[cm]?jsx?|\.d\.[cm]?ts)$/i.test(config.settings.out ?? ""))
    return [
      problem(
        "The output is a TypeScript module with code in it. Let its name end in .ts.",
        place ?? { file: config.settings.out ?? "" },
      ),
    ];
  // An `out` that is invalid or misspelt has been reported.
  const isReported = config.faultyKeys.some((key) => likelyMeant(key, ["out"]));
  return config.settings.out !== undefined || isReported
    ? []
    : [problem('The sidecar has no "out". Name the module to write, as in out: order.ts.', place)];
}

/** Refuses to replace an input, and without `force` any other file that was not generated. */
export async function guardFiles(
  host: ProjectHost,
  drafts: readonly Draft[],
  force = false,
  header = HEADER,
): Promise<void> {
  await mapAll(drafts.filter(isStale), ({ file, present }) => {
    if (present === undefined || hasHeader(present, header)) return;
    if (isAmong(".", file, host.touched.files))
      refuse("This is an input, and is never overwritten. Name another file for the output.", {
        file,
      });
    if (!force)
      refuse(
        `This file lacks the header "${header}", so it may be your own work. Name another, or replace it with --force.`,
        { file },
      );
  });
}
