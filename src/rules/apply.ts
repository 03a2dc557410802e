import { ruleProblem, type Origin } from "../model/annotations.js";
import { cached } from "../model/collections.js";
import { notice, type Diagnostic } from "../model/diagnostic.js";
import { definitionOf, type Definition, type Model, type TypeNames } from "../model/model.js";
import type { Field, ObjectShape, Shape, Writing } from "../model/shape.js";
import { mapChildren, mapDefinitions, prune, referencesIn, rewrite } from "../model/traverse.js";
import { declarationsOf, type Rule, type Setting } from "./catalog/catalog.js";
import type { Declaration, RuleCall } from "./catalog/declaration.js";
import { findConflicts } from "./conflicts.js";
import { applyDefaults } from "./defaults.js";
import { isAnywhere, type RuleEntry, type RuleInputs } from "./entries.js";
import { applyLeniency } from "./leniency/leniency.js";
import { mergeSameNamed } from "./merge-types.js";
import {
  attachmentsOf,
  compareAttachments,
  detached,
  mergeAttachments,
  type MergedRule,
} from "./rule-precedence.js";
import { RuleError, TransformContext } from "./transforms/context.js";
import { checksWithAliases } from "./transforms/objects.js";
import { checkKeys, checkTables, checkTags } from "./validate.js";

/**
 * Applies the rules attached to a model, and then the sidecar's own settings. `plainNames` are the
 * type names before any rule; without them, no rule has been attached yet.
 */
export function applyAttached(
  source: Model,
  { config, userExports }: RuleInputs,
  plainNames: TypeNames | undefined,
  diagnostics: Diagnostic[],
): Model {
  const context = new TransformContext(source, config.settings, userExports);
  if (!plainNames)
    return applyDefaults(applyLeniency(source, config.settings), context, config, diagnostics);
  const applier = new RuleApplier(context);
  const origins = new Map<string, Origin>();
  for (const id of innermostFirst(source)) {
    context.current = id;
    const definition = definitionOf(context, id);
    const { rule, origin } = mergeAttachments(definition, context.diagnostics);
    if (rule.typeName !== undefined) origins.set(id, origin("typeName"));
    const shape = applier.onShape(definition.shape);
    context.define({ ...detached(definition), shape, ...labelsOf(rule) });
  }
  diagnostics.push(...applier.finish());
  let model = prune(inlineFormerObjects({ ...source, definitions: context.definitions }, source));
  model = prune(mergeSameNamed(model, origins, plainNames, diagnostics));
  diagnostics.push(...checkTags(model), ...checkTables(model));
  return applyDefaults(applyLeniency(model, config.settings), context, config, diagnostics);
}

type Effect<T> = (subject: T, value: unknown, call: RuleCall) => T;

/** Runs the effects of attached rules, and records those that could not run. */
class RuleApplier {
  private readonly context: TransformContext;
  private readonly applied = new Map<RuleEntry, Set<Setting>>();
  private readonly passedOver: { source: RuleEntry; setting: Setting; message: string }[] = [];

  constructor(context: TransformContext) {
    this.context = context;
  }

  /** Applies rules from the inside out: children, fields, the object, and then the value. */
  onShape(given: Shape): Shape {
    const inner = mapChildren(given, (child) => this.onShape(child));
    if (inner.kind !== "object" && attachmentsOf(given).length === 0) return inner;
    const merged = this.settingsOn(given);
    let shape = detached(inner);
    if (shape.kind === "object")
      shape = this.run(
        this.onFields(shape),
        merged,
        ({ onObject }) => onObject && merging(onObject),
      );
    shape = this.run(shape, merged, ({ beforeValue }) => beforeValue);
    return this.run(shape, merged, ({ onValue }) => onValue);
  }

  /** A `**` rule that does not suit some sites gives notices; one that suits none gives errors. */
  finish(): Diagnostic[] {
    const skipped = this.passedOver.map(({ source, setting, message }) => {
      const origin = source.origin(setting);
      return this.applied.get(source)?.has(setting)
        ? notice(`${origin.selector} is passed over at one place: ${message}`, origin.place)
        : ruleProblem(origin, message);
    });
    return [...this.context.diagnostics, ...skipped, ...this.context.unmetDemands()];
  }

