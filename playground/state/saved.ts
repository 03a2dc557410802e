// Keeps the project over a reload. The storage belongs to the tab, and ends with it.

import { parseProject } from "./project-json.js";
import { filesOf, type Project } from "./project.js";

const KEY = "mapper-codegen playground";
/** Saving blocks the page, so larger files are not kept. */
const MAX_LENGTH = 1_000_000;

export function save(project: Project): void {
  const length = filesOf(project).reduce(
    (sum, { text }) => sum + text.length,
    project.payload.length,
  );
  try {
    sessionStorage.removeItem(KEY);
    if (length <= MAX_LENGTH) sessionStorage.setItem(KEY, JSON.stringify(project));
  } catch {
    // The browser's settings may forbid storage, and the page works without it.
  }
}

export function savedProject(): Project | undefined {
  try {
    return parseProject(sessionStorage.getItem(KEY) ?? "");
  } catch {
    return undefined;
  }
}
