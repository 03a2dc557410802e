import { counted, listed } from "../../model/text.js";
import { streamStandardInput } from "../../project/standard-input.js";
import type { Command } from "../command.js";
import { CHECK_FAILED, DONE, type Outcome } from "../outcome.js";
import { joinLines } from "../terminal.js";
import { describeGroup } from "../verify/describe.js";
import { findType, type VerifiedType } from "../verify/find-type.js";
import { PAYLOAD_OPERANDS, TYPE_OPTIONS, checkPayloads, findPayloads } from "../verify/payloads.js";
import { Tally } from "../verify/tally.js";

const OPTIONS = {
  ...TYPE_OPTIONS,
  strict: { type: "boolean", describe: "Also fail on whatever parsing loses" },
} as const;

export const verify: Command<typeof OPTIONS> = {
  name: "verify",
  description: "Check that fresh payloads still fit their type",
  operands: PAYLOAD_OPERANDS,
  options: OPTIONS,
  examples: [
    ["$0 verify captured/ --type Order", "List every mismatch and unknown key"],
    ["$0 verify - --strict < today.jsonl", "Fail on unknown keys too"],
  ],
  async run(operands, { type, sidecar, strict = false }, printer) {
    const host = printer.startRun();
    const payloads = await findPayloads(host, "verify", operands, streamStandardInput);
    const target = await findType(host, type, sidecar);
    const { tally, notices } = await checkPayloads(payloads, target);
    return { ...report(target, tally, strict), diagnostics: notices };
  },
};

function report({ name, sidecar }: VerifiedType, tally: Tally, isStrict: boolean): Outcome {
  const { payloads, refused, counts, groups, unlisted } = tally;
  const lost = [
    ...(counts.leftOut > 0 ? [`leaves out ${counted(counts.leftOut, "value")}`] : []),
    ...(counts.unknownKey > 0 ? [`drops ${counted(counts.unknownKey, "key")}`] : []),
    ...(counts.lostDigits > 0 ? [`rounds ${counted(counts.lostDigits, "number")}`] : []),
  ];
  const hasLosses = lost.length > 0;
  const verdict = `${name}: ${counted(payloads, "payload")}, ${refused || "none"} refused.`;
  const losses = hasLosses
    ? ` Parsing ${listed(lost, "and")}${isStrict ? ", which fails under --strict" : ""}.`
    : "";
  const rest = unlisted > 0 ? [`... and ${unlisted} more, at other paths`] : [];
  return {
    exitCode: refused > 0 || (isStrict && hasLosses) ? CHECK_FAILED : DONE,
    text: joinLines([...groups.map(describeGroup), ...rest]),
    summary: verdict + losses,
    data: { type: name, sidecar, payloads, refused, mismatches: groups, unlisted },
  };
}
