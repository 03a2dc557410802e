import type { Mismatch } from "../../check/mismatch.js";
import { readSamples, type Slicing } from "../../json/samples.js";
import { MIB, TOO_DEEP } from "../../json/source.js";
import { distinct } from "../../model/collections.js";
import {
  attempt,
  formatPlace,
  notice,
  refuse,
  throwProblems,
  type Diagnostic,
} from "../../model/diagnostic.js";
import type { Sample } from "../../model/host.js";
import { ref, resolve } from "../../model/model.js";
import { counted, listed } from "../../model/text.js";
import { headOf } from "../../project/excerpts.js";
import type { ProjectHost } from "../../project/host.js";
import { libraries } from "../../project/package-files.js";
import { STANDARD_INPUT } from "../../project/paths.js";
import { streamStandardInput } from "../../project/standard-input.js";
import { sampleChecker } from "../../report/sample-report.js";
import type { Command } from "../command.js";
import { CHECK_FAILED, DONE, mapAll, type Outcome } from "../outcome.js";
import { coloursFor, joinLines, printable } from "../terminal.js";
import { findType, type VerifiedType } from "../verify/find-type.js";
import { Tally, type MismatchGroup } from "../verify/tally.js";
import { loadUserCode } from "../verify/user-code.js";

const OPTIONS = {
  type: { type: "string", alias: "t", describe: "The type, if there are several" },
  sidecar: { type: "string", describe: "The sidecar, if several have that type" },
  strict: { type: "boolean", describe: "Also fail on whatever parsing loses" },
} as const;

/** For a type that needs the whole array, as `uniqueItems` does. */
const LATE_SLICING: Slicing = { above: 64 * MIB, length: MIB / 4 };

const LABELS = {
  error: "mismatch",
  leftOut: "left out",
  unknownKey: "dropped",
  lostDigits: "rounded",
  firstValue: "new",
};

export const verify: Command<typeof OPTIONS> = {
  name: "verify",
  description: "Check that fresh payloads still fit their type",
  operands: { name: "payloads", description: "Files, folders, globs or -, as JSON or JSON Lines" },
  options: OPTIONS,
  examples: [
    ["$0 verify captured/ --type Order", "List every mismatch and unknown key"],
    ["$0 verify - --strict < today.jsonl", "Fail on unknown keys too"],
  ],
  async run(operands, { type, sidecar, strict = false }, printer) {
    if (operands.length === 0)
      refuse("verify needs payloads. Name a file, a folder or a glob, or - for standard input.");
    const host = printer.startRun();
    const files = await mapAll(operands, (operand) => host.findFiles(".", operand));
    const target = await findType(host, type, sidecar);
    const userCode = await loadUserCode(target.model, target.id);
    const check = sampleChecker(target, target.id, { userCode });
    const tally = new Tally(target);
    const notices = await mapAll(distinct(files.flat()), (file) =>
      verifyFile(host, file, target, check, tally),
    );
    return { ...report(target, tally, strict), diagnostics: notices.flat() };
  },
};

function verifyFile(
  host: ProjectHost,
  file: string,
  { model, id }: VerifiedType,
  check: (sample: Sample) => Mismatch[],
  tally: Tally,
): Diagnostic[] {
  const root = resolve(model, ref(id));
  const canSlice = root.kind === "array" ? !root.checks?.length : root.kind === "object";
  const source = file === STANDARD_INPUT ? streamStandardInput() : host.open(file);
  const faults: Diagnostic[] = [];
  let isSliced = false;
  attempt(faults, () => {
    for (const sample of readSamples(source, libraries, canSlice ? undefined : LATE_SLICING)) {
      isSliced = sample.sliceStart !== undefined;
      tally.add(sample, check(sample));
    }
  });
  // A file that cannot be read at all is bad input, not a bad payload, and this throws.
  if (faults.length > 0 && file !== STANDARD_INPUT) headOf(host.open(file), 0);
  // Nor is one that is only past a limit of the reader: the generated parser may well take it.
  throwProblems(faults.filter(({ message }) => message === TOO_DEEP));
  for (const fault of faults) tally.addMalformed(fault, isSliced);

  const notices = faults
    .filter(({ line }) => line !== undefined && (isSliced || /\.(?:jsonl|ndjson)$|^-$/i.test(file)))
    .map(({ line }) => notice("Nothing after this fault was verified.", { file, line }));
  const inParts = "This array was read in parts, so what its type says of the whole is unchecked.";
  return isSliced && !canSlice ? [...notices, notice(inParts, { file })] : notices;
}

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
    text: joinLines([...groups.map(describe), ...rest]),
    summary: verdict + losses,
    data: { type: name, sidecar, payloads, refused, mismatches: groups, unlisted },
  };
}

function describe({ kind, path, count, message, first }: MismatchGroup): string {
  const { bold, dim, red, yellow } = coloursFor("stdout");
  const label = (kind === "error" ? red : yellow)(LABELS[kind].padEnd(8));
  const where = `(${count === 1 ? "once, at" : `${count} times, first at`} ${formatPlace(first)})`;
  return `${label}  ${bold(printable(path))}: ${printable(message)} ${dim(printable(where))}`;
}
