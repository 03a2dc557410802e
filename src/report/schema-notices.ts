import { distinct, distinctBy, groupBy } from "../model/collections.js";
import { notice, type Diagnostic, type Place } from "../model/diagnostic.js";
import { expectedShape } from "../model/expectation.js";
import { wireFieldsOf } from "../model/fields.js";
import { ruledOutAt } from "../model/implied-types.js";
import { contested, wireKinds } from "../model/kinds.js";
import {
  fingerprint,
  objectOf,
  unwrapNullable,
  type Model,
  type TypeNames,
} from "../model/model.js";
import { formatRule, formatSelector } from "../model/selector.js";
import type { Shape, UnionShape } from "../model/shape.js";
import { listed } from "../model/text.js";
import type { Config } from "../sidecar/read.js";
import { overlap } from "./overlaps.js";
import { forEachSite } from "./places.js";

const MAX_SHOWN = 5;

interface Overlap {
  readonly selector: string;
  readonly union: UnionShape;
  /** The first two members that overlap, in words. */
  readonly members: string;
}

/** Notices about schemas that a rule can answer, and that therefore come from the finished model. */
export function schemaNotices(
  model: Model,
  names: TypeNames,
  { settings, file }: Config,
): Diagnostic[] {
  const sidecar = file === undefined ? undefined : { file };
  const roots = new Set(model.roots);
  const variants = new Set<string>();
  const overlaps: Overlap[] = [];
  const narrowed: { id: string | undefined; selector: string }[] = [];
  forEachSite(model, names, ({ id, selector, shape, isWhole }) => {
    if (shape.kind === "tagged")
      for (const { shape: variant } of shape.variants)
        if (variant.kind === "ref") variants.add(variant.id);
    if (shape.kind === "union" && shape.choice === "only") {
      const members = overlappingMembers(model, names, shape);
      if (members) overlaps.push({ selector: formatSelector(selector), union: shape, members });
    }
    // A root is reported once. Any other type is reported wherever it is used.
    const core = unwrapNullable(shape);
    const isType = selector.steps.length === 0;
    const isReported = isType ? roots.has(id) : core.kind !== "ref" || !roots.has(core.id);
    if (isWhole && isReported && ruledOutAt(model, shape).length > 0)
      narrowed.push({ id: isType ? id : undefined, selector: formatSelector(selector) });
  });
  // A variant has to be an object, to hold its tag.
  const implied = narrowed.filter(({ id }) => id === undefined || !variants.has(id));
  const selectors = distinct(implied.map(({ selector }) => selector));
  const distinctOverlaps = distinctBy(overlaps, ({ selector }) => selector);
  return [
    ...overlapNotices(model, distinctOverlaps, sidecar),
    ...(settings.impliedTypes === undefined ? impliedNotices(selectors, sidecar) : []),
  ];
}

function impliedNotices(selectors: readonly string[], place?: Place): Diagnostic[] {
  const [first] = selectors;
  if (first === undefined) return [];
  const message = `The schema has "properties" or "items" but no "type" at ${listed(selectors, "and", MAX_SHOWN)}, so only an object or an array is accepted there. Set "impliedTypes: true" to confirm that, or "impliedTypes: false" to accept other values too. For one place, add to "rules":\n  ${formatRule(first, "impliedTypes: false")}`;
  return [notice(message, place)];
}

function overlappingMembers(
  model: Model,
  names: TypeNames,
  { members }: UnionShape,
): string | undefined {
  const describe = (member: Shape): string =>
    (member.kind === "ref" && names.get(member.id)) ||
    expectedShape(model, member, (id) => names.get(id));
  for (const [index, member] of members.entries()) {
    const other = members.slice(index + 1).find((each) => overlap(model, member, each));
    if (!other) continue;
    const [one, two] = [describe(member), describe(other)];
    return one === two ? `two that take ${one}` : `${one} and ${two}`;
  }
  return undefined;
}

/** One notice for each remedy. */
function overlapNotices(model: Model, overlaps: readonly Overlap[], sidecar?: Place): Diagnostic[] {
  return [...groupBy(overlaps, ({ union }) => keysDecide(model, union))].map(([byKeys, group]) => {
    const lines = group
      .slice(0, MAX_SHOWN)
      .map(({ selector, members }) =>
        byKeys ? `${formatRule(selector, "as: union")} # ${members}` : `${selector}: ${members}`,
      );
    if (group.length > MAX_SHOWN) lines.push(`# and ${group.length - MAX_SHOWN} more`);
    const remedy = byKeys
      ? 'Or choose a member by its keys, by adding to "rules"'
      : 'Or change "oneOf" to "anyOf" in the schema, at';
    return notice(
      `Members of a "oneOf" overlap, and a value that fits several is refused. Set "open: true" to read it as the member that keeps most. ${remedy}:${lines.map((line) => `\n  ${line}`).join("")}`,
      group[0]?.union.locate?.() ?? sidecar,
    );
  });
}

/** Whether the members differ in nothing but their keys, so that `as: union` refuses nothing new. */
function keysDecide(model: Model, { members }: UnionShape): boolean {
  const rivals = [...contested(members, (each) => wireKinds(model, each))];
  const objects = rivals.flatMap((rival) => objectOf(model, rival) ?? []);
  const isOpen = objects.every(
    ({ checks, extra, unknownKeys }) =>
      !checks && unknownKeys !== "reject" && (!extra || extra.value.kind === "unknown"),
  );
  const fields = objects.map((object) => wireFieldsOf(model, object));
  const keySets = fields.map((own) => JSON.stringify(own.map((field) => field.key).sort()));
  return (
    isOpen &&
    distinct(keySets).length === rivals.length &&
    [...groupBy(fields.flat(), (field) => field.key).values()].every(
      (same) => distinct(same.map((field) => fingerprint(field.shape))).length === 1,
    )
  );
}
