import { canonicalJson } from "../../templates/checks.js";
import { ruleProblem, type Origin } from "../model/annotations.js";
import type { Diagnostic } from "../model/diagnostic.js";
import { declarationOf, type Rule, type Setting } from "./catalog/catalog.js";
import { excludeEachOther } from "./conflicts.js";
import { isAnywhere, type RuleEntry } from "./entries.js";

/** Settings of one rule, attached to a field, shape or definition. */
export interface Attachment {
  readonly source: RuleEntry;
  readonly settings: readonly Setting[];
  /** How many sites the selector reached. */
  readonly reach: number;
}

// Stored on the part itself, so that attachments survive when it is copied.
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

/** The settings in force at one site, and the rule that each comes from. */
export interface MergedRule {
  readonly rule: Rule;
  readonly sources: ReadonlyMap<Setting, RuleEntry>;
  origin(setting: Setting): Origin;
}

/** Precedence: exact selectors before `**`, then longer ones, then those with fewer matches. */
export function compareAttachments(a: Attachment, b: Attachment): number {
  const rank = ({ source }: Attachment): number =>
    (isAnywhere(source) ? -1000 : 0) + source.selector.steps.length;
  return rank(b) - rank(a) || a.reach - b.reach;
}

/** Whether a rule of higher precedence has the same setting, or a conflicting one. */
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

export function mergeAttachments(part: object, diagnostics: Diagnostic[]): MergedRule {
  const winners = new Map<Setting, Attachment>();
  for (const attachment of attachmentsOf(part).toSorted(compareAttachments)) {
    const { source } = attachment;
    for (const setting of attachment.settings) {
      if (isOverruled(setting, attachment, winners)) continue;
      const rival = winners.get(setting)?.source;
      if (!rival) winners.set(setting, attachment);
      else if (canonicalJson(rival.rule[setting]) !== canonicalJson(source.rule[setting])) {
        const message = `"${setting}" conflicts with that of ${rival.origin().selector}, which is the same place. Keep one of them.`;
        diagnostics.push(ruleProblem(source.origin(setting), message));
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
