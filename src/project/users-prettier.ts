import { createRequire } from "node:module";
import path from "node:path";
import type * as Prettier from "prettier";
import { refuse } from "../model/diagnostic.js";

/** Formats an output as the Prettier and the config that its folder sees would. */
export async function formatWithUsersPrettier(
  root: string,
  file: string,
  code: string,
): Promise<string> {
  const filepath = path.resolve(root, file);
  const load = createRequire(filepath);
  try {
    load.resolve("prettier");
  } catch {
    refuse(
      `"prettier: true" needs Prettier, and none is installed for this file's folder. Run "npm install --save-dev prettier", or remove the setting.`,
      { file },
    );
  }
  try {
    const prettier = load("prettier") as typeof Prettier;
    // Without the cache, watch mode sees a changed config.
    const config = await prettier.resolveConfig(filepath, { editorconfig: true, useCache: false });
    return await prettier.format(code, { parser: "typescript", ...config, filepath });
  } catch (error) {
    const [cause] = (error instanceof Error ? error.message : String(error)).split("\n");
    const message = `Prettier failed. Check its config, or remove "prettier: true": ${cause}`;
    return refuse(message, { file });
  }
}

export async function formatFiles(
  root: string,
  files: ReadonlyMap<string, string>,
): Promise<Map<string, string>> {
  const formatted = new Map<string, string>();
  for (const [file, code] of files)
    formatted.set(file, await formatWithUsersPrettier(root, file, code));
  return formatted;
}
