// Reads payloads as a stream, and checks them against a type.

import type { Mismatch } from "../../check/mismatch.js";
import { readSamples, type Slicing } from "../../json/samples.js";
import { MIB, TOO_DEEP, type Source } from "../../json/source.js";
import { distinct } from "../../model/collections.js";
import {
  attempt,
  CodegenError,
  notice,
  refuse,
  throwProblems,
  type Diagnostic,
} from "../../model/diagnostic.js";
import type { Sample } from "../../model/host.js";
import { ref, resolve } from "../../model/model.js";
import { headOf } from "../../json/file-text.js";
import type { ProjectHost } from "../../project/host.js";
import { libraries } from "../../project/package-files.js";
import { STANDARD_INPUT } from "../../project/paths.js";
import { sampleChecker } from "../../report/sample-report.js";
import { mapAll } from "../outcome.js";
import type { VerifiedType } from "./find-type.js";
import { Tally } from "./tally.js";
import { loadUserCode } from "./user-code.js";

/** For a type that needs the whole array, as `uniqueItems` does. */
const LATE_SLICING: Slicing = { above: 64 * MIB, length: MIB / 4 };

export const PAYLOAD_OPERANDS = {
  name: "payloads",
  description: "Files, folders, globs or -, as JSON or JSON Lines",
};

export const TYPE_OPTIONS = {
  type: { type: "string", alias: "t", describe: "The type, if there are several" },
  sidecar: { type: "string", describe: "The sidecar, if several have that type" },
} as const;

export interface PayloadFiles {
  readonly files: readonly string[];
  open(file: string): Source;
}

export async function findPayloads(
  host: ProjectHost,
  command: string,
  operands: readonly string[],
  openStandardInput: () => Source,
): Promise<PayloadFiles> {
  if (operands.length === 0)
    refuse(`${command} needs payloads. Name a file, a folder or a glob, or - for standard input.`);
  const files = await mapAll(operands, (operand) => host.findFiles(".", operand));
  return {
    files: distinct(files.flat()),
    open: (file) => (file === STANDARD_INPUT ? openStandardInput() : host.open(file)),
  };
}

function canSlice({ model, id }: VerifiedType): boolean {
  const root = resolve(model, ref(id));
  return root.kind === "array" ? !root.checks?.length : root.kind === "object";
}

function samplesOf(source: Source, target: VerifiedType): Iterable<Sample> {
  return readSamples(source, libraries, canSlice(target) ? undefined : LATE_SLICING);
}

/** Each payload up to the first fault in its file. `checkPayloads` reports such faults. */
export function* readablePayloads(
  payloads: PayloadFiles,
  target: VerifiedType,
): Generator<Sample, void> {
  for (const file of payloads.files) {
    try {
      yield* samplesOf(payloads.open(file), target);
    } catch (error) {
      if (!(error instanceof CodegenError)) throw error;
    }
  }
}

export async function checkPayloads(
  payloads: PayloadFiles,
  target: VerifiedType,
): Promise<{ tally: Tally; notices: Diagnostic[] }> {
  const userCode = await loadUserCode(target.model, target.id);
  const check = sampleChecker(target, target.id, { userCode });
  const tally = new Tally(target);
  const notices = await mapAll(payloads.files, (file) =>
    checkFile(payloads, file, target, check, tally),
  );
  return { tally, notices: notices.flat() };
}

function checkFile(
  payloads: PayloadFiles,
  file: string,
  target: VerifiedType,
  check: (sample: Sample) => Mismatch[],
  tally: Tally,
): Diagnostic[] {
  const source = payloads.open(file);
  const faults: Diagnostic[] = [];
  let isSliced = false;
  attempt(faults, () => {
    for (const sample of samplesOf(source, target)) {
      isSliced = sample.sliceStart !== undefined;
      tally.add(sample, check(sample));
    }
  });
  // A file that cannot be read at all is bad input, not a bad payload, and this throws.
  if (faults.length > 0 && file !== STANDARD_INPUT) headOf(payloads.open(file), 0);
  // Nor is one that is only past a limit of the reader: the generated parser may well take it.
  throwProblems(faults.filter(({ message }) => message === TOO_DEEP));
  for (const fault of faults) tally.addMalformed(fault, isSliced);
  const notices = faults
    .filter(({ line }) => line !== undefined && (isSliced || /\.(?:jsonl|ndjson)$|^-$/i.test(file)))
    .map(({ line }) => notice("Nothing after this fault was verified.", { file, line }));
  const inParts = "This array was read in parts, so what its type says of the whole is unchecked.";
  return isSliced && !canSlice(target) ? [...notices, notice(inParts, { file })] : notices;
}
