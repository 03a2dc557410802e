import { analyse } from "../../generate/generate.js";
import { inferredTypeId } from "../../generate/sources.js";
import { sole } from "../../model/collections.js";
import { refuse } from "../../model/diagnostic.js";
import type { Model, TypeNames } from "../../model/model.js";
import { listed, offerNames } from "../../model/text.js";
import { isSidecar } from "../../project/find-sidecars.js";
import type { ProjectHost } from "../../project/host.js";
import { findJobs } from "../jobs.js";
import { mapAll } from "../outcome.js";

/** A type that has a generated parser. */
export interface VerifiedType {
  readonly name: string;
  readonly id: string;
  readonly sidecar: string;
  /** For a type that is inferred from samples, its key under `types`. */
  readonly sampledAs?: string | undefined;
  readonly model: Model;
  readonly names: TypeNames;
}

export async function findType(
  host: ProjectHost,
  wanted: string | undefined,
  sidecar: string | undefined,
): Promise<VerifiedType> {
  if (sidecar !== undefined && !isSidecar(sidecar))
    refuse(`--sidecar: "${sidecar}" is no sidecar. Name a *.codegen.yaml, .yml or .json file.`);
  const jobs = await findJobs(host, sidecar === undefined ? [] : [sidecar]);
  const configs = await mapAll(jobs, (job) => job.readConfig());
  const declared = configs.flatMap(({ settings }) => Object.keys(settings.types ?? {}));
  if (wanted === undefined && declared.length > 1) refuseChoice(declared);

  // Only an analysis tells which types `openapi` and `schemas` give.
  const likely = configs.filter(
    ({ settings: { openapi, schemas, types = {} } }) =>
      wanted === undefined || (openapi ?? schemas) !== undefined || Object.hasOwn(types, wanted),
  );
  const analysed = await mapAll(likely, async (config) => {
    const { model, names } = await analyse(config, host);
    const common = { model, names, sidecar: config.file ?? "" };
    const listed = Object.keys(config.settings.types ?? {});
    return model.roots.map((id): VerifiedType => {
      const sampledAs = listed.find((type) => inferredTypeId(type) === id);
      return { ...common, id, name: names.get(id) ?? id, sampledAs };
    });
  });
  const targets = analysed.flat();
  const names = targets.map(({ name }) => name);
  if (wanted === undefined) return sole(targets) ?? refuseChoice(names);

  const matches = targets.filter(({ name }) => name === wanted);
  if (matches.length === 0)
    refuse(`No sidecar has a type "${wanted}".${offerNames(wanted, [...declared, ...names])}`);
  const sidecars = matches.map((match) => match.sidecar);
  return (
    sole(matches) ??
    refuse(`${listed(sidecars, "and")} each have a type ${wanted}. Choose one with --sidecar.`)
  );
}

function refuseChoice(names: readonly string[]): never {
  return refuse(`There are several types. Choose one with --type: ${listed(names)}.`);
}
