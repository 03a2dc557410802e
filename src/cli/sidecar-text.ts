import { groupBy } from "../model/collections.js";
import { formatRule } from "../model/selector.js";
import { libraries } from "../project/package-files.js";
import type { Finding } from "../report/findings.js";
import type { Sidecar } from "../rules/config.js";
import { joinLines, printable } from "./terminal.js";

/** A new YAML sidecar, with the suggested rules as comments. */
export function sidecarText(
  settings: Sidecar,
  suggestions: readonly Finding[],
  schemaPath: string,
): string {
  return joinLines([
    `# yaml-language-server: $schema=${schemaPath}`,
    libraries.yaml().stringify(settings, { lineWidth: 0 }).trimEnd(),
    ...suggestedRules(suggestions),
  ]);
}

function suggestedRules(suggestions: readonly Finding[]): string[] {
  if (suggestions.length === 0) return [];
  const lines = [...groupBy(suggestions, ({ topic }) => topic)].flatMap(([topic, same]) => [
    // Still a comment when the whole block is uncommented.
    `  ## ${topic}`,
    ...same.map(({ selector, rule = "", evidence }) => {
      const remark = printable(evidence).replace(/\s+/g, " ");
      return `  # ${formatRule(selector, rule)}${remark && ` # ${remark}`}`;
    }),
  ]);
  return ["rules:", ...lines];
}
