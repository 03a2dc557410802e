import type { Source } from "../../json/source.js";
import type { TypedPayload } from "../../learn/choose.js";
import { rootNamed } from "../../learn/trial.js";
import type { Sample } from "../../model/host.js";
import { counted } from "../../model/text.js";
import { spoolStandardInput } from "../../project/standard-input.js";
import { ruleText } from "../../report/mending.js";
import type { Command } from "../command.js";
import { applyEdits, generateWithEdits } from "../edits.js";
import { describeKept, learnSamples, type LearnedSamples } from "../learn/from-samples.js";
import { learnRules, type LearnedRules } from "../learn/from-schema.js";
import { CHECK_FAILED, DONE } from "../outcome.js";
import { joinLines, printable } from "../terminal.js";
import { describeGroup } from "../verify/describe.js";
import { findType } from "../verify/find-type.js";
import {
  checkPayloads,
  findPayloads,
  PAYLOAD_OPERANDS,
  readablePayloads,
  TYPE_OPTIONS,
} from "../verify/payloads.js";

const OPTIONS = {
  ...TYPE_OPTIONS,
  verbatim: { type: "boolean", describe: "Save payloads as they are, without redacting them" },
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
  ],
  async run(operands, options, printer) {
    const host = printer.startRun();
    let spooled: (() => Source) | undefined;
    const payloads = await findPayloads(host, "learn", operands, () =>
      (spooled ??= spoolStandardInput())(),
    );
    const target = await findType(host, options.type, options.sidecar);
    const { sidecar, name, sampledAs } = target;
    const read = (): Iterable<Sample> => readablePayloads(payloads, target);
    function* typed(type: string): Generator<TypedPayload, void> {
      for (const sample of read()) yield { type, sample };
    }
    const {
      edits,
      count = 0,
      kept = [],
      rules = [],
    }: Partial<LearnedSamples & LearnedRules> & Pick<LearnedRules, "edits"> = sampledAs ===
    undefined
      ? await learnRules(host, target, read)
      : await learnSamples(host, sidecar, () => typed(sampledAs), options.verbatim ?? false);

    // Checked before anything is written, since this may still find bad input.
    const module = await generateWithEdits(host, sidecar, edits);
    const learned = {
      ...target,
      model: module.model,
      names: module.names,
      id: rootNamed(module, name).id,
    };
    const { tally, notices } = await checkPayloads(payloads, learned);
    const isDryRun = options["dry-run"] ?? false;
    const applied = await applyEdits(host, sidecar, edits, isDryRun);

    const mismatches = tally.groups.filter(({ kind }) => kind === "error" || kind === "leftOut");
    const added = count > 0 ? counted(count, "new sample") : counted(rules.length, "new rule");
    const rest =
      tally.refused > 0
        ? `, and ${tally.refused} that still ${tally.refused === 1 ? "does" : "do"} not fit`
        : "";
    return {
      ...applied,
      exitCode: tally.refused > 0 ? CHECK_FAILED : DONE,
      diagnostics: [...(edits.length > 0 ? (applied.diagnostics ?? []) : []), ...notices],
      text: joinLines([
        ...rules.map((rule) => printable(`${ruleText(rule)} # ${rule.reason}`)),
        ...describeKept(kept),
        ...mismatches.map((group) => describeGroup({ ...group, rule: undefined })),
      ]),
      summary: `${name}: ${counted(tally.payloads, "payload")}, ${edits.length > 0 ? added : "nothing to learn"}${rest}.${isDryRun ? " Nothing was written." : ""}`,
      data: {
        type: name,
        sidecar,
        payloads: tally.payloads,
        refused: tally.refused,
        samples: count,
        kept,
        rules,
        mismatches,
      },
    };
  },
};
