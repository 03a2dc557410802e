import type { Origin } from "../model/annotations.js";
import type { UserExport } from "../model/converter.js";
import { CodegenError, type Diagnostic } from "../model/diagnostic.js";
import type { Host } from "../model/host.js";
import { joinPath } from "../model/paths.js";
import { converterReference, exportKey, type UserReference } from "../sidecar/convert-spec.js";
import { outputOf, type Config } from "../sidecar/read.js";
import { declarationsOf } from "./catalog/catalog.js";
import type { RuleEntry } from "./entries.js";

/** Checks every converter and upgrade function that the sidecar names. */
export async function inspectUserExports(
  config: Config,
  rules: readonly RuleEntry[],
  host: Host,
  diagnostics: Diagnostic[],
): Promise<Map<string, UserExport>> {
  const importer = outputOf(config);
  const found = new Map<string, UserExport>();
  for (const [use, origin] of [...usesInRules(rules), ...usesInFormats(config)]) {
    if (!use || found.has(exportKey(use))) continue;
    const { role, reference } = use;
    const split = reference.lastIndexOf("#");
    const file = joinPath(config.folder, reference.slice(0, split));
    const name = reference.slice(split + 1);
    try {
      found.set(exportKey(use), await host.inspectExport({ file, name, role, importer }));
    } catch (error) {
      if (!(error instanceof CodegenError)) throw error;
      const { selector, place } = origin();
      const at = (each: Diagnostic): string =>
        each.line === undefined ? "" : ` (${each.file}:${each.line})`;
      diagnostics.push(
        ...error.diagnostics.map((each) => ({
          ...(place ? { severity: each.severity, ...place } : each),
          message: `${selector}: ${each.message}${place ? at(each) : ""}`,
        })),
      );
    }
  }
  return found;
}

type Use = readonly [UserReference | undefined, () => Origin];

function usesInRules(rules: readonly RuleEntry[]): Use[] {
  return rules.flatMap(({ rule, origin }) =>
    declarationsOf(rule).map(({ setting, declaration, value }): Use => [
      declaration.uses?.(value),
      () => origin(setting),
    ]),
  );
}

function usesInFormats({ settings, locate }: Config): Use[] {
  return Object.entries(settings.formats ?? {}).map(([format, setting]): Use => [
    setting ? converterReference(setting) : undefined,
    () => ({ selector: `formats.${format}`, place: locate("formats", format) }),
  ]);
}
