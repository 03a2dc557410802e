import { distinct, distinctBy } from "../model/collections.js";
import { formatSelector, type Step } from "../model/selector.js";
import { kindsOf, schemasForKey, spread } from "./conjunction.js";
import { contradictionIn, forbidsAll } from "./contradictions.js";
import { placeOf } from "./location.js";
import { isSealedAgainstItself } from "./pitfalls.js";
import type { Remarks } from "./remarks.js";
import { aliased, target, type Schema } from "./schema.js";

/** Recursive schemas can pair up in very many ways, so merged properties are followed this far. */
const MAX_MERGE_DEPTH = 8;

/** Tells of the places that nothing can fit, each at its cause. The `explained` have a notice already. */
export function noteUnsatisfiable(
  schemas: readonly Schema[],
  explained: ReadonlySet<Schema>,
  remarks: Remarks,
): void {
  const seen = new Set<string>();
  const failsAlone = (schema: Schema): boolean => contradictionIn([schema]) !== undefined;
  const isIntended = (part: Schema): boolean =>
    forbidsAll(part) || explained.has(part) || isSealedAgainstItself(part);

  const visit = (given: readonly Schema[], steps: readonly Step[]): void => {
    const last = given.at(-1);
    if (!last) return;
    const parts = spread(given);
    const found = contradictionIn(given);
    if (found) {
      const sources = given.length > 1 ? given : last.all;
      const hasEmptyChoice = last.choices.some(({ branches }) =>
        branches.every((each) => kindsOf(each).size === 0),
      );
      if (parts.some(isIntended) || sources.some(failsAlone) || hasEmptyChoice) return;
      const where =
        steps.length > 0 ? formatSelector({ start: "", steps }).replace(/^\./, "") : "here";
      remarks.add(
        `Nothing fits ${where}: ${found.cause}. ${found.remedy}`,
        () => placeOf(last.location),
        found.remedy,
      );
    } else if (parts.length > 1 && steps.length < MAX_MERGE_DEPTH) {
      for (const key of distinct(parts.flatMap((part) => [...part.properties.keys()])))
        visitMerged(schemasForKey(parts, key), [...steps, key]);
      if (parts.every((part) => part.prefixItems.length === 0))
        visitMerged(
          parts.flatMap((part) => part.items ?? []),
          [...steps, null],
        );
    }
  };
  const visitMerged = (inner: readonly Schema[], steps: readonly Step[]): void => {
    const given = inner.length > 1 ? distinctBy(inner, target) : [];
    const key = given.map((schema) => schema.id).join();
    if (given.length < 2 || seen.has(key)) return;
    seen.add(key);
    visit(given, steps);
  };
  for (const schema of schemas) if (mayContradict(schema)) visit([schema], []);
}

/** Most schemas are a bare type or reference. */
function mayContradict(schema: Schema): boolean {
  const { all, choices, limits, required, values } = schema;
  return (
    !aliased(schema) &&
    (!!values || all.length + choices.length + limits.length + required.length > 0)
  );
}
