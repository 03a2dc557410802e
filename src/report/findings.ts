// Tells the user what the finished model means: inferences, suggested rules, doubtful schemas
// (`schema-notices.ts`) and samples that do not fit (`sample-report.ts`).
//
//   a note on Sale.price that its strings look like numbers
//   -> Numbers that stay text. To change that, add to "rules": Sale.price: { convert: number }

import { PRECISE_DATE_TIME } from "../infer/scalars.js";
import type { Note } from "../model/annotations.js";
import { groupBy } from "../model/collections.js";
import { notice, type Diagnostic } from "../model/diagnostic.js";
import type { Model, TypeNames } from "../model/model.js";
import { formatRule, formatSelector } from "../model/selector.js";
import type { Shape } from "../model/shape.js";
import { listed } from "../model/text.js";
import { forEachSite } from "./places.js";

/** A notice shows this many sites. `explain` has them all. */
const MAX_SHOWN = 3;

export interface Finding extends Note {
  readonly selector: string;
  /** It is about date-times that stay text, since a Date would cut them. */
  readonly isPreciseDateTime?: boolean;
}

/** Every inference and suggestion that still holds, with the selector of its site. */
export function findingsOf(model: Model, names: TypeNames): Finding[] {
  const findings = new Map<string, Finding>();
  forEachSite(model, names, ({ shape, selector: site }) => {
    for (const note of shape.notes ?? []) {
      if (isSettled(shape, note)) continue;
      const selector = formatSelector(site);
      findings.set(`${selector} ${note.topic}`, {
        ...note,
        selector,
        ...(isPrecise(shape) && { isPreciseDateTime: true }),
      });
    }
  });
  return [...findings.values()];
}

const isPrecise = (shape: Shape): boolean =>
  shape.kind === "string" && shape.format === PRECISE_DATE_TIME;

/** Whether a rule or setting has dealt with what a suggestion warns of, and left the shape in place. */
function isSettled(shape: Shape, { role, rule }: Note): boolean {
  if (role !== "suggestion") return false;
  if (shape.kind === "tagged") return shape.fallback !== undefined || shape.closed === true;
  return shape.kind === "object" && rule === "as: map" && shape.unknownKeys !== undefined;
}

/** Where some date-times are a Date and others text, offers one setting for each way to even that. */
function unevenDates(precise: readonly Finding[]): string {
  const sites = listed(
    precise.map(({ selector }) => selector),
    "and",
    MAX_SHOWN,
  );
  return [
    `Date-times are read as Date, but stay text where a Date would cut their digits: ${sites}. To treat all alike, add one of these to "formats":`,
    `${PRECISE_DATE_TIME}: dateTime # all are a Date, cut to milliseconds`,
    "date-time: false # all stay text",
  ].join("\n  ");
}

/** One notice for each kind of suggestion, with rules that are ready to paste. */
export function suggestionNotices(
  findings: readonly Finding[],
  sidecar: string | undefined,
): Diagnostic[] {
  const place = sidecar === undefined ? undefined : { file: sidecar };
  const hasDates = findings.some(({ role, topic }) => role === "decision" && topic === "date");
  const isUneven = (finding: Finding): boolean => hasDates && finding.isPreciseDateTime === true;
  const uneven = findings.filter(isUneven);
  const topics = groupBy(
    findings.filter((finding) => finding.role === "suggestion" && !isUneven(finding)),
    (finding) => finding.topic,
  );
  const notices = [...topics].map(([topic, same]) => {
    const rules = same.flatMap(({ selector, rule }) =>
      rule === undefined ? [] : [formatRule(selector, rule)],
    );
    const selectors = same.map((finding) => finding.selector);
    if (rules.length === 0)
      return notice(`${topic}: ${listed(selectors, "and", 2 * MAX_SHOWN)}.`, place);
    const more = `# and ${rules.length - MAX_SHOWN} more, which "codegen explain" lists`;
    const shown = rules.length > MAX_SHOWN + 1 ? [...rules.slice(0, MAX_SHOWN), more] : rules;
    return notice(`${topic}. To change that, add to "rules":\n  ${shown.join("\n  ")}`, place);
  });
  return uneven.length > 0 ? [notice(unevenDates(uneven), place), ...notices] : notices;
}
