// What `learn` does with payloads, and with captured traffic, up to the files that it would write.

import type { Generated } from "../../generate/generate.js";
import { capturedTypesOf } from "../../learn/capture/captured-types.js";
import type { TypedPayload } from "../../learn/choose.js";
import type { KeptValues } from "../../learn/redact.js";
import { rootNamed } from "../../learn/trial.js";
import { groupBy, sole } from "../../model/collections.js";
import { refuse, type Diagnostic } from "../../model/diagnostic.js";
import type { Sample } from "../../model/host.js";
import type { JsonObject } from "../../model/json.js";
import { folderOf } from "../../model/paths.js";
import { listed } from "../../model/text.js";
import { type EditedFile, editableText } from "../../project/edited-host.js";
import type { ProjectHost } from "../../project/host.js";
import { libraries } from "../../project/package-files.js";
import type { AcceptingRule } from "../../report/accepting-rules.js";
import { sampleChecker } from "../../report/sample-report.js";
import { editSidecar } from "../../sidecar/edit.js";
import type { Config } from "../../sidecar/read.js";
import { generateWithEdits } from "../edits.js";
import { findJobs } from "../jobs.js";
import { mapAll } from "../outcome.js";
import { findType, type VerifiedType } from "../verify/find-type.js";
import { checkPayloads, readablePayloads, type PayloadFiles } from "../verify/payloads.js";
import { Tally } from "../verify/tally.js";
import { loadUserCode } from "../verify/user-code.js";
import { describeNewTypes, readCaptures } from "./from-capture.js";
import { learnSamples } from "./from-samples.js";
import { learnRules } from "./from-schema.js";

export interface LearnResult {
  readonly sidecar: string;
  /** The type, or the sidecar if there are several. */
  readonly subject: string;
  readonly edits: readonly EditedFile[];
  readonly samples: number;
  readonly kept: readonly KeptValues[];
  readonly rules: readonly AcceptingRule[];
  readonly newTypes: readonly string[];
  /** For each type, what is still wrong with its payloads after the edits. */
  readonly tallies: ReadonlyMap<string, Tally>;
  readonly notices: readonly Diagnostic[];
}

export interface LearnOptions {
  readonly type?: string | undefined;
  readonly sidecar?: string | undefined;
  readonly host?: readonly string[] | undefined;
  readonly verbatim?: boolean | undefined;
}

export async function learnFromPayloads(
  host: ProjectHost,
  payloads: PayloadFiles,
  options: LearnOptions,
): Promise<LearnResult> {
  const target = await findType(host, options.type, options.sidecar);
  const { sidecar, name, sampledAs } = target;
  const read = (): Iterable<Sample> => readablePayloads(payloads, target);
  function* typed(type: string): Generator<TypedPayload, void> {
    for (const sample of read()) yield { type, sample };
  }
  const learned =
    sampledAs === undefined
      ? { samples: 0, kept: [], notices: [], ...(await learnRules(host, target, read)) }
      : { rules: [], ...(await learnSamples(host, sidecar, () => typed(sampledAs), options)) };
  const module = await generateWithEdits(host, sidecar, learned.edits);
  const { tally, notices } = await checkPayloads(payloads, typeIn(module, sidecar, name));
  return {
    ...learned,
    sidecar,
    subject: name,
    newTypes: [],
    tallies: new Map([[name, tally]]),
    notices: [...learned.notices, ...notices],
  };
}

export async function learnFromCaptures(
  host: ProjectHost,
  files: readonly string[],
  options: LearnOptions,
): Promise<LearnResult> {
  if (options.type !== undefined)
    refuse(
      'A HAR file teaches all types that have an "endpoint". Leave out --type, or add "--from samples".',
    );
  const config = await findCapturingSidecar(host, options.sidecar);
  const {
    file: sidecar = "",
    settings: { types = {} },
  } = config;
  const [first] = capturedTypesOf(types).flatMap(({ name }) => types[name]?.samples ?? []);
  const captured = readCaptures(
    host,
    files,
    options.host,
    types,
    folderOf(first?.replace(/\/$/, "") ?? "."),
  );
  const additions = Object.entries(captured.newTypes).map(([name, settings]) => ({
    path: ["types", name],
    value: settings as JsonObject,
  }));
  const text = editSidecar(sidecar, editableText(host, sidecar), additions, libraries);
  const inferred = captured.payloads.filter(({ type }) => types[type]?.schema === undefined);
  const learned = await learnSamples(host, sidecar, () => inferred, {
    verbatim: options.verbatim,
    sidecarText: additions.length > 0 ? text : undefined,
    firstSamples: captured.firstSamples,
  });

  const module = await generateWithEdits(host, sidecar, learned.edits);
  const tallies = new Map<string, Tally>();
  for (const [name, payloads] of groupBy(captured.payloads, ({ type }) => type)) {
    const type = typeIn(module, sidecar, name);
    const check = sampleChecker(type, type.id, {
      userCode: await loadUserCode(type.model, type.id),
    });
    const tally = new Tally(type);
    for (const { sample } of payloads) tally.add(sample, check(sample));
    tallies.set(name, tally);
  }
  const newTypes = describeNewTypes(captured.newTypes);
  return {
    ...learned,
    sidecar,
    subject: sidecar,
    rules: [],
    newTypes,
    tallies,
    notices: [...captured.notices, ...learned.notices],
  };
}

function typeIn(module: Generated, sidecar: string, name: string): VerifiedType {
  return {
    model: module.model,
    names: module.names,
    id: rootNamed(module, name).id,
    name,
    sidecar,
  };
}

async function findCapturingSidecar(host: ProjectHost, given: string | undefined): Promise<Config> {
  const configs = await mapAll(await findJobs(host, given === undefined ? [] : [given]), (job) =>
    job.readConfig(),
  );
  const capturing = configs.filter(({ settings }) => capturedTypesOf(settings.types).length > 0);
  if (capturing.length === 0)
    refuse(
      'No sidecar has a type with an "endpoint". Start one with "codegen init capture.har --from har", or add "--from samples" if the HAR file itself is the payload.',
    );
  const files = capturing.map(({ file = "" }) => file);
  return (
    sole(capturing) ??
    refuse(`${listed(files, "and")} each have endpoints. Choose one with --sidecar.`)
  );
}
