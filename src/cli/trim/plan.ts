// The rules that cut one sidecar's module down to what the user's code needs.

import { analyse, type Generated } from "../../generate/generate.js";
import { unlessRefused } from "../../learn/trial.js";
import { distinct, groupBy } from "../../model/collections.js";
import { CodegenError, notice, refuse, type Diagnostic } from "../../model/diagnostic.js";
import { partsOfObject, wireFieldsOf } from "../../model/fields.js";
import { jsonText, type JsonObject } from "../../model/json.js";
import type { Definition, Model, TypeNames } from "../../model/model.js";
import { parseSelector } from "../../model/selector.js";
import type { ObjectShape } from "../../model/shape.js";
import { counted, listed } from "../../model/text.js";
import { objectsIn, shapesIn } from "../../model/traverse.js";
import { editableText, type EditedFile } from "../../project/edited-host.js";
import type { ProjectHost } from "../../project/host.js";
import { libraries } from "../../project/package-files.js";
import type { Usage } from "../../project/trim/usage.js";
import type { Rule } from "../../rules/catalog/catalog.js";
import { editSidecar } from "../../sidecar/edit.js";
import type { Config } from "../../sidecar/read.js";
import { generateWithEdits } from "../edits.js";
import { KeptFields } from "./kept-fields.js";

export interface Target {
  readonly sidecar: string;
  readonly config: Config<Rule>;
  readonly module: Generated;
  readonly usage: Usage;
}

export interface TrimRule {
  readonly selector: string;
  readonly settings: JsonObject;
}

export interface Plan {
  readonly target: Target;
  readonly rules: readonly TrimRule[];
  readonly edits: readonly EditedFile[];
  readonly trimmed: Generated;
  readonly notices: readonly Diagnostic[];
}

type WireObject = Definition & { readonly shape: ObjectShape };

export async function planTrim(host: ProjectHost, target: Target): Promise<Plan> {
  const { sidecar, module, usage } = target;
  const kept = new KeptFields(module, usage);
  const notices = [...unusedNotices(target, kept), ...pickedEscapes(target)];
  if (pickRules(target, kept, (id) => module.names.get(id) ?? id).length === 0)
    return { target, rules: [], edits: [], trimmed: module, notices };
  const names = await namesBeforePicks(host, target);
  const nameOf = (id: string): string => names.get(id) ?? module.names.get(id) ?? id;
  const tryRules = async (rules: readonly TrimRule[]): Promise<Plan> => {
    const edits = editsFor(host, sidecar, rules);
    const trimmed = rules.length > 0 ? await generateWithEdits(host, sidecar, edits) : module;
    return { target, rules, edits, trimmed, notices };
  };

  const picks = pickRules(target, kept, nameOf);
  let plan = await tryRules(picks).catch((error: unknown) => {
    if (!(error instanceof CodegenError)) throw error;
    const isBlamed = ({ selector }: TrimRule): boolean =>
      error.diagnostics.some(({ message }) => message.startsWith(`${selector}:`));
    for (const { selector } of picks.filter(isBlamed))
      notices.push(
        notice(
          `${selector} stays as it is, since a "pick" on it is at odds with the other rules.`,
          { file: sidecar },
        ),
      );
    return tryRules(picks.filter((rule) => !isBlamed(rule)));
  });
  // A name may depend on types that are now gone, as when two would have had the same.
  const { names: newNames } = plan.trimmed;
  const pins = kept.named.flatMap((id) => {
    const [typeName, now] = [module.names.get(id), newNames.get(id)];
    return typeName && now && now !== typeName
      ? [{ selector: nameOf(id), settings: { typeName } }]
      : [];
  });
  if (pins.length > 0) plan = await tryRules(merged([...plan.rules, ...pins]));
  refuseLosses(plan, kept);
  return plan;
}

/**
 * The objects that take a `pick`. Groups and shared fields are picked through those that have them,
 * and the variant for new tags has no wire keys.
 */
function wireObjectsOf(model: Model): WireObject[] {
  const parts = new Set(
    objectsIn(model)
      .flatMap(partsOfObject)
      .map(({ id }) => id),
  );
  const fallbacks = new Set(
    shapesIn(model).map((shape) => shape.kind === "tagged" && shape.fallback?.id),
  );
  return [...model.definitions.values()].filter(
    (each): each is WireObject =>
      each.shape.kind === "object" &&
      !(each.standsFor && parts.has(each.id)) &&
      !fallbacks.has(each.id),
  );
}

