import type { ModuleChange } from "./outcome.js";
import { isStale, type PendingModule } from "./pending-outputs.js";

/** What changes for the callers of each module that was generated before and now differs. */
export async function changesOf(modules: readonly PendingModule[]): Promise<ModuleChange[]> {
  const changed = modules.flatMap(({ out, outputs, before, after }) =>
    before !== undefined && outputs.some(isStale) ? [{ out, before, after }] : [],
  );
  if (changed.length === 0) return [];
  // This loads the compiler, which takes longer than a whole run without it.
  const { compareModules } = await import("../changes/changes.js");
  return changed.flatMap(({ out, before, after }) =>
    compareModules(before, after).map((change) => ({ file: out, ...change })),
  );
}
