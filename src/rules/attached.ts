import { problem, type Diagnostic } from "../model/diagnostic.js";
import type { Origin } from "../model/shape.js";
import { canonicalJson } from "../../templates/checks.js";
import type { Rule } from "../sidecar/rule-spec.js";
import { isAnywhere, type PlacedRule, type Setting } from "./placed.js";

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

/** Settings of which one place can have only one: the stronger rule's. */
const RIVALS: readonly Setting[] = ["convert", "values"];

export function mergeAttachments(part: object, diagnostics: Diagnostic[]): Merged {
  const winners = new Map<Setting, Attachment>();
  for (const attachment of attachmentsOf(part).toSorted(compareAttachments)) {
    const { source } = attachment;
    for (const setting of attachment.settings) {
      const stronger = [...winners]
        .filter(([other]) => RIVALS.includes(setting) && (RIVALS.includes(other) || other === "as"))
        .some(([, winner]) => compareAttachments(winner, attachment) < 0 && isAnywhere(source));
      const winner = winners.get(setting);
      if (!winner && !stronger) winners.set(setting, attachment);
      if (
        !winner ||
        compareAttachments(winner, attachment) < 0 ||
        canonicalJson(winner.source.rule[setting]) === canonicalJson(source.rule[setting])
      )
        continue;
      const { selector, place } = source.origin(setting);
      diagnostics.push(
        problem(
          `${selector}: "${setting}" conflicts with that of ${winner.source.origin().selector}, which is the same place. Keep one of them.`,
          place,
        ),
      );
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
