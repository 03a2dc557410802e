import { chooseSamples, type TypedPayload } from "../../learn/choose.js";
import { redact, type KeptValues } from "../../learn/redact.js";
import type { NewSample, Trial } from "../../learn/trial.js";
import type { EditedFile } from "../../project/edited-host.js";
import type { ProjectHost } from "../../project/host.js";
import { configWithEdits, generateWithEdits } from "../edits.js";
import { printable } from "../terminal.js";
import { sampleFiles } from "./sample-files.js";

export interface LearnedSamples {
  readonly edits: readonly EditedFile[];
  readonly count: number;
  readonly kept: readonly KeptValues[];
}

/** The files to write, so that types from samples fit the payloads. */
export async function learnSamples(
  host: ProjectHost,
  sidecar: string,
  read: () => Iterable<TypedPayload>,
  isVerbatim: boolean,
): Promise<LearnedSamples> {
  const config = configWithEdits(host, sidecar, []);
  const editsFor = (samples: readonly NewSample[]): EditedFile[] =>
    sampleFiles(host, sidecar, config, samples);
  const trial: Trial = (samples) => generateWithEdits(host, sidecar, editsFor(samples));
  const chosen = await chooseSamples(read, trial);
  const { samples, kept } =
    isVerbatim || chosen.length === 0 ? { samples: chosen, kept: [] } : await redact(chosen, trial);
  return { edits: editsFor(samples), count: samples.length, kept };
}

/** Lists every value, since the user must be able to see what they are about to commit. */
export function describeKept(kept: readonly KeptValues[]): string[] {
  const lines = kept.map(
    ({ selector, areKeys, values }) =>
      `  ${selector}${areKeys ? " (keys)" : ""}: ${values.map((value) => JSON.stringify(value)).join(", ")}`,
  );
  return lines.length > 0
    ? ["The new samples are redacted, but keep these values:", ...lines.map(printable)]
    : [];
}
