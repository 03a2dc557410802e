import { generateModule, type Generated } from "../generate/generate.js";
import { problem } from "../model/diagnostic.js";
import { joinPath } from "../model/paths.js";
import { configFromDocument, configFromObject, type Sidecar } from "../rules/config.js";
import { createMemoryHost, type MemoryFiles } from "./host.js";

const NO_PRETTIER =
  '"prettier: true" needs the Prettier of your project, which a browser does not have. Remove the setting, or run the command.';

/** The sidecar is an object, or the path of one among the files. */
export async function generateInMemory(
  sidecar: Sidecar | string,
  files: MemoryFiles,
): Promise<Generated> {
  const host = createMemoryHost(files);
  const config =
    typeof sidecar === "string"
      ? configFromDocument(host.readDocument(joinPath(".", sidecar)))
      : configFromObject(sidecar);
  const refused = config.settings.prettier ? [problem(NO_PRETTIER, config.locate("prettier"))] : [];
  return generateModule({ ...config, problems: [...config.problems, ...refused] }, host);
}
