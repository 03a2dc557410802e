import type { Origin } from "../model/annotations.js";
import { present } from "../model/collections.js";
import { ANYWHERE, parsePath, parseSelector, type Selector } from "../model/selector.js";
import type { Config } from "../sidecar/read.js";
import type { ProfileRule, Rule } from "../sidecar/rule-spec.js";

/** One entry of `rules`, or of a profile's. */
export interface PlacedRule {
  readonly selector: Selector;
  readonly rule: Rule;
  readonly profile?: { readonly name: string; readonly rule: ProfileRule };
  /** The selector as it was written, and the line of one of its settings or of itself. */
  origin(setting?: string): Origin;
}

export type Setting = keyof Rule;

export function readRules({ settings, locate }: Config): PlacedRule[] {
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

/** Beside `unwrap`, these speak of what is left when the envelope is gone. */
const OF_CONTENT: readonly string[] = [
  ...["as", "fixed", "keyName", "fields", "convert", "values", "tag", "fallback", "mergeBy"],
  ...["ignoreCase", "naming", "unknownKeys", "extraName", "groups"],
];

function splitAtEnvelope(placed: PlacedRule): PlacedRule[] {
  const { rule, selector } = placed;
  const entries = Object.entries(rule);
  const inner = entries.filter(([setting]) => OF_CONTENT.includes(setting));
  if (rule.unwrap === undefined || inner.length === 0) return [placed];
  const steps = [...selector.steps, ...(parsePath(rule.unwrap) ?? [])];
  return [
    { ...placed, rule: Object.fromEntries(entries.filter((entry) => !inner.includes(entry))) },
    { ...placed, rule: Object.fromEntries(inner), selector: { ...selector, steps } },
  ];
}

export const isAnywhere = ({ selector }: PlacedRule): boolean => selector.start === ANYWHERE;

export function settingsOf({ rule }: PlacedRule): Setting[] {
  return (Object.keys(rule) as Setting[]).filter((setting) => rule[setting] !== undefined);
}

/**
 * What a setting acts on: a `field`; the `value` in its slot; the `content` of that value, even
 * behind a type's name; every `object` that it may be; or the named `type`.
 */
export type Level = "field" | "value" | "content" | "object" | "type";

const LEVELS: Readonly<Record<Exclude<Setting, "as" | "doc" | "deprecated" | Companion>, Level>> = {
  name: "field",
  aliases: "field",
  writeKey: "field",
  optional: "field",
  default: "field",
  omitNull: "field",
  skip: "field",
  flatten: "field",
  nullable: "value",
  nullValues: "value",
  convert: "value",
  unwrap: "value",
  values: "content",
  tag: "content",
  fallback: "content",
  mergeBy: "content",
  upgrade: "value",
  ignoreCase: "object",
  naming: "object",
  unknownKeys: "object",
  extraName: "object",
  groups: "object",
  typeName: "type",
};

/** The settings that only say more about one kind of `as`. */
export const COMPANIONS = {
  fixed: "map",
  keyName: "entries",
  fields: "tuple",
  columns: "table",
} as const;
type Companion = keyof typeof COMPANIONS;

export function levelOf(setting: Setting, rule: Rule, isField: boolean): Level {
  const wrapsValue =
    rule.as !== undefined && ["list", "repeated", "table", "unknown"].includes(rule.as);
  if (setting === "doc" || setting === "deprecated") return isField ? "field" : "type";
  if (setting === "as" || setting in COMPANIONS) return wrapsValue ? "value" : "content";
  // The name is for what the converter gives.
  const isNamed = setting === "convert" && rule.typeName !== undefined;
  const level = isNamed ? "content" : LEVELS[setting as keyof typeof LEVELS];
  return level === "content" && wrapsValue ? "value" : level;
}
