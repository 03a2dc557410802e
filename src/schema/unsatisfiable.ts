import { distinct, distinctBy } from "../model/collections.js";
import { formatSelector, type Step } from "../model/selector.js";
import { flattenAllOf, kindsOf } from "./conjunction.js";
import { contradictionIn, forbidsAll } from "./contradictions.js";
import type { Messages } from "./messages.js";
import { applyOverrides, fieldDeclarations } from "./overrides.js";
import { rejectsOwnProperties } from "./pitfalls.js";
import { aliased, idsOf, target, type Schema } from "./schema.js";

/** Recursive schemas can pair up in very many ways, so merged properties are followed this far. */
const MAX_MERGE_DEPTH = 8;

/** Reports schemas that no value can match. Those in `explained` have a notice already. */
export function noteUnsatisfiable(
  schemas: readonly Schema[],
  explained: ReadonlySet<Schema>,
  open: boolean,
  messages: Messages,
): void {
  const seen = new Set<string>();
  const failsAlone = (schema: Schema): boolean => contradictionIn([schema], open) !== undefined;
  const isIntended = (part: Schema): boolean =>
    forbidsAll(part) || explained.has(part) || (!open && rejectsOwnProperties(part));

  const visit = (given: readonly Schema[], steps: readonly Step[]): void => {
    const last = given.at(-1);
    if (!last) return;
    const parts = flattenAllOf(given);
    const found = contradictionIn(given, open);
    if (found) {
      const sources = given.length > 1 ? given : last.all;
      const hasEmptyChoice = last.choices.some(({ branches }) =>
        branches.every((each) => kindsOf(each).size === 0),
      );
      if (parts.some(isIntended) || sources.some(failsAlone) || hasEmptyChoice) return;
      const where =
        steps.length > 0 ? formatSelector({ start: "", steps }).replace(/^\./, "") : "here";
      const remedy = open ? found.remedy : found.remedy + offerOpen(given);
      messages.noticeOnce(
        `Nothing fits ${where}: ${found.cause}. ${remedy}`,
        last.node,
        [],
        remedy,
      );
    } else if (parts.length > 1 && steps.length < MAX_MERGE_DEPTH) {
      for (const key of distinct(parts.flatMap((part) => [...part.properties.keys()])))
        visitMerged(fieldDeclarations(parts, key, open).schemas, [...steps, key]);
      const items = parts.flatMap((part) => part.items ?? []);
      if (parts.every((part) => part.prefixItems.length === 0))
        visitMerged(applyOverrides(items, open).schemas, [...steps, null]);
    }
  };
  const visitMerged = (inner: readonly Schema[], steps: readonly Step[]): void => {
    const given = inner.length > 1 ? distinctBy(inner, target) : [];
    const key = idsOf(given);
    if (given.length < 2 || seen.has(key)) return;
    seen.add(key);
    visit(given, steps);
  };
  for (const schema of schemas) if (mayContradict(schema)) visit([schema], []);
}

/** The further remedy, where `open` resolves the contradiction. */
function offerOpen(given: readonly Schema[]): string {
  if (!contradictionIn(given, true)) return ' Or set "open: true" to allow it.';
  return contradictionIn(applyOverrides(given, true).schemas, true)
    ? ""
    : ' Or set "open: true", so that the last part wins.';
}

/** Most schemas are a bare type or reference. */
function mayContradict(schema: Schema): boolean {
  const { all, choices, limits, required, values } = schema;
  return (
    !aliased(schema) &&
    (!!values || all.length + choices.length + limits.length + required.length > 0)
  );
}
