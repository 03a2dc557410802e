import { isStale, type Draft } from "./drafts.js";
import { hasHeader } from "./headers.js";
import type { ModuleChange } from "./outcome.js";

/** What changes for the callers of each module that was generated before and now differs. */
export async function changesOf(drafts: readonly Draft[]): Promise<ModuleChange[]> {
  const changed = drafts.filter((draft) => isStale(draft) && hasHeader(draft.present ?? ""));
  if (changed.length === 0) return [];
  // This loads the compiler, which takes longer than a whole run without it.
  const { compareModules } = await import("../changes/changes.js");
  return changed.flatMap(({ file, present = "", code }) =>
    compareModules(present, code).map((change) => ({ file, ...change })),
  );
}
