import type { Origin } from "../model/annotations.js";
import { present } from "../model/collections.js";
import { ANYWHERE, parsePath, parseSelector, type Selector } from "../model/selector.js";
import type { Config } from "../sidecar/read.js";
import type { ProfileRule } from "../sidecar/rule-spec.js";
import type { Rule, Setting } from "./catalog/catalog.js";
import { speaksOfContent } from "./levels.js";

/** One entry of `rules`, or of a profile's. */
export interface PlacedRule {
  readonly selector: Selector;
  readonly rule: Rule;
  readonly profile?: { readonly name: string; readonly rule: ProfileRule };
  /** The selector as it was written, and the line of one of its settings or of itself. */
  origin(setting?: string): Origin;
}

export function readRules({ settings, locate }: Config<Rule>): PlacedRule[] {
  const placed = (
    text: string,
    path: readonly string[],
  ): Pick<PlacedRule, "selector" | "origin"> => ({
    selector: present(parseSelector(text), "selector"),
    origin: (setting) => ({
      selector: text,
      place: locate(...path, text, ...(setting === undefined ? [] : [setting])),
    }),
  });
  const plain = Object.entries(settings.rules ?? {}).map(([text, rule]) => ({
    ...placed(text, ["rules"]),
    rule,
  }));
  const ofProfiles = Object.entries(settings.profiles ?? {}).flatMap(([name, { rules = {} }]) =>
    Object.entries(rules).map(([text, rule]) => ({
      ...placed(text, ["profiles", name, "rules"]),
      rule: {},
      profile: { name, rule },
    })),
  );
  // Outer places first: what a rule does there decides where the inner ones lead.
  return [...plain.flatMap(splitAtEnvelope), ...ofProfiles].sort(
    (a, b) => a.selector.steps.length - b.selector.steps.length,
  );
}

/** Beside `unwrap`, some settings speak of what is left when the envelope is gone. */
function splitAtEnvelope(placed: PlacedRule): PlacedRule[] {
  const { rule, selector } = placed;
  const entries = Object.entries(rule);
  const inner = entries.filter(([setting]) => speaksOfContent(setting as Setting));
  if (rule.unwrap === undefined || inner.length === 0) return [placed];
  const steps = [...selector.steps, ...(parsePath(rule.unwrap) ?? [])];
  return [
    { ...placed, rule: Object.fromEntries(entries.filter((entry) => !inner.includes(entry))) },
    { ...placed, rule: Object.fromEntries(inner), selector: { ...selector, steps } },
  ];
}

export const isAnywhere = ({ selector }: PlacedRule): boolean => selector.start === ANYWHERE;
