import { groupBy } from "../model/collections.js";
import { formatRule } from "../model/selector.js";
import { libraries } from "../project/package-files.js";
import type { Finding } from "../report/findings.js";
import type { Sidecar } from "../rules/config.js";
import type { OfferedOperation } from "../schema/operations/outline.js";
import { apiSettingsOf } from "../sidecar/openapi.js";
import { describesApi } from "./inputs.js";
import { openApiLines } from "./operation-list.js";
import { joinLines, printable } from "./terminal.js";

const TOLERANT_OFFER = [
  "## `open` lets new tags and enum values through, but a missing or changed field still throws.",
  "## `tolerant` makes fields optional, and leaves out and lists the values that do not fit.",
  "# tolerant: true",
];

/** A new YAML sidecar, with the suggested rules as comments. */
export function sidecarText(
  { rules, ...settings }: Sidecar,
  suggestions: readonly Finding[],
  schemaPath: string,
  operations: readonly OfferedOperation[] = [],
): string {
  const yaml = (value: Sidecar): string =>
    libraries.yaml().stringify(value, { lineWidth: 0 }).trimEnd();
  const hasRules = Object.keys(rules ?? {}).length > 0;
  return joinLines([
    `# yaml-language-server: $schema=${schemaPath}`,
    ...Object.entries(settings).flatMap(([key, value]) =>
      key === "openapi" && operations.length > 0
        ? openApiLines(apiSettingsOf(settings), operations)
        : value === undefined
          ? []
          : yaml({ [key]: value }),
    ),
    ...(describesApi(settings) && settings.tolerant === undefined ? TOLERANT_OFFER : []),
    ...(hasRules ? [yaml({ rules })] : suggestions.length > 0 ? ["rules:"] : []),
    ...suggestedRules(suggestions),
  ]);
}

function suggestedRules(suggestions: readonly Finding[]): string[] {
  return [...groupBy(suggestions, ({ topic }) => topic)].flatMap(([topic, same]) => [
    // Still a comment when the whole block is uncommented.
    `  ## ${topic}`,
    ...same.map(({ selector, rule = "", evidence }) => {
      const remark = printable(evidence).replace(/\s+/g, " ");
      return `  # ${formatRule(selector, rule)}${remark && ` # ${remark}`}`;
    }),
  ]);
}