function pickRules(
  { module: { model }, config }: Target,
  kept: KeptFields,
  nameOf: (id: string) => string,
): TrimRule[] {
  const present = config.settings.rules ?? {};
  const selectorOf = ({ id, shape: { origin } }: WireObject): string =>
    origin && present[origin.selector]?.pick ? origin.selector : nameOf(id);
  const originalOf = (id: string): string => {
    const original = model.definitions.get(id)?.copyOf;
    return original === undefined ? id : originalOf(original);
  };
  const objects = wireObjectsOf(model);
  // A rule on a type also holds for the copies that other rules have split from it.
  const families = groupBy(objects, ({ id }) => originalOf(id));
  return [...groupBy(objects, selectorOf)].flatMap(([selector, own]) => {
    if (!own.some(({ id }) => kept.reached.has(id))) return [];
    const fieldsOf = ({ shape }: WireObject): ReturnType<typeof wireFieldsOf> =>
      wireFieldsOf(model, shape);
    const family = own.flatMap(({ id }) => families.get(originalOf(id)) ?? []);
    const needed = new Set(
      family
        .flatMap(fieldsOf)
        .filter((field) => kept.listed.has(field))
        .map(({ key }) => key),
    );
    const fields = own.flatMap(fieldsOf);
    if (fields.every((field) => needed.has(field.key) || kept.has(field))) return [];
    const pick = distinct(fields.map(({ key }) => key)).filter((key) => needed.has(key));
    const isSame =
      jsonText(pick.toSorted()) === jsonText(present[selector]?.pick?.toSorted() ?? null);
    return isSame ? [] : [{ selector, settings: { pick } }];
  });
}

/** Selectors start at the names that types have before any `pick`, which may change them. */
async function namesBeforePicks(host: ProjectHost, { config, module }: Target): Promise<TypeNames> {
  const rules = Object.entries(config.settings.rules ?? {});
  const isTypePick = ([selector, { pick }]: [string, Rule]): boolean =>
    pick !== undefined && parseSelector(selector)?.steps.length === 0;
  if (!rules.some(isTypePick)) return module.names;
  const others = rules.map((entry): [string, Rule] => {
    const settings = Object.entries(entry[1]).filter(
      ([key]) => key !== "pick" || !isTypePick(entry),
    );
    return [entry[0], Object.fromEntries(settings)];
  });
  const settings = { ...config.settings, rules: Object.fromEntries(others) };
  return ((await unlessRefused(analyse({ ...config, settings }, host))) ?? module).names;
}

/** One rule for each selector, in which later settings replace earlier ones. */
export function merged(rules: readonly TrimRule[]): TrimRule[] {
  return [...groupBy(rules, ({ selector }) => selector)].map(([selector, same]) => ({
    selector,
    settings: Object.fromEntries(same.flatMap(({ settings }) => Object.entries(settings))),
  }));
}

function editsFor(host: ProjectHost, file: string, rules: readonly TrimRule[]): EditedFile[] {
  if (rules.length === 0) return [];
  const edits = rules.flatMap(({ selector, settings }) =>
    Object.entries(settings).map(([key, value]) => ({ path: ["rules", selector, key], value })),
  );
  return [{ file, text: editSidecar(file, editableText(host, file), edits, libraries) }];
}

/** The compiler would not notice if a selector took fields from another type that escapes. */
function refuseLosses({ target: { module, sidecar }, trimmed }: Plan, kept: KeptFields): void {
  for (const { id, shape } of wireObjectsOf(module.model)) {
    const after = trimmed.model.definitions.get(id)?.shape;
    if (after?.kind !== "object" || !kept.reached.has(id)) continue;
    const keys = new Set(wireFieldsOf(trimmed.model, after).map(({ key }) => key));
    const lost = wireFieldsOf(module.model, shape).find(
      (field) => kept.listed.has(field) && !keys.has(field.key),
    );
    const name = module.names.get(id);
    if (lost)
      refuse(
        `Trimming would take "${lost.key}" from ${name}, since a rule for another type also reaches it. Give ${name} a "typeName".`,
        { file: sidecar },
      );
  }
}

/** Only the user knows whether the dropped fields are missed there. */
function pickedEscapes({ config, usage }: Target): Diagnostic[] {
  return [...usage.escapes]
    .filter(([type]) => config.settings.rules?.[type]?.pick)
    .map(([type, { reason, ...place }]) =>
      notice(
        `${type} is ${reason}, and has only the keys of its "pick". If all are needed here, remove that rule.`,
        place,
      ),
    );
}

function unusedNotices(
  { sidecar, module: { model, names } }: Target,
  kept: KeptFields,
): Diagnostic[] {
  const unused = model.roots.filter((id) => !kept.reached.has(id)).map((id) => names.get(id) ?? id);
  if (unused.length === 0) return [];
  const message =
    kept.reached.size === 0
      ? "The project reads nothing of this module, so it stays as it is. If another project does, name that with --project."
      : `The project reads nothing of ${counted(unused.length, "listed type")}: ${listed(unused, "and")}. To drop one, remove it from "types", or narrow "openapi" with "only".`;
  return [notice(message, { file: sidecar })];
}
