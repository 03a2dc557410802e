import type { Origin } from "../model/annotations.js";
import { present } from "../model/collections.js";
import type { UserExport } from "../model/converter.js";
import type { Diagnostic } from "../model/diagnostic.js";
import { ANYWHERE, parsePath, parseSelector, type Selector } from "../model/selector.js";
import type { Config } from "../sidecar/read.js";
import type { ProfileRule } from "../sidecar/rule-spec.js";
import { appliesToContent, type Rule, type Setting } from "./catalog/catalog.js";
import { findConflicts } from "./conflicts.js";

/** One entry of `rules`, or of a profile's. */
export interface RuleEntry {
  readonly selector: Selector;
  readonly rule: Rule;
  readonly profile?: { readonly name: string; readonly rule: ProfileRule };
  /** The selector as written, and the place of the rule or of one of its settings. */
  origin(setting?: string): Origin;
}

export interface RuleInputs {
  readonly config: Config;
  readonly rules: readonly RuleEntry[];
  readonly userExports: ReadonlyMap<string, UserExport>;
}

/** The sidecar's rules. One whose settings conflict is reported and left out. */
export function readRules(config: Config<Rule>, diagnostics: Diagnostic[]): RuleEntry[] {
  const { settings, locate } = config;
  const entryAt = (path: readonly string[], text: string, rule: Rule): RuleEntry => ({
    rule,
    selector: present(parseSelector(text), "selector"),
    origin: (setting) => ({
      selector: text,
      place: locate(...path, text, ...(setting === undefined ? [] : [setting])),
    }),
  });
  const plain = Object.entries(settings.rules ?? {}).map((each) => entryAt(["rules"], ...each));
  const ofProfiles = Object.entries(settings.profiles ?? {}).flatMap(([name, { rules = {} }]) =>
    Object.entries(rules).map(([text, rule]) => ({
      ...entryAt(["profiles", name, "rules"], text, {}),
      profile: { name, rule },
    })),
  );
  // Short selectors first: an outer rule decides where the inner selectors lead.
  return [...plain.flatMap(splitAtEnvelope), ...ofProfiles]
    .sort((a, b) => a.selector.steps.length - b.selector.steps.length)
    .filter(({ rule, origin }) => {
      const conflicts = findConflicts(rule, origin);
      diagnostics.push(...conflicts);
      return conflicts.length === 0;
    });
}

/**
 * Next to `unwrap`, some settings apply to the envelope's content. They become a rule of their own.
 */
function splitAtEnvelope(entry: RuleEntry): RuleEntry[] {
  const { rule, selector } = entry;
  const entries = Object.entries(rule);
  const inner = entries.filter(([setting]) => appliesToContent(setting as Setting));
  if (rule.unwrap === undefined || inner.length === 0) return [entry];
  const steps = [...selector.steps, ...(parsePath(rule.unwrap) ?? [])];
  return [
    { ...entry, rule: Object.fromEntries(entries.filter((each) => !inner.includes(each))) },
    { ...entry, rule: Object.fromEntries(inner), selector: { ...selector, steps } },
  ];
}

export const isAnywhere = ({ selector }: RuleEntry): boolean => selector.start === ANYWHERE;
