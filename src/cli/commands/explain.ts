import { analyse } from "../../generate/generate.js";
import { groupBy } from "../../model/collections.js";
import { formatRule } from "../../model/selector.js";
import type { Finding } from "../../report/findings.js";
import { INPUT_OPTIONS, type Command } from "../command.js";
import { findJobs } from "../jobs.js";
import { DONE, mapAll } from "../outcome.js";
import { coloursFor, joinLines, printable } from "../terminal.js";

export const explain: Command<typeof INPUT_OPTIONS> = {
  name: "explain",
  description: "Show each inference, its evidence and the rule that reverses it",
  operands: { name: "inputs", description: "Sidecars, or inputs that describe one type" },
  options: INPUT_OPTIONS,
  examples: [
    ["$0 explain", "Explain every sidecar below here"],
    ["$0 explain order.json", "Explain a sample that has no sidecar yet"],
  ],
  async run(operands, options, printer) {
    const host = printer.startRun(operands);
    const explained = await mapAll(await findJobs(host, operands, options), async (job) => {
      const analysis = await analyse(job.readConfig(), host);
      return {
        sidecar: job.sidecar,
        findings: analysis.findings.map(withWholeRule),
        notices: [...job.notices, ...analysis.notices],
      };
    });
    return {
      exitCode: DONE,
      diagnostics: explained.flatMap(({ notices }) => notices),
      text: explained.map(({ sidecar, findings }) => describe(sidecar, findings)).join("\n"),
      data: {
        findings: explained.flatMap(({ sidecar, findings }) =>
          findings.map((finding) => ({ sidecar, ...finding })),
        ),
      },
    };
  },
};

/** With its selector, the rule is a line that is ready to paste. */
function withWholeRule({ role, selector, topic, evidence, rule }: Finding): Finding {
  return { role, selector, topic, evidence, rule: rule && formatRule(selector, rule) };
}

function describe(sidecar: string | undefined, findings: readonly Finding[]): string {
  const { bold } = coloursFor("stdout");
  const decisions = findings.filter(({ role }) => role === "decision");
  const suggestions = findings.filter(({ role }) => role === "suggestion");
  const sections = [
    ["Decisions", decisions.flatMap(describeDecision)],
    ["Suggestions", describeSuggestions(suggestions)],
  ] as const;
  const lines = sections.flatMap(([title, body]) =>
    body.length === 0 ? [] : [bold(title), ...body.map((line) => `  ${printable(line)}`)],
  );
  if (lines.length === 0) lines.push("Nothing was inferred beyond plain objects and values.");
  return joinLines(
    sidecar === undefined ? lines : [bold(printable(sidecar)), ...lines.map((line) => `  ${line}`)],
  );
}

function describeDecision({ selector, topic, evidence, rule }: Finding): string[] {
  return [
    `${selector}: ${topic}`,
    ...(evidence === "" ? [] : [`  evidence:   ${evidence}`]),
    ...(rule === undefined ? [] : [`  to reverse: ${rule}`]),
  ];
}

function describeSuggestions(suggestions: readonly Finding[]): string[] {
  return [...groupBy(suggestions, ({ topic }) => topic)].flatMap(([topic, same]) => [
    `${topic}:`,
    ...same.map(
      ({ selector, evidence, rule = selector }) => `  ${rule}${evidence && ` # ${evidence}`}`,
    ),
  ]);
}
