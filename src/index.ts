import { generateModule } from "./generate/generate.js";
import type { GenerateResult } from "./generate/result.js";
import { createHost } from "./project/host.js";
import { formatFiles, formatWithUsersPrettier } from "./project/users-prettier.js";
import { configFromObject, type Sidecar } from "./rules/config.js";
import { outputFolderOf, outputOf } from "./sidecar/read.js";

export type { GenerateResult };
export { CodegenError, type Diagnostic } from "./model/diagnostic.js";
export type { Rule } from "./rules/catalog/catalog.js";
export type { Sidecar } from "./rules/config.js";

export interface GenerateOptions {
  /** What the sidecar's paths are relative to. The working folder, unless given. */
  readonly baseDir?: string;
}

/**
 * Generates the module that a sidecar describes, and writes nothing.
 *
 * @throws {CodegenError} with every problem in the sidecar and its inputs.
 */
export async function generate(
  sidecar: Sidecar,
  { baseDir = "." }: GenerateOptions = {},
): Promise<GenerateResult> {
  const config = configFromObject(sidecar);
  const { code, files, notices } = await generateModule(config, createHost(baseDir));
  if (!sidecar.prettier) return { code, files: Object.fromEntries(files), notices };
  const formatted = await formatFiles(baseDir, files);
  const entry = outputOf(config);
  const whole = outputFolderOf(config) === undefined ? formatted.get(entry) : undefined;
  return {
    code: whole ?? (await formatWithUsersPrettier(baseDir, entry, code)),
    files: Object.fromEntries(formatted),
    notices,
  };
}
