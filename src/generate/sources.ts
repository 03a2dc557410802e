import type { SampledType } from "../infer/infer.js";
import { distinct } from "../model/collections.js";
import { attempt, throwProblems, type Diagnostic } from "../model/diagnostic.js";
import type { Host } from "../model/host.js";
import type { Model } from "../model/model.js";
import type { SchemaTypes } from "../schema/schemas.js";
import type { Config } from "../sidecar/read.js";
import { readEvidence } from "./evidence.js";
import type { FoldedType } from "./fold.js";

/** A sidecar's schemas and samples, before any rule. */
export interface Sources {
  /** Every type that has samples. */
  readonly sampled: readonly FoldedType[];
  /** Those of them that have no schema. */
  readonly toInfer: readonly SampledType[];
  /** The schemas' types. Its roots also list the sampled types, which are not defined yet. */
  readonly schemaModel: Model;
  /** Where operations are chosen, the types of all of them. */
  readonly wholeApi: Model | undefined;
}

/** The id of a listed type that has samples and no schema. */
export const inferredTypeId = (name: string): string => `root ${name}`;

/** If an input cannot be read, throws its errors together with those already in `diagnostics`. */
export async function readSources(
  config: Config,
  host: Host,
  diagnostics: Diagnostic[],
): Promise<Sources> {
  const found: Diagnostic[] = [];
  const { model, ids, whole } = await readSchemaTypes(config, host, found);
  const samples = readEvidence(config, host, found);
  diagnostics.push(...found);
  if (found.some((each) => each.severity === "error")) throwProblems(diagnostics);

  const idOf = (name: string): string => ids.get(name) ?? inferredTypeId(name);
  const roots = distinct([...Object.keys(config.settings.types ?? {}).map(idOf), ...model.roots]);
  const sampled = samples.map((evidence) => ({
    id: idOf(evidence.name),
    name: evidence.name,
    hasSchema: ids.has(evidence.name),
    evidence,
  }));
  return {
    sampled,
    toInfer: sampled
      .filter((type) => !type.hasSchema)
      .map(({ id, name, evidence }) => ({ id, name, values: evidence.values })),
    schemaModel: { ...model, roots },
    wholeApi: whole,
  };
}

/** Runs without schemas do not load the code for them. */
async function readSchemaTypes(
  config: Config,
  host: Host,
  diagnostics: Diagnostic[],
): Promise<SchemaTypes> {
  const none: SchemaTypes = {
    model: { definitions: new Map(), roots: [], constraints: new Map() },
    ids: new Map(),
  };
  const { openapi, schemas, types = {} } = config.settings;
  if (
    (openapi ?? schemas) === undefined &&
    Object.values(types).every((type) => type.schema === undefined)
  )
    return none;
  const { readSchemas } = await import("../schema/schemas.js");
  return attempt(diagnostics, () => readSchemas(config, host, diagnostics)) ?? none;
}
