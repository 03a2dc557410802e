import { chooseSamples, MAX_NEW_SAMPLES, type TypedPayload } from "../../learn/choose.js";
import { redact, type KeptValues } from "../../learn/redact.js";
import type { NewSample, Trial } from "../../learn/trial.js";
import { distinctBy } from "../../model/collections.js";
import { notice, type Diagnostic } from "../../model/diagnostic.js";
import { type EditedFile, withEdits } from "../../project/edited-host.js";
import type { ProjectHost } from "../../project/host.js";
import { configWithEdits, generateWithEdits } from "../edits.js";
import { printable } from "../terminal.js";
import { sampleFiles } from "./sample-files.js";
import { userCodeChecks, type UserCodeChecks } from "./with-user-code.js";

export interface LearnedSamples {
  readonly edits: readonly EditedFile[];
  readonly samples: number;
  readonly kept: readonly KeptValues[];
  readonly notices: readonly Diagnostic[];
}

export const VERBATIM_OPTION = {
  verbatim: { type: "boolean", describe: "Save payloads as they are, without redacting them" },
} as const;

interface Options {
  readonly verbatim?: boolean | undefined;
  /** The sidecar's text, if it is new or has gained types. */
  readonly sidecarText?: string | undefined;
  /** One for each type that has no sample yet. */
  readonly firstSamples?: readonly NewSample[];
}

/** The files to write, so that types from samples fit the payloads. */
export async function learnSamples(
  host: ProjectHost,
  sidecar: string,
  read: () => Iterable<TypedPayload>,
  { verbatim, sidecarText, firstSamples }: Options,
): Promise<LearnedSamples> {
  const own = sidecarText === undefined ? [] : [{ file: sidecar, text: sidecarText }];
  const config = configWithEdits(host, sidecar, own);
  const editsFor = (samples: readonly NewSample[]): EditedFile[] =>
    distinctBy(
      [...sampleFiles(withEdits(host, own), sidecar, config, samples), ...own],
      ({ file }) => file,
    );
  const trial: Trial = (samples) => generateWithEdits(host, sidecar, editsFor(samples));
  const types = Object.keys(config.settings.types ?? {});
  const checksFor = async (samples: readonly NewSample[]): Promise<UserCodeChecks> =>
    userCodeChecks(await trial(samples), types);
  const before = await checksFor(firstSamples ?? []);
  function* readCurrent(): Generator<TypedPayload, void> {
    for (const payload of read()) if (before.isInCurrentForm(payload)) yield payload;
  }
  const { samples: chosen, unfinished } = await chooseSamples(readCurrent, trial, firstSamples);
  const { samples, kept } =
    verbatim || chosen.length === 0
      ? { samples: chosen, kept: [] }
      : await redact(chosen, trial, (await checksFor(chosen)).countRefusedValues);
  const notices = unfinished.map((type) =>
    notice(
      `Learning stopped at ${MAX_NEW_SAMPLES} samples of ${type}. If keys that are data became fields, give their object "as: map". Otherwise, learn the same payloads again.`,
      { file: sidecar },
    ),
  );
  return { edits: editsFor(samples), samples: samples.length, kept, notices };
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
