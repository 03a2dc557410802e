import { declarationOf, type Rule, type Setting } from "./catalog/catalog.js";
import type { Level } from "./catalog/declaration.js";
import { wrapsValue } from "./catalog/forms.js";

/** What a setting acts on, given the others of its rule and whether the selector ends at a field. */
export function levelOf(setting: Setting, rule: Rule, isField: boolean): Level {
  const { level, onType, givesContent } = declarationOf(setting);
  if (level === "field" && onType && !isField) return "type";
  if (level !== "content" && !(givesContent && rule.typeName !== undefined)) return level;
  return wrapsValue(rule.as) ? "value" : "content";
}

export function speaksOfContent(setting: Setting): boolean {
  const { level, givesContent = false } = declarationOf(setting);
  return level === "content" || level === "object" || givesContent;
}
