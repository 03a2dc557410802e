// For commands that change a sidecar or add samples: they regenerate, and write all of it or nothing.

import { generateModule, type Generated } from "../generate/generate.js";
import { withEdits, type EditedFile } from "../project/edited-host.js";
import type { ProjectHost } from "../project/host.js";
import { writeOutputs } from "../project/outputs.js";
import type { Rule } from "../rules/catalog/catalog.js";
import { configFromDocument } from "../rules/config.js";
import type { Config } from "../sidecar/read.js";
import { changesOf } from "./change-report.js";
import { DONE, type Outcome, type OutputState } from "./outcome.js";
import { generateAll, guardFiles, isStale } from "./pending-outputs.js";

export function configWithEdits(
  host: ProjectHost,
  sidecar: string,
  edits: readonly EditedFile[],
): Config<Rule> {
  return configFromDocument(withEdits(host, edits).readDocument(sidecar));
}

/** The module as it would be after the edits. */
export function generateWithEdits(
  host: ProjectHost,
  sidecar: string,
  edits: readonly EditedFile[],
): Promise<Generated> {
  return generateModule(configWithEdits(host, sidecar, edits), withEdits(host, edits));
}

/** Writes the edits and the module that they give. A dry run only says what that would change. */
export async function applyEdits(
  host: ProjectHost,
  sidecars: string | readonly string[],
  edits: readonly EditedFile[],
  isDryRun: boolean,
): Promise<Outcome> {
  const edited = withEdits(host, edits);
  const jobs = [sidecars].flat().map((sidecar) => ({
    sidecar,
    notices: [],
    readConfig: () => configWithEdits(host, sidecar, edits),
  }));
  const modules = await generateAll(edited, jobs);
  const generated = modules.flatMap(({ outputs }) => outputs);
  await guardFiles(edited, generated);
  const changes = await changesOf(modules);
  const files = [
    ...edits.map(({ file, text }) => ({ file, folder: undefined, code: text })),
    ...generated.filter(isStale),
  ];
  if (!isDryRun) writeOutputs(".", files);
  const outputs = files.map(({ file, folder, code }): OutputState => {
    const status = code === undefined ? "removed" : "written";
    return { file, folder, status: isDryRun ? "planned" : status };
  });
  return {
    exitCode: DONE,
    diagnostics: modules.flatMap(({ notices }) => notices),
    outputs,
    changes,
  };
}
