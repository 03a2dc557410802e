import type { GenerateResult } from "./generate/result.js";
import { generateInMemory } from "./memory/generate.js";
import type { Sidecar } from "./rules/config.js";

export type { GenerateResult, Sidecar };
export { CodegenError, type Diagnostic } from "./model/diagnostic.js";
export type { Rule } from "./rules/catalog/catalog.js";

export interface GenerateOptions {
  /** The text or bytes of each input, by its path. */
  readonly files: Readonly<Record<string, string | Uint8Array>>;
}

/**
 * Generates the module that a sidecar describes, from files in memory. The sidecar is an object, or
 * the path of one among the files.
 *
 * @throws {CodegenError} with every problem in the sidecar and its inputs.
 */
export async function generate(
  sidecar: Sidecar | string,
  options: GenerateOptions,
): Promise<GenerateResult> {
  // A caller in JavaScript may leave the options out.
  const { code, files, notices } = await generateInMemory(sidecar, options?.files);
  return { code, files: Object.fromEntries(files), notices };
}
