// The pipeline: a sidecar goes in, a TypeScript module comes out.
//
//   types: { User: { samples: user.json } }  ->  interface User, parseUser, serializeUser, ...
//
// 1. Read the rules, the user's converters, the schemas and the samples (`analyse`).
// 2. Infer types, apply the rules and name the result, until that settles (`buildModel`).
// 3. Check the samples against the model. One that shows something new repeats step 2 (`Fold`).
// 4. Emit the module (`generateModule`).

import type { EmitOptions } from "../emit/context/options.js";
import { Hints } from "../infer/hints.js";
import { inferTypes } from "../infer/infer.js";
import { ruleProblem } from "../model/annotations.js";
import { distinctBy } from "../model/collections.js";
import { attempt, formatDiagnostic, throwProblems, type Diagnostic } from "../model/diagnostic.js";
import type { Host } from "../model/host.js";
import type { Model, TypeNames } from "../model/model.js";
import { fileNameOf } from "../model/paths.js";
import { prune } from "../model/traverse.js";
import { nameModel, type NamingOptions } from "../naming/naming.js";
import { checkDefaults } from "../report/defaults.js";
import { findingsOf, suggestionNotices, type Finding } from "../report/findings.js";
import { schemaNotices } from "../report/schema-notices.js";
import type { Rule } from "../rules/catalog/catalog.js";
import { withDirections } from "../rules/directions.js";
import { readRules, type RuleEntry, type RuleInputs } from "../rules/entries.js";
import { makeTolerant } from "../rules/leniency/tolerant.js";
import { RuleEngine, type NamingResult } from "../rules/rules.js";
import { addInferenceHints } from "../rules/samples/inference-hints.js";
import { inspectUserExports } from "../rules/user-exports.js";
import { profilesOf } from "../sidecar/profiles.js";
import type { Config } from "../sidecar/read.js";
import { featuresOf } from "../sidecar/versions.js";
import { Fold } from "./fold.js";
import { moduleText, type ModuleText } from "./module-text.js";
import { chooseImportExtension, chooseKeyAccess } from "./project-defaults.js";
import { readSources, type Sources } from "./sources.js";

/** Besides one round for each rule, since a rule may reveal the type that the next starts at. */
const SPARE_ROUNDS = 50;

/** A sidecar's types, with its rules applied and every name chosen. */
export interface Analysis {
  readonly model: Model;
  readonly names: TypeNames;
  readonly findings: readonly Finding[];
  /** Without the suggestions, which are among the findings. */
  readonly notices: readonly Diagnostic[];
}

export interface Generated extends Analysis, ModuleText {}

export async function generateModule(config: Config<Rule>, host: Host): Promise<Generated> {
  const analysis = await analyse(config, host);
  const { model, names, findings } = analysis;
  const notices = [...analysis.notices];
  const options = {
    ...emitOptions(config),
    keyAccess: chooseKeyAccess(config, host, notices),
    importExtension: chooseImportExtension(config, host),
  };
  return {
    ...analysis,
    ...moduleText(model, names, options, config),
    notices: [...notices, ...suggestionNotices(findings, config.file)],
  };
}

/** Every stage but the last. Throws a `CodegenError` with all the problems that it could find. */
export async function analyse(config: Config<Rule>, host: Host): Promise<Analysis> {
  const { formats } = config.settings;
  const diagnostics = [...config.problems];
  const rules = readRules(config, diagnostics);
  const userExports = await inspectUserExports(config, rules, host, diagnostics);
  const sources = await readSources(config, host, diagnostics);

  const inputs = { config, rules, userExports };
  const options = namingOptions(sources, inputs);
  const fold = new Fold(sources.sampled, () => buildModel(sources, inputs, options));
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

/**
 * Selectors start at the names of generated types, and rules change both those names and what is
 * inferred. So inference, rules and naming repeat until the rules have nothing new to say.
 */
function buildModel(
  { toInfer, schemaModel }: Sources,
  inputs: RuleInputs,
  options: NamingOptions,
): NamingResult {
  const { config, rules } = inputs;
  const hints = new Hints();
  addInferenceHints(hints, rules, toInfer, new Map());

  for (let round = 1; ; round++) {
    const inferred = inferTypes(toInfer, hints, featuresOf(config.settings));
    const definitions = new Map([...schemaModel.definitions, ...inferred.definitions]);
    const engine = new RuleEngine(prune({ ...schemaModel, definitions }), inputs);

    // Each turn attaches at least one more rule, so this loop ends.
    let named: NamingResult;
    do named = nameModel(engine.apply(), options);
    while (engine.attachMore(named));

    const diagnostics = engine.diagnosticsFor(named);
    const unsettled = addInferenceHints(hints, rules, toInfer, engine.startObjects(inferred));
    if (unsettled.length > 0 && round < rules.length + SPARE_ROUNDS) continue;
    // A selector may name a record that inference took for a map, which has no name.
    if (toInfer.length > 0 && hints.addMissingTypes(engine.missingTypes)) continue;
    const directed = withDirections(named, config, diagnostics);
    const settled = { ...named, model: directed };
    const result = config.settings.tolerant ? makeTolerant(settled) : settled;
    return { ...named, ...result, diagnostics: [...diagnostics, ...unsettled.map(neverSettles)] };
  }
}

/** The types of an API are named as if all its operations were chosen, and there were no rules. */
function namingOptions({ schemaModel, wholeApi }: Sources, inputs: RuleInputs): NamingOptions {
  const { config, rules } = inputs;
  const { naming = "camel" } = config.settings;
  const { namesByMeaning } = featuresOf(config.settings);
  const options = { ...emitOptions(config), naming, namesByMeaning };
  const isSameModel = rules.length === 0 && wholeApi?.roots.join() === schemaModel.roots.join();
  if (!wholeApi || isSameModel) return options;
  const { model, names } = nameModel(
    new RuleEngine(wholeApi, { ...inputs, rules: [] }).apply(),
    options,
  );
  const aliases = (model.tagAliases ?? []).flatMap(({ id, name }) =>
    id ? [[id, name] as const] : [],
  );
  return { ...options, settledNames: new Map([...names, ...aliases]) };
}

function neverSettles({ origin }: RuleEntry): Diagnostic {
  const message =
    'this rule and others keep changing how the samples are read, so the types never settle. Look for "aliases" that form a cycle, and remove one.';
  return ruleProblem(origin(), message);
}

function emitOptions({
  settings,
  file,
}: Config): Omit<EmitOptions, "keyAccess" | "importExtension"> {
  const { readonly = false, extras = [] } = settings;
  const sidecarName = file === undefined ? undefined : fileNameOf(file);
  return {
    sidecarName,
    readonly,
    extras: settings.tolerant ? [...extras, "inspect"] : extras,
    profiles: profilesOf(settings),
  };
}
