import { groupBy } from "../model/collections.js";
import { problem, type Diagnostic } from "../model/diagnostic.js";
import { unwrapNullable, type Definition } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import { listed, quoted } from "../model/text.js";
import { attach } from "./attached.js";
import { settingsOf, type Setting } from "./catalog/catalog.js";
import type { Level } from "./catalog/declaration.js";
import { overwrite, type Draft, type Target } from "./draft.js";
import { levelOf } from "./levels.js";
import { isAnywhere, type PlacedRule } from "./placed.js";
import { descend, findAnywhere, follow } from "./select.js";
import { withoutStandIns } from "./transforms/nulls.js";

/** Fixes each setting of a rule to the parts of the draft that it acts on. `starts` are the ids of its first word. */
export function attachRule(
  draft: Draft,
  placed: PlacedRule,
  starts: readonly string[],
): Diagnostic[] {
  const { selector, rule } = placed;
  const fail = (message: string, setting?: Setting): Diagnostic =>
    problem(`${placed.origin().selector}${message}`, placed.origin(setting).place);
  // A rule on the fields of a type holds for that type wherever it is a variant.
  const isOnFields =
    selector.steps.length > 0 ||
    settingsOf(rule).some((setting) => levelOf(setting, rule, false) === "object");
  const from = starts
    .map((id) => (isOnFields && draft.definitions.get(id)?.ownVariant) || id)
    .flatMap((id) => draft.family(id, selector.steps.length > 0))
    .map((definition) => ({ shape: definition.shape, definition }));
  const targets = isAnywhere(placed)
    ? findAnywhere(draft, selector)
    : follow(draft, from, selector);
  if (typeof targets === "string") return [fail(` matches nothing. ${targets}`)];

  const fields = targets.flatMap((target) => target.field ?? []);
  const reach = targets.length;
  if (placed.profile) {
    for (const field of fields) attach(field, { source: placed, settings: [], reach });
    return fields.length > 0
      ? []
      : [fail(": the rules of a profile are for fields. Select one, as in Order.card_no.")];
  }
  // A type must have its name before rules are fixed to its content, which then moves behind it.
  if (rule.typeName !== undefined && rule.nullValues) {
    for (const { shape } of targets) overwrite(shape, withoutStandIns(shape, rule.nullValues));
  }
  if (rule.fields && rule.typeName === undefined) typesOf(draft, targets, starts, rule.as);
  if ((rule.as === "repeated" || rule.as === "table") && fields.length === 0) {
    return [fail(`: "as: ${rule.as}" belongs on a field. Select one by its key.`, "as")];
  }
  const byLevel = groupBy(settingsOf(rule), (setting) => levelOf(setting, rule, fields.length > 0));
  const partsAt: Record<Level, () => readonly object[]> = {
    field: () => fields,
    type: () => typesOf(draft, targets, starts, rule.as),
    value: () => targets.map((target) => target.shape),
    content: () =>
      contentsOf(
        draft,
        targets.map((target) => target.shape),
      ),
    object: () =>
      descend(
        draft,
        targets.map((target) => target.shape),
        undefined,
        (shape) => shape.kind === "object",
      ),
  };
  const problems = (Object.keys(partsAt) as Level[]).flatMap((level) => {
    const settings = byLevel.get(level);
    const parts = settings ? partsAt[level]() : [];
    for (const part of parts) attach(part, { source: placed, settings: settings ?? [], reach });
    if (!settings || parts.length > 0) return [];
    return [fail(`: ${misplaced(level, settings)}`, settings[0])];
  });
  return problems;
}

function misplaced(level: Level, settings: readonly Setting[]): string {
  const names = listed(settings.map(quoted), "and");
  if (level !== "field")
    return `${names} belongs on an object with fixed keys. For those in an array or a map, add [*] to the selector.`;
  const other = settings.includes("name") ? ', or use "typeName" for a type' : "";
  return `${names} belongs on a field. Select one by its key${other}.`;
}

/** Behind names and beside `null`. */
function contentsOf(draft: Draft, shapes: readonly Shape[]): Shape[] {
  const inner = shapes.map((shape) => unwrapNullable(shape));
  const references = inner.filter((shape) => shape.kind === "ref");
  const named =
    references.length > 0
      ? contentsOf(
          draft,
          draft.enter(references).map((definition) => definition.shape),
        )
      : [];
  return [...inner.filter((shape) => shape.kind !== "ref"), ...named];
}

/** The named type at each target. A value without one is given one. */
function typesOf(
  draft: Draft,
  targets: readonly Target[],
  starts: readonly string[],
  as: string | undefined,
): Definition[] {
  const own = targets.flatMap(({ definition }) =>
    definition && starts.includes(definition.id) ? [definition] : [],
  );
  const named = (shape: Shape): Shape => {
    const inner = unwrapNullable(shape);
    if (inner.kind === "table") return inner.row;
    return inner.kind === "array" && inner.form && as !== undefined ? named(inner.item) : inner;
  };
  const shapes = targets
    .filter((target) => !target.definition)
    .map((target) => named(target.shape));
  const references = shapes.filter((shape) => shape.kind === "ref");
  const inline = shapes.filter((shape) => shape.kind !== "ref");
  return [...own, ...draft.enter(references), ...inline.map((shape) => draft.define(shape))];
}
