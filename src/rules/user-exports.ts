import type { Origin } from "../model/annotations.js";
import type { UserExport } from "../model/converter.js";
import { CodegenError, type Diagnostic } from "../model/diagnostic.js";
import type { ExportRequest, Host } from "../model/host.js";
import { joinPath } from "../model/paths.js";
import { converterNameOf, isUserExport } from "../sidecar/convert-spec.js";
import type { Config } from "../sidecar/read.js";
import { exportKey } from "./convert.js";
import type { PlacedRule } from "./placed.js";

/** Has the host check every converter and upgrade that the sidecar names. */
export async function inspectUserExports(
  config: Config,
  rules: readonly PlacedRule[],
  host: Host,
  diagnostics: Diagnostic[],
): Promise<Map<string, UserExport>> {
  const wanted: [ExportRequest["role"], string | undefined, () => Origin][] = [];
  for (const { rule, origin } of rules) {
    wanted.push(
      ["converter", rule.convert && converterNameOf(rule.convert), () => origin("convert")],
      ["upgrade", rule.upgrade, () => origin("upgrade")],
    );
  }
  for (const [format, setting] of Object.entries(config.settings.formats ?? {})) {
    if (setting)
      wanted.push([
        "converter",
        converterNameOf(setting),
        () => ({ selector: `formats.${format}`, place: config.locate("formats", format) }),
      ]);
  }
  const importer = joinPath(config.folder, config.settings.out ?? "out.ts");
  const found = new Map<string, UserExport>();
  for (const [role, reference, origin] of wanted) {
    if (
      reference === undefined ||
      !isUserExport(reference) ||
      found.has(exportKey(role, reference))
    )
      continue;
    const split = reference.lastIndexOf("#");
    try {
      const file = joinPath(config.folder, reference.slice(0, split));
      found.set(
        exportKey(role, reference),
        await host.inspectExport({ file, name: reference.slice(split + 1), role, importer }),
      );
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
