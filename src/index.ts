import { generateModule } from "./generate/generate.js";
import type { Diagnostic } from "./model/diagnostic.js";
import { createHost } from "./project/host.js";
import { formatWithUsersPrettier } from "./project/users-prettier.js";
import { configFromObject, type Sidecar } from "./rules/config.js";
import { outputOf } from "./sidecar/read.js";

export { CodegenError, type Diagnostic } from "./model/diagnostic.js";
export type { Rule } from "./rules/catalog/catalog.js";
export type { Sidecar } from "./rules/config.js";

export interface GenerateOptions {
  /** What the sidecar's paths are relative to. The working folder, unless given. */
  readonly baseDir?: string;
}

export interface GenerateResult {
  /** The TypeScript module. */
  readonly code: string;
  readonly notices: readonly Diagnostic[];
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
  const { code, notices } = await generateModule(config, createHost(baseDir));
  if (!sidecar.prettier) return { code, notices };
  return {
    code: await formatWithUsersPrettier(baseDir, outputOf(config), code),
    notices,
  };
}