  private onFields(object: ObjectShape): ObjectShape {
    const skipped = [...(object.skipped ?? [])];
    let { origin } = object;
    const all = object.fields.flatMap((field) => {
      const merged = this.settingsOn(field);
      if (merged.rule.skip !== "both") {
        const ruled = this.run(field, merged, ({ onField }) => onField && merging(onField));
        return [detached(withProfiles(ruled))];
      }
      origin = merged.origin("skip");
      skipped.push(field.key, ...(merged.rule.aliases ?? []));
      return [];
    });
    // A schema may declare an old key beside the current one.
    const aliases = new Set(all.flatMap((field) => field.aliases ?? []));
    const fields = all.filter((field) => !aliases.has(field.key) || field.origin);
    this.context.diagnostics.push(...checkKeys(fields));
    const ruled = { ...object, origin, fields, skipped: skipped.length > 0 ? skipped : undefined };
    return { ...ruled, checks: checksWithAliases(ruled) };
  }

  /** The settings in force on a field or shape. Reports those that conflict. */
  private settingsOn(part: object): MergedRule {
    const merged = mergeAttachments(part, this.context.diagnostics);
    this.context.diagnostics.push(...findConflicts(merged.rule, merged.origin));
    return merged;
  }

  /** Runs one effect of each setting. One that fails leaves the subject unchanged for the next. */
  private run<T>(
    subject: T,
    { rule, sources }: MergedRule,
    effectOf: (declaration: Declaration<unknown>) => Effect<T> | undefined,
  ): T {
    const { context } = this;
    let hasFailed = false;
    for (const { setting, declaration, value } of declarationsOf(rule)) {
      const [effect, source] = [effectOf(declaration), sources.get(setting)];
      if (!effect || !source) continue;
      const origin = source.origin(setting);
      try {
        subject = effect(subject, value, { context, origin, form: rule });
        cached(this.applied, source, () => new Set()).add(setting);
      } catch (error) {
        if (!(error instanceof RuleError)) throw error;
        const { message, isWrongKind } = error;
        if (isWrongKind && isAnywhere(source)) this.passedOver.push({ source, setting, message });
        // A value may be of the wrong kind only because an earlier setting failed to change it.
        else if (!isWrongKind || !hasFailed) context.diagnostics.push(ruleProblem(origin, message));
        hasFailed ||= !isWrongKind;
      }
    }
    return subject;
  }
}

/** Turns an effect that returns changes into one that returns the changed subject. */
function merging<T>(
  changesOf: (subject: T, value: unknown, call: RuleCall) => Partial<T>,
): Effect<T> {
  return (old, value, call) => ({ ...old, ...changesOf(old, value, call), origin: call.origin });
}

function withProfiles(field: Field): Field {
  const writings: Record<string, Writing> = {};
  for (const { source } of attachmentsOf(field).toSorted(compareAttachments).reverse()) {
    if (!source.profile) continue;
    const { name, rule } = source.profile;
    const { skip, ...others } = rule;
    writings[name] = { ...writings[name], ...others, ...(skip && { skip: "write" }) };
  }
  return Object.keys(writings).length > 0 ? { ...field, profiles: writings } : field;
}

/** The name, doc and deprecation that a rule gives to a type. */
export function labelsOf(rule: Rule): Partial<Definition> {
  return declarationsOf(rule).reduce(
    (labels, { declaration, value }) => ({ ...labels, ...declaration.onType?.(value) }),
    {},
  );
}

/** Definitions in post-order, since a rule may inspect the types nested in its own. */
function innermostFirst(model: Model): string[] {
  const order: string[] = [];
  const seen = new Set<string>();
  const stack = model.roots.map((id) => ({ id, isDone: false }));
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (next.isDone) order.push(next.id);
    if (next.isDone || seen.has(next.id)) continue;
    seen.add(next.id);
    stack.push({ id: next.id, isDone: true });
    for (const id of referencesIn(definitionOf(model, next.id).shape))
      stack.push({ id, isDone: false });
  }
  return order;
}

/** Inlines objects that a rule turned into maps, unless the user has given or used their names. */
function inlineFormerObjects(model: Model, source: Model): Model {
  const isFormer = ({ id, shape, name, title, formerNames }: Definition): boolean =>
    shape.kind === "map" &&
    source.definitions.get(id)?.shape.kind === "object" &&
    (name ?? title ?? formerNames?.[0]) === undefined &&
    !model.roots.includes(id) &&
    !referencesIn(shape).includes(id);
  return mapDefinitions(model, ({ shape }) =>
    rewrite(shape, (each) =>
      each.kind === "ref" && !each.checks && isFormer(definitionOf(model, each.id))
        ? definitionOf(model, each.id).shape
        : each,
    ),
  );
}
