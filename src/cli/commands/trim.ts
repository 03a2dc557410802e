import path from "node:path";
import { generateModule, type Generated } from "../../generate/generate.js";
import { sum } from "../../model/collections.js";
import { formatPlace, problem, refuse } from "../../model/diagnostic.js";
import { flowText, formatRule } from "../../model/selector.js";
import { counted } from "../../model/text.js";
import { isSidecar } from "../../project/find-sidecars.js";
import { canonicalPath, statOf } from "../../project/paths.js";
import { emptyUsage } from "../../project/trim/usage.js";
import { tsconfigFinder } from "../../project/tsconfig.js";
import type { Command } from "../command.js";
import { applyEdits } from "../edits.js";
import { findJobs } from "../jobs.js";
import { CHECK_FAILED, DONE, mapAll } from "../outcome.js";
import { joinLines, printable } from "../terminal.js";
import type { Plan, Target } from "../trim/plan.js";
import { trimAll } from "../trim/rounds.js";
import { outputOf } from "../../sidecar/read.js";

const OPTIONS = {
  project: {
    type: "string",
    array: true,
    nargs: 1,
    describe: "The tsconfig of the code that uses the modules",
  },
  write: { type: "boolean", describe: "Put the rules in the sidecars, and regenerate" },
} as const;

export const trim: Command<typeof OPTIONS> = {
  name: "trim",
  description: "Pick only the fields that your code reads",
  operands: { name: "sidecars", description: "The sidecars to trim, if not all" },
  options: OPTIONS,
  examples: [
    ["$0 trim", "Print the pick rules"],
    ["$0 trim --project tsconfig.app.json --write", "Add them, and regenerate"],
  ],
  async run(operands, options, printer) {
    const host = printer.startRun();
    const other = operands.find((operand) => !isSidecar(operand));
    if (other !== undefined)
      refuse(`trim takes sidecars, and "${other}" is none. Name a tsconfig with --project.`);
    const targets = await mapAll(await findJobs(host, operands), async (job): Promise<Target> => {
      const config = job.readConfig();
      const module = await generateModule(config, host);
      return { sidecar: job.sidecar ?? "", config, module, usage: emptyUsage() };
    });
    const tsconfigs = options.project?.map(namedTsconfig) ?? nearestTsconfigs(targets);
    const { plans, errors } = await trimAll(host, targets, tsconfigs);

    const changed = plans.filter(({ rules }) => rules.length > 0);
    const report = {
      diagnostics: plans.flatMap(({ notices }) => notices),
      text: joinLines(plans.flatMap(describe).map(printable)),
      data: { modules: plans.map(dataOf) },
    };
    if (changed.length === 0) return { ...report, exitCode: DONE, summary: "Nothing to trim." };

    if (errors.length > 0) {
      const remedy = problem(
        "Nothing was written. Add the rules yourself, with the keys that these places need.",
      );
      return {
        ...report,
        exitCode: CHECK_FAILED,
        diagnostics: [...report.diagnostics, ...errors, remedy],
      };
    }
    const before = sum(changed.map(({ target }) => linesOf(target.module)));
    const after = sum(changed.map(({ trimmed }) => linesOf(trimmed)));
    const summary = `${counted(sum(changed.map(({ rules }) => rules.length)), "rule")}: from ${before} lines to ${after}.`;
    if (!options.write)
      return { ...report, exitCode: DONE, summary: `${summary} Nothing was written; add --write.` };
    const sidecars = changed.map(({ target }) => target.sidecar);
    // The change report would call each dropped field breaking, though none is in use.
    const { outputs = [] } = await applyEdits(
      host,
      sidecars,
      changed.flatMap(({ edits }) => edits),
      false,
    );
    return { ...report, exitCode: DONE, outputs, summary };
  },
};

function namedTsconfig(typed: string): string {
  const file = canonicalPath(".", statOf(typed)?.isDirectory() ? `${typed}/tsconfig.json` : typed);
  return statOf(file) ? file : refuse("There is no such tsconfig. Check the path.", { file });
}

/** That of the working folder, and that of each module. */
function nearestTsconfigs(targets: readonly Target[]): string[] {
  const find = tsconfigFinder(path.resolve("."));
  const found = [
    ...(statOf("tsconfig.json") ? ["tsconfig.json"] : []),
    ...targets.flatMap(({ config }) => find(path.resolve(outputOf(config)))?.file ?? []),
  ];
  return found.length > 0
    ? found
    : refuse(
        "There is no tsconfig.json to say which code uses the modules. Name one with --project.",
      );
}

function linesOf({ files }: Generated): number {
  return sum([...files.values()].map((text) => text.split("\n").length - 1));
}

/** As YAML for the sidecar. */
function describe({ target: { sidecar, usage }, rules }: Plan): string[] {
  const lines = [
    ...[...usage.escapes].map(
      ([type, escape]) =>
        `# ${type} stays whole: at ${formatPlace(escape)}, it is ${escape.reason}.`,
    ),
    ...(rules.length > 0 ? ["rules:"] : []),
    ...rules.map(
      ({ selector, settings }) => `  ${formatRule(selector, flowText(settings).slice(2, -2))}`,
    ),
  ];
  return lines.length > 0 ? [`# ${sidecar}`, ...lines] : [];
}

function dataOf({ target: { sidecar, usage, module }, rules, trimmed }: Plan): object {
  return {
    sidecar,
    rules: Object.fromEntries(rules.map(({ selector, settings }) => [selector, settings])),
    whole: [...usage.escapes].map(([type, escape]) => ({ type, ...escape })),
    lines: { before: linesOf(module), after: linesOf(trimmed) },
  };
}
