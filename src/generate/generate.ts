import type { EmitOptions } from "../emit/context/options.js";
import { emitModule } from "../emit/module.js";
import { distinctBy } from "../model/collections.js";
import { attempt, formatDiagnostic, throwProblems, type Diagnostic } from "../model/diagnostic.js";
import type { Host } from "../model/host.js";
import type { Model, TypeNames } from "../model/model.js";
import { fileNameOf } from "../model/paths.js";
import { nameModel } from "../naming/naming.js";
import { checkDefaults } from "../report/defaults.js";
import { findingsOf, suggestionNotices, type Finding } from "../report/findings.js";
import { schemaNotices } from "../report/schema-notices.js";
import type { Rule } from "../rules/catalog/catalog.js";
import { findConflicts } from "../rules/conflicts.js";
import { readRules, type PlacedRule } from "../rules/placed.js";
import { inferWithRules } from "../rules/sampled.js";
import { inspectUserExports } from "../rules/user-exports.js";
import { profilesOf } from "../sidecar/profiles.js";
import type { Config } from "../sidecar/read.js";
import { Fold } from "./fold.js";
import { chooseKeyAccess } from "./key-access.js";
import { readSources } from "./sources.js";

/** A sidecar's types, with its rules applied and every name chosen. */
export interface Analysis {
  readonly model: Model;
  readonly names: TypeNames;
  readonly findings: readonly Finding[];
  /** Without the suggestions, which are among the findings. */
  readonly notices: readonly Diagnostic[];
}

export interface Generated extends Analysis {
  readonly code: string;
}

export async function generateModule(config: Config<Rule>, host: Host): Promise<Generated> {
  const analysis = await analyse(config, host);
  const { model, names, findings } = analysis;
  const notices = [...analysis.notices];
  const code = emitModule(model, names, {
    ...emitOptions(config),
    keyAccess: chooseKeyAccess(config, host, notices),
  });
  return { ...analysis, code, notices: [...notices, ...suggestionNotices(findings, config.file)] };
}

/** Every stage but the last. Throws a `CodegenError` with all the problems that it could find. */
export async function analyse(config: Config<Rule>, host: Host): Promise<Analysis> {
  const { naming = "camel", formats } = config.settings;
  const diagnostics = [...config.problems];
  const rules = readRules(config).filter((placed) => isSound(placed, diagnostics));
  const userExports = await inspectUserExports(config, rules, host, diagnostics);
  const { sampled, toInfer, complete } = await readSources(config, host, diagnostics);

  const name = nameModel({ ...emitOptions(config), naming });
  const fold = new Fold(sampled, () =>
    inferWithRules(toInfer, complete, { config, rules, userExports, name }),
  );
  attempt(diagnostics, () => fold.run(rules.length > 0 || formats !== undefined));

  const { model, names } = fold.built;
  diagnostics.push(
    ...fold.built.diagnostics,
    ...(rules.length > 0 ? checkDefaults({ model, names }) : []),
    ...fold.report.diagnostics(),
  );
  throwProblems(diagnostics);
  diagnostics.push(...schemaNotices(model, names, config));
  return {
    model,
    names,
    findings: findingsOf(model, names),
    notices: distinctBy(diagnostics, formatDiagnostic),
  };
}

function isSound({ rule, origin }: PlacedRule, diagnostics: Diagnostic[]): boolean {
  const conflicts = findConflicts(rule, origin);
  diagnostics.push(...conflicts);
  return conflicts.length === 0;
}

function emitOptions({ settings, file }: Config): Omit<EmitOptions, "keyAccess"> {
  const { readonly = false, extras = [], importExtension = "js" } = settings;
  const sidecarName = file === undefined ? undefined : fileNameOf(file);
  return {
    sidecarName,
    readonly,
    extras,
    importExtension,
    profiles: profilesOf(settings),
  };
}
