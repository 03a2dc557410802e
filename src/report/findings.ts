// Tells the user what the finished model means: inferences, suggested rules, doubtful schemas
// (`schema-notices.ts`) and samples that do not fit (`sample-report.ts`).
//
//   a note on Sale.price that its strings look like numbers
//   -> Numbers that stay text. To change that, add to "rules": Sale.price: { convert: number }

import type { Note } from "../model/annotations.js";
import { groupBy } from "../model/collections.js";
import { notice, type Diagnostic } from "../model/diagnostic.js";
import type { Model, TypeNames } from "../model/model.js";
import { formatRule, formatSelector } from "../model/selector.js";
import { listed } from "../model/text.js";
import { forEachSite } from "./places.js";

/** A notice shows this many sites. `explain` has them all. */
const MAX_SHOWN = 3;

export interface Finding extends Note {
  readonly selector: string;
}

/** Every inference and suggestion that still holds, with the selector of its site. */
export function findingsOf(model: Model, names: TypeNames): Finding[] {
  const findings = new Map<string, Finding>();
  forEachSite(model, names, ({ shape, selector: site }) => {
    for (const note of shape.notes ?? []) {
      const selector = formatSelector(site);
      findings.set(`${selector} ${note.topic}`, { ...note, selector });
    }
  });
  return [...findings.values()];
}

/** One notice for each kind of suggestion, with rules that are ready to paste. */
export function suggestionNotices(
  findings: readonly Finding[],
  sidecar: string | undefined,
): Diagnostic[] {
  const place = sidecar === undefined ? undefined : { file: sidecar };
  const topics = groupBy(
    findings.filter((finding) => finding.role === "suggestion"),
    (finding) => finding.topic,
  );
  return [...topics].map(([topic, same]) => {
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
}
