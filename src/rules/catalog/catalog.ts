import { settings, type Spec, type TypeOf } from "../../sidecar/spec.js";
import type { Declaration, Lookup } from "./declaration.js";
import { FIELD_RULES } from "./fields.js";
import { FORM_RULES } from "./forms.js";
import { OBJECT_RULES } from "./objects.js";
import { TYPE_RULES } from "./types.js";
import { VALUE_RULES } from "./values.js";

/** Every rule, in the order in which those at one place act. */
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

/** The settings that a rule has, as it lists them. */
export function settingsOf(rule: Rule): Setting[] {
  return (Object.keys(rule) as Setting[]).filter((setting) => rule[setting] !== undefined);
}

export interface Given {
  readonly setting: Setting;
  readonly declaration: Declaration<unknown>;
  readonly value: unknown;
}

/** The same with their declarations and values, in the order in which they act. */
export function declarationsOf(rule: Rule): Given[] {
  return SETTINGS.filter((setting) => rule[setting] !== undefined).map((setting) => ({
    setting,
    declaration: declarationOf(setting),
    value: rule[setting],
  }));
}

export function lookupIn(rule: Rule): Lookup {
  return <T>(wanted: Declaration<T>) =>
    declarationsOf(rule).find(({ declaration }) => declaration === wanted)?.value as T | undefined;
}
