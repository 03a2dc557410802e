import type { Draft } from "./drafts.js";
import type { ModuleChange } from "./outcome.js";

export async function changesOf(drafts: readonly Draft[]): Promise<ModuleChange[]> {
  return drafts.flatMap(() => []);
}
