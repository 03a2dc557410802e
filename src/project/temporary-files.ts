import { readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { errorCode } from "./paths.js";

const TEMPORARY = /^\..+\.codegen-(\d+)\.(?:new|old)$/;

/** Beside its target, because only a rename within one file system is atomic. */
export function temporaryName(target: string, version: "new" | "old"): string {
  const name = `.${path.basename(target)}.codegen-${process.pid}.${version}`;
  return path.join(path.dirname(target), name);
}

/** Removes what killed runs left in a folder, and spares the files of runs still going. */
export function removeStaleTemporaries(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const owner = TEMPORARY.exec(name)?.[1];
      if (owner && !isAnotherRun(Number(owner))) rmSync(path.join(folder, name), { force: true });
    }
  } catch {
    // A folder that is missing or closed is reported if something must be written there.
  }
}

function isAnotherRun(pid: number): boolean {
  // In containers, each run may get the same id.
  if (pid === process.pid) return false;
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
