import { mkdtempSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

/** Runs a step in a new folder that holds some files. Anything but text or bytes is written as JSON. */
export async function withFiles<T>(
  files: Readonly<Record<string, unknown>>,
  step: (folder: string) => Promise<T>,
): Promise<T> {
  const folder = mkdtempSync(path.join(tmpdir(), "mapper-codegen-"));
  try {
    for (const [name, content] of Object.entries(files)) {
      const file = path.join(folder, name);
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(
        file,
        typeof content === "string" || content instanceof Uint8Array
          ? content
          : JSON.stringify(content),
      );
    }
    return await step(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
