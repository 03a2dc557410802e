import type { Note } from "../model/annotations.js";
import { groupBy } from "../model/collections.js";
import { notice, type Diagnostic } from "../model/diagnostic.js";
import type { Model, TypeNames } from "../model/model.js";
import { formatRule, formatSelector } from "../model/selector.js";
import { listed } from "../model/text.js";
import { forEachPlace } from "./places.js";

/** A notice shows this many places. `explain` has them all. */
const MAX_SHOWN = 3;

export interface Finding extends Note {
  readonly selector: string;
}

/** Every inference and suggestion that still holds, with a selector for its place. */
export function findingsOf(model: Model, names: TypeNames): Finding[] {
  const findings = new Map<string, Finding>();
  forEachPlace(model, names, ({ shape, selector: place }) => {
    for (const note of shape.notes ?? []) {
      const selector = formatSelector(place);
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
    if (rules.length === 0)
      return notice(
        `${topic}: ${listed(
          same.map((finding) => finding.selector),
          "and",
          2 * MAX_SHOWN,
        )}.`,
        place,
      );
    const shown =
      rules.length > MAX_SHOWN + 1
        ? [
            ...rules.slice(0, MAX_SHOWN),
            `# and ${rules.length - MAX_SHOWN} more, which "codegen explain" lists`,
          ]
        : rules;
    return notice(
      `${topic}. To change that, add to "rules":\n${shown.map((line) => `  ${line}`).join("\n")}`,
      place,
    );
  });
}
