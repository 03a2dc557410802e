import type { InferredOptionTypes } from "yargs";
import { distinct } from "../../model/collections.js";
import { problem, refuse } from "../../model/diagnostic.js";
import { counted } from "../../model/text.js";
import { isSidecar } from "../../project/find-sidecars.js";
import type { ProjectHost } from "../../project/host.js";
import { writeOutputs } from "../../project/outputs.js";
import { STANDARD_INPUT } from "../../project/paths.js";
import { changesOf } from "../change-report.js";
import { FORCE_OPTION, INPUT_OPTIONS, type Command } from "../command.js";
import { findJobs, type Job } from "../jobs.js";
import { CHECK_FAILED, DONE, type ModuleChange, type Outcome } from "../outcome.js";
import {
  generateAll,
  generateFiles,
  guardFiles,
  isStale,
  type PendingModule,
} from "../pending-outputs.js";
import { check } from "./check.js";
import { watch } from "./watch.js";

const OPTIONS = {
  out: { type: "string", alias: "o", describe: "The file or folder/ to write, for inputs" },
  ...INPUT_OPTIONS,
  check: { type: "boolean", describe: "Write nothing; fail if an output is stale or missing" },
  watch: { type: "boolean", alias: "w", describe: "Regenerate whenever an input changes" },
  "fail-on-breaking": {
    type: "boolean",
    describe: "Write nothing and fail if a change would break callers",
  },
  ...FORCE_OPTION,
} as const;

type Options = InferredOptionTypes<typeof OPTIONS>;

export const generate: Command<typeof OPTIONS> = {
  name: "$0",
  description: "Generate TypeScript mappers from samples or schemas",
  operands: {
    name: "inputs",
    description: "Sidecars; or files, folders, globs or - that describe one type",
  },
  options: OPTIONS,
  examples: [
    ["$0 order.json", "Print the module for a sample"],
    ["$0 samples/ --name Order --out order.ts", "Write one type from a folder of samples"],
    ["$0 init samples/", "Start a sidecar, to add rules"],
    ["$0", "Generate every *.codegen.yaml below here"],
    ["$0 --check", "Fail in CI if an output is stale"],
  ],
  async run(operands, options, printer) {
    checkCombination(operands, options);
    const once = (host: ProjectHost): Promise<Outcome> => generateOnce(host, operands, options);
    return options.watch ? watch(printer, once) : once(printer.startRun(operands));
  },
};

function isPrinted(operands: readonly string[], { out = STANDARD_INPUT }: Options): boolean {
  return out === STANDARD_INPUT && !operands.every(isSidecar);
}

function checkCombination(operands: readonly string[], options: Options): void {
  const mode = (["check", "watch", "fail-on-breaking"] as const).find((flag) => options[flag]);
  if (mode !== undefined && isPrinted(operands, options) && !operands.some(isSidecar))
    refuse(`--${mode} works on an output file. Name it with --out.`);
  if (options.watch && options.check)
    refuse("--check runs once, and --watch goes on. Choose one of them.");
  if (options.watch && operands.includes(STANDARD_INPUT))
    refuse("--watch cannot read standard input again. Name a file.");
}

async function generateOnce(
  host: ProjectHost,
  operands: readonly string[],
  options: Options,
): Promise<Outcome> {
  const jobs = await findJobs(host, operands, options);
  const [first] = jobs;
  if (first && isPrinted(operands, options)) return print(host, first);
  const pending = await generateAll(host, jobs);
  await guardFiles(
    host,
    pending.flatMap((each) => each.outputs),
    options.force || options.check,
  );
  const changes = await changesOf(pending);
  if (options.check) return { ...(await check(pending)), changes };
  const isWithheld = options["fail-on-breaking"] && changes.some((change) => change.breaking);
  return isWithheld ? withhold(pending, changes) : { ...write(pending), changes };
}

async function print(host: ProjectHost, job: Job): Promise<Outcome> {
  const { files, notices } = await generateFiles(job.readConfig(), host);
  const [code] = files.values();
  return { exitCode: DONE, diagnostics: [...job.notices, ...notices], text: code, data: { code } };
}

function write(pending: readonly PendingModule[]): Outcome {
  const outputs = pending.flatMap((each) => each.outputs);
  const written = new Set(writeOutputs(".", outputs));
  return {
    exitCode: DONE,
    diagnostics: pending.flatMap((each) => each.notices),
    outputs: outputs.map(({ file, folder, code }) => ({
      file,
      folder,
      status: code === undefined ? "removed" : written.has(file) ? "written" : "unchanged",
    })),
    summary: written.size > 0 ? undefined : `${counted(pending.length, "output")} up to date.`,
  };
}

function withhold(pending: readonly PendingModule[], changes: readonly ModuleChange[]): Outcome {
  const broken = distinct(changes.filter((each) => each.breaking).map(({ file }) => file));
  const message =
    "The new module would break its callers, so nothing was written. Add rules that keep the old form, or accept the change by running without --fail-on-breaking.";
  return {
    exitCode: CHECK_FAILED,
    diagnostics: [
      ...pending.flatMap((each) => each.notices),
      ...broken.map((file) => problem(message, { file })),
    ],
    outputs: pending
      .flatMap((each) => each.outputs)
      .map((output) => ({
        file: output.file,
        folder: output.folder,
        status: isStale(output) ? "withheld" : "unchanged",
      })),
    changes,
  };
}
