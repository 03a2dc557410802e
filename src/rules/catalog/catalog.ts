import { settings, type Spec, type TypeOf } from "../../sidecar/spec.js";
import type { Declaration, RuleLevel } from "./declaration.js";
import { FIELD_RULES } from "./fields.js";
import { FORM_RULES, wrapsValue } from "./forms.js";
import { OBJECT_RULES } from "./objects.js";
import { TYPE_RULES } from "./types.js";
import { VALUE_RULES } from "./values.js";

/** Every setting that a rule may have, in the order in which they are applied at one site. */
const RULES = { ...TYPE_RULES, ...FIELD_RULES, ...OBJECT_RULES, ...FORM_RULES, ...VALUE_RULES };

export type Setting = keyof typeof RULES;

/** The settings for one selector. */
export type Rule = { readonly [Name in Setting]?: TypeOf<(typeof RULES)[Name]["spec"]> };

const SETTINGS = Object.keys(RULES) as Setting[];

export const RULE = settings(
  "rule",
  Object.fromEntries(SETTINGS.map((setting) => [setting, RULES[setting].spec])),
) as Spec<Rule>;

export function declarationOf(setting: Setting): Declaration<unknown> {
  return RULES[setting];
}

/** A rule's settings, in the order written. */
export function settingsOf(rule: Rule): Setting[] {
  return (Object.keys(rule) as Setting[]).filter((setting) => rule[setting] !== undefined);
}

export interface GivenSetting {
  readonly setting: Setting;
  readonly declaration: Declaration<unknown>;
  readonly value: unknown;
}

/** A rule's settings with their declarations and values, in the order in which they are applied. */
export function declarationsOf(rule: Rule): GivenSetting[] {
  return SETTINGS.filter((setting) => rule[setting] !== undefined).map((setting) => ({
    setting,
    declaration: declarationOf(setting),
    value: rule[setting],
  }));
}

/**
 * What a setting applies to, given the rest of its rule and whether the selector ends at a field.
 */
export function levelOf(setting: Setting, rule: Rule, isField: boolean): RuleLevel {
  const { level, onType, givesContent } = declarationOf(setting);
  if (level === "field" && onType && !isField) return "type";
  if (level !== "content" && !(givesContent && rule.typeName !== undefined)) return level;
  return wrapsValue(rule.as) ? "value" : "content";
}

export function appliesToContent(setting: Setting): boolean {
  const { level, givesContent = false } = declarationOf(setting);
  return level === "content" || level === "object" || givesContent;
}
