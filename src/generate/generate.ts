import { emitModule } from "../emit/module.js";
import type { EmitOptions } from "../emit/context/options.js";
import { distinctBy } from "../model/collections.js";
import { attempt, formatDiagnostic, throwProblems, type Diagnostic } from "../model/diagnostic.js";
import type { Host } from "../model/host.js";
import type { Definition, Model, TypeNames } from "../model/model.js";
import { fileNameOf } from "../model/paths.js";
import { prune } from "../model/traverse.js";
import { nameModel } from "../naming/naming.js";
import { checkDefaults } from "../report/defaults.js";
import { findingsOf, suggestionNotices, type Finding } from "../report/findings.js";
import { findConflicts } from "../rules/conflicts.js";
import { readRules } from "../rules/placed.js";
import { inferWithRules } from "../rules/sampled.js";
import { inspectUserExports } from "../rules/user-exports.js";
import type { SchemaTypes } from "../schema/schemas.js";
import type { Config } from "../sidecar/read.js";
import { readEvidence } from "./evidence.js";
import { Fold } from "./fold.js";

/** A sidecar's types, with its rules applied and every name chosen. */
export interface Analysis {
  readonly model: Model;
  readonly names: TypeNames;
  readonly findings: readonly Finding[];
  readonly notices: readonly Diagnostic[];
}

export interface Generated extends Analysis {
  readonly code: string;
}

export async function generateModule(config: Config, host: Host): Promise<Generated> {
  const analysis = await analyse(config, host);
  return {
    ...analysis,
    code: emitModule(analysis.model, analysis.names, {
      ...emitOptions(config),
      templates: host.readTemplates(),
    }),
  };
}

/** Every stage but the last. Throws a `CodegenError` with all the problems that it could find. */
export async function analyse(config: Config, host: Host): Promise<Analysis> {
  const diagnostics = [...config.problems];
  const allRules = readRules(config);
  const rules = allRules.filter(({ rule, origin }) => {
    const conflicts = findConflicts(rule, origin);
    diagnostics.push(...conflicts);
    return conflicts.length === 0;
  });
  const userExports = await inspectUserExports(config, rules, host, diagnostics);

  const inputProblems: Diagnostic[] = [];
  const schemas = await readSchemaTypes(config, host, inputProblems);
  const samples = readEvidence(config, host, inputProblems);
  diagnostics.push(...inputProblems);
  if (inputProblems.some((each) => each.severity === "error")) throwProblems(diagnostics);

  const idOf = (name: string): string => schemas.ids.get(name) ?? `root ${name}`;
  const types = samples.map((evidence) => ({
    id: idOf(evidence.name),
    name: evidence.name,
    hasSchema: schemas.ids.has(evidence.name),
    evidence,
  }));
  const sampled = types
    .filter((type) => !type.hasSchema)
    .map(({ id, name, evidence }) => ({ id, name, values: evidence.values }));
  const roots = [
    ...new Set([...Object.keys(config.settings.types ?? {}).map(idOf), ...schemas.model.roots]),
  ];
  const complete = (inferred: ReadonlyMap<string, Definition>): Model =>
    prune({
      ...schemas.model,
      roots,
      definitions: new Map([...schemas.model.definitions, ...inferred]),
    });
  const name = nameModel({ ...emitOptions(config), naming: config.settings.naming ?? "camel" });

  const fold = new Fold(types, () =>
    inferWithRules(sampled, complete, { config, rules, userExports, name }),
  );
  attempt(diagnostics, () => fold.run(rules.length > 0 || config.settings.formats !== undefined));
  const { model, names } = fold.built;
  diagnostics.push(
    ...fold.built.diagnostics,
    ...checkDefaults(model),
    ...fold.report.diagnostics(),
  );
  throwProblems(diagnostics);

  const findings = findingsOf(model, names);
  const suggestions = suggestionNotices(
    findings,
    config.file === undefined ? undefined : { file: config.file },
  );
  return {
    model,
    names,
    findings,
    notices: distinctBy([...diagnostics, ...suggestions], formatDiagnostic),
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
  const { openapi, types = {} } = config.settings;
  if (openapi === undefined && Object.values(types).every((type) => type.schema === undefined))
    return none;
  const { readSchemas } = await import("../schema/schemas.js");
  return attempt(diagnostics, () => readSchemas(config, host, diagnostics)) ?? none;
}

function emitOptions({ settings, file }: Config): Omit<EmitOptions, "templates"> {
  const { readonly = false, extras = [], importExtension = "js", profiles = {} } = settings;
  const sidecarName = file === undefined ? undefined : fileNameOf(file);
  return {
    sidecarName,
    readonly,
    extras,
    importExtension,
    profiles: Object.entries(profiles).map(([name, { keys }]) => ({ name, keys })),
  };
}
