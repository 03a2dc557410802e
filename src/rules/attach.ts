import { groupBy } from "../model/collections.js";
import { problem, type Diagnostic } from "../model/diagnostic.js";
import { unwrapNullable, type Definition } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import { listed, quoted } from "../model/text.js";
import { levelOf, settingsOf, type Setting } from "./catalog/catalog.js";
import type { RuleLevel } from "./catalog/declaration.js";
import { isAnywhere, type RuleEntry } from "./entries.js";
import { overwrite, type MutableModel, type Site } from "./mutable-model.js";
import { attach } from "./rule-precedence.js";
import { descend, findAnywhere, follow } from "./select.js";
import { withoutSentinels } from "./transforms/nulls.js";

/** Attaches each setting to what it applies to. The selector starts at the types in `starts`. */
export function attachRule(
  mutable: MutableModel,
  entry: RuleEntry,
  starts: readonly string[],
): Diagnostic[] {
  const { selector, rule } = entry;
  const fail = (message: string, setting?: Setting): Diagnostic =>
    problem(`${entry.origin().selector}${message}`, entry.origin(setting).place);
  // A rule on a type's fields also applies where that type is a variant.
  const isOnFields =
    selector.steps.length > 0 ||
    settingsOf(rule).some((setting) => levelOf(setting, rule, false) === "object");
  const from = starts
    .map((id) => (isOnFields && mutable.definitions.get(id)?.ownVariant) || id)
    .flatMap((id) => mutable.withCopies(id, selector.steps.length > 0))
    .map((definition) => ({ shape: definition.shape, definition }));
  const sites = isAnywhere(entry)
    ? findAnywhere(mutable, selector)
    : follow(mutable, from, selector);
  if (typeof sites === "string") return [fail(` matches nothing. ${sites}`)];

  const fields = sites.flatMap((site) => site.field ?? []);
  const reach = sites.length;
  if (entry.profile) {
    for (const field of fields) attach(field, { source: entry, settings: [], reach });
    return fields.length > 0
      ? []
      : [fail(": the rules of a profile are for fields. Select one, as in Order.card_no.")];
  }
  // Strip the sentinels first, since `typeName` is about to move the shape into a definition.
  if (rule.typeName !== undefined && rule.nullValues) {
    for (const { shape } of sites) overwrite(shape, withoutSentinels(shape, rule.nullValues));
  }
  if (rule.fields && rule.typeName === undefined) typesOf(mutable, sites, starts, rule.as);
  if ((rule.as === "repeated" || rule.as === "table") && fields.length === 0) {
    return [fail(`: "as: ${rule.as}" belongs on a field. Select one by its key.`, "as")];
  }
  const byLevel = groupBy(settingsOf(rule), (setting) => levelOf(setting, rule, fields.length > 0));
  const shapes = sites.map((site) => site.shape);
  const partsAt: Record<RuleLevel, () => readonly object[]> = {
    field: () => fields,
    type: () => typesOf(mutable, sites, starts, rule.as),
    value: () => shapes,
    content: () => contentsOf(mutable, shapes),
    object: () => descend(mutable, shapes, undefined, (shape) => shape.kind === "object"),
  };
  return (Object.keys(partsAt) as RuleLevel[]).flatMap((level) => {
    const settings = byLevel.get(level);
    if (!settings) return [];
    const parts = partsAt[level]();
    for (const part of parts) attach(part, { source: entry, settings, reach });
    return parts.length > 0 ? [] : [fail(`: ${misplaced(level, settings)}`, settings[0])];
  });
}

function misplaced(level: RuleLevel, settings: readonly Setting[]): string {
  const names = listed(settings.map(quoted), "and");
  if (level !== "field")
    return `${names} belongs on an object with fixed keys. For those in an array or a map, add [*] to the selector.`;
  const other = settings.includes("name") ? ', or use "typeName" for a type' : "";
  return `${names} belongs on a field. Select one by its key${other}.`;
}

/** Follows type references and strips `null`. */
function contentsOf(mutable: MutableModel, shapes: readonly Shape[]): Shape[] {
  if (shapes.length === 0) return [];
  const inner = shapes.map(unwrapNullable);
  const referred = mutable
    .enter(inner.filter((shape) => shape.kind === "ref"))
    .map(({ shape }) => shape);
  return [...inner.filter((shape) => shape.kind !== "ref"), ...contentsOf(mutable, referred)];
}

/** The named type at each target. A value without one is given one. */
function typesOf(
  mutable: MutableModel,
  sites: readonly Site[],
  starts: readonly string[],
  as: string | undefined,
): Definition[] {
  const own = sites.flatMap(({ definition }) =>
    definition && starts.includes(definition.id) ? [definition] : [],
  );
  const named = (shape: Shape): Shape => {
    const inner = unwrapNullable(shape);
    if (inner.kind === "table") return inner.row;
    return inner.kind === "array" && inner.form && as !== undefined ? named(inner.item) : inner;
  };
  const shapes = sites.filter((site) => !site.definition).map((site) => named(site.shape));
  const references = shapes.filter((shape) => shape.kind === "ref");
  const inline = shapes.filter((shape) => shape.kind !== "ref");
  return [...own, ...mutable.enter(references), ...inline.map((shape) => mutable.define(shape))];
}
