import { analyse } from "../generate/generate.js";
import { distinctBy } from "../model/collections.js";
import { CodegenError } from "../model/diagnostic.js";
import type { Host } from "../model/host.js";
import { libraries } from "../project/package-files.js";
import type { Finding } from "../report/findings.js";
import type { Rule } from "../rules/catalog/catalog.js";
import { configFromObject, type Sidecar } from "../rules/config.js";

/** The suggested rules that generate without an error when all are taken up. */
export async function workingSuggestions(
  settings: Sidecar,
  findings: readonly Finding[],
  host: Host,
): Promise<Finding[]> {
  const suggestions = distinctBy(
    findings.filter(({ role, rule }) => role === "suggestion" && rule !== undefined),
    // YAML takes a key only once.
    ({ selector }) => selector,
  ).filter(({ selector }) => !Object.hasOwn(settings.rules ?? {}, selector));
  if (suggestions.length === 0) return [];
  const parse = (rule = ""): Rule => libraries.yaml().parse(`{ ${rule} }`) as Rule;
  const rules = Object.fromEntries(
    suggestions.map(({ selector, rule }) => [selector, parse(rule)]),
  );
  try {
    await analyse(configFromObject({ ...settings, rules: { ...settings.rules, ...rules } }), host);
    return suggestions;
  } catch (error) {
    if (!(error instanceof CodegenError)) throw error;
    const unblamed = suggestions.filter(
      ({ selector }) =>
        !error.diagnostics.some(({ message }) => message.startsWith(`${selector}:`)),
    );
    // If the errors name no rule, retry with the first half.
    const fewer =
      unblamed.length < suggestions.length
        ? unblamed
        : suggestions.slice(0, suggestions.length >> 1);
    return workingSuggestions(settings, fewer, host);
  }
}
