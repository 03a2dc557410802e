import { canonicalJson } from "../../templates/checks.js";
import type { Origin } from "../model/annotations.js";
import { problem, type Diagnostic } from "../model/diagnostic.js";
import { declarationOf, type Rule, type Setting } from "./catalog/catalog.js";
import { excludeEachOther } from "./conflicts.js";
import { isAnywhere, type PlacedRule } from "./placed.js";

/** Some settings of a rule, fixed to a field, shape or definition of the draft. */
export interface Attachment {
  readonly source: PlacedRule;
  readonly settings: readonly Setting[];
  /** How many places the selector reached. */
  readonly reach: number;
}

// A property, not a table, so that attachments survive when a part of the draft is copied.
const ATTACHED = Symbol("attached");
type Holder = { [ATTACHED]?: readonly Attachment[] | undefined };

export function attach(part: object, attachment: Attachment): void {
  (part as Holder)[ATTACHED] = [...attachmentsOf(part), attachment];
}

export function attachmentsOf(part: object): readonly Attachment[] {
  return (part as Holder)[ATTACHED] ?? [];
}

export function detached<T extends object>(part: T): T {
  return ATTACHED in part ? { ...part, [ATTACHED]: undefined } : part;
}

/** The settings that hold at one place, and the rule that each comes from. */
export interface Merged {
  readonly rule: Rule;
  readonly sources: ReadonlyMap<Setting, PlacedRule>;
  origin(setting: Setting): Origin;
}

/** A longer selector beats a shorter one, an exact one beats `**`, and a narrow one a wide one. */
export function compareAttachments(a: Attachment, b: Attachment): number {
  const rank = ({ source }: Attachment): number =>
    (isAnywhere(source) ? -1000 : 0) + source.selector.steps.length;
  return rank(b) - rank(a) || a.reach - b.reach;
}

/** A setting gives way to that of a stronger rule which it could not hold beside. */
function isOverruled(
  setting: Setting,
  attachment: Attachment,
  winners: ReadonlyMap<Setting, Attachment>,
): boolean {
  const { rule } = attachment.source;
  return [...winners].some(([other, winner]) => {
    if (compareAttachments(winner, attachment) >= 0) return false;
    const stronger = winner.source.rule;
    if (other === "as" && declarationOf(setting).belongsTo) return stronger.as !== rule.as;
    return (
      other === setting ||
      excludeEachOther({ [other]: stronger[other] }, { [setting]: rule[setting] })
    );
  });
}

export function mergeAttachments(part: object, diagnostics: Diagnostic[]): Merged {
  const winners = new Map<Setting, Attachment>();
  for (const attachment of attachmentsOf(part).toSorted(compareAttachments)) {
    const { source } = attachment;
    for (const setting of attachment.settings) {
      if (isOverruled(setting, attachment, winners)) continue;
      const rival = winners.get(setting)?.source;
      if (!rival) winners.set(setting, attachment);
      else if (canonicalJson(rival.rule[setting]) !== canonicalJson(source.rule[setting])) {
        const { selector, place } = source.origin(setting);
        const message = `${selector}: "${setting}" conflicts with that of ${rival.origin().selector}, which is the same place. Keep one of them.`;
        diagnostics.push(problem(message, place));
      }
    }
  }
  const sources = new Map([...winners].map(([setting, { source }]) => [setting, source]));
  return {
    rule: Object.fromEntries(
      [...sources].map(([setting, source]) => [setting, source.rule[setting]]),
    ),
    sources,
    origin: (setting) =>
      sources.get(setting)?.origin(setting) ?? { selector: "", place: undefined },
  };
}
