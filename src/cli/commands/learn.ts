import type { Source } from "../../json/source.js";
import { sum } from "../../model/collections.js";
import { refuse } from "../../model/diagnostic.js";
import { counted } from "../../model/text.js";
import { spoolStandardInput } from "../../project/standard-input.js";
import { ruleText } from "../../report/accepting-rules.js";
import type { Command } from "../command.js";
import { applyEdits } from "../edits.js";
import { HOST_OPTION } from "../learn/from-capture.js";
import { describeKept, VERBATIM_OPTION } from "../learn/from-samples.js";
import { learnFromCaptures, learnFromPayloads, type LearnResult } from "../learn/result.js";
import { CHECK_FAILED, DONE, type Outcome } from "../outcome.js";
import { joinLines, printable } from "../terminal.js";
import { describeGroup } from "../verify/describe.js";
import { findPayloads, PAYLOAD_OPERANDS, TYPE_OPTIONS } from "../verify/payloads.js";

const OPTIONS = {
  ...TYPE_OPTIONS,
  from: {
    type: "string",
    choices: ["samples", "har"],
    describe: "What the payloads are, if their names do not say",
  },
  ...HOST_OPTION,
  ...VERBATIM_OPTION,
  "dry-run": { type: "boolean", describe: "Say what would change, and write nothing" },
} as const;

export const learn: Command<typeof OPTIONS> = {
  name: "learn",
  description: "Add the samples or rules that make fresh payloads fit",
  operands: PAYLOAD_OPERANDS,
  options: OPTIONS,
  examples: [
    ["$0 learn captured/ --type Order", "Save what is new, redacted, and regenerate"],
    ["$0 learn - --dry-run < today.jsonl", "Only say what would change"],
    ["$0 learn later.har", "Learn every endpoint from a browser's capture"],
  ],
  async run(operands, options, printer) {
    const host = printer.startRun(options.from === "har" ? operands : []);
    let spooled: (() => Source) | undefined;
    const payloads = await findPayloads(host, "learn", operands, () =>
      (spooled ??= spoolStandardInput())(),
    );
    const captures = payloads.files.filter((file) =>
      options.from ? options.from === "har" : /\.har$/i.test(file),
    );
    if (captures.length > 0 && captures.length < payloads.files.length)
      refuse("HAR files and other payloads do not go together. Give one kind or the other.");
    if (captures.length === 0 && options.host) refuse("--host is for HAR files. Leave it out.");
    const result =
      captures.length > 0
        ? await learnFromCaptures(host, captures, options)
        : await learnFromPayloads(host, payloads, options);
    const isDryRun = options["dry-run"] ?? false;
    return report(result, await applyEdits(host, result.sidecar, result.edits, isDryRun), isDryRun);
  },
};

function report(result: LearnResult, applied: Outcome, isDryRun: boolean): Outcome {
  const { sidecar, subject, edits, samples, kept, rules, newTypes, tallies, notices } = result;
  const payloads = sum([...tallies.values()].map((tally) => tally.payloads));
  const refused = sum([...tallies.values()].map((tally) => tally.refused));
  // The rules have been tried, so none is offered again.
  const mismatches = [...tallies.values()]
    .flatMap(({ groups }) => groups)
    .filter(({ kind }) => kind === "error" || kind === "leftOut")
    .map((group) => ({ ...group, rule: undefined }));
  const added = samples > 0 ? counted(samples, "new sample") : counted(rules.length, "new rule");
  const summary = [
    `${subject}: ${counted(payloads, "payload")}, ${edits.length > 0 ? added : "nothing to learn"}.`,
    ...(refused > 0 ? [`The parser still refuses ${refused}.`] : []),
    ...(isDryRun ? ["Nothing was written."] : []),
  ];
  return {
    ...applied,
    exitCode: refused > 0 ? CHECK_FAILED : DONE,
    diagnostics: [...(edits.length > 0 ? (applied.diagnostics ?? []) : []), ...notices],
    text: joinLines([
      ...newTypes,
      ...rules.map((rule) => printable(`${ruleText(rule)} # ${rule.reason}`)),
      ...describeKept(kept),
      ...mismatches.map(describeGroup),
    ]),
    summary: summary.join(" "),
    data: { type: subject, sidecar, payloads, refused, samples, kept, rules, mismatches },
  };
}
