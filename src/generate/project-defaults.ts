import type { EmitOptions } from "../emit/context/options.js";
import { notice, type Diagnostic } from "../model/diagnostic.js";
import type { Host } from "../model/host.js";
import { outputOf, type Config } from "../sidecar/read.js";

/** The setting, or else what the output's tsconfig requires. */
export function chooseKeyAccess(
  config: Config,
  host: Host,
  notices: Diagnostic[],
): EmitOptions["keyAccess"] {
  if (config.settings.keyAccess !== undefined) return config.settings.keyAccess;
  const { forbidsDotAccess, fault } = host.readCompilerOptions(outputOf(config));
  const keyAccess = forbidsDotAccess ? "brackets" : "dot";
  if (fault !== undefined) {
    const message = `${fault}, so "keyAccess" is taken to be ${keyAccess}. Mend that file, or set "keyAccess" to dot or brackets.`;
    notices.push(notice(message, config.locate("out")));
  }
  return keyAccess;
}

/** The setting, or else `js`, which every toolchain resolves but that of Next.js. */
export function chooseImportExtension(config: Config, host: Host): EmitOptions["importExtension"] {
  const { importExtension } = config.settings;
  return importExtension ?? (host.readCompilerOptions(outputOf(config)).isNext ? "none" : "js");
}
