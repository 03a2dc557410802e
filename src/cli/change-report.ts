import type { ModuleChange } from "./outcome.js";
import { hasHeader, isStale, type PendingOutput } from "./pending-outputs.js";

/** What changes for the callers of each module that was generated before and now differs. */
export async function changesOf(pending: readonly PendingOutput[]): Promise<ModuleChange[]> {
  const changed = pending.filter((output) => isStale(output) && hasHeader(output.present ?? ""));
  if (changed.length === 0) return [];
  // This loads the compiler, which takes longer than a whole run without it.
  const { compareModules } = await import("../changes/changes.js");
  return changed.flatMap(({ file, present = "", code }) =>
    compareModules(present, code).map((change) => ({ file, ...change })),
  );
}
