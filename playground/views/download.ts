import { refuse } from "../../src/model/diagnostic.js";
import { archiveOf } from "../state/archive.js";
import type { Project, TextFile } from "../state/project.js";
import { settingsOf, withEdits } from "../state/sidecar.js";
import { element } from "./dom.js";
import { say } from "./toast.js";

const ARCHIVE_NAME = "mapper.zip";
/** In milliseconds. The browser reads the file after the click has returned. */
const KEPT_FOR = 60_000;

export function download(project: Project, outputs: readonly TextFile[]): void {
  const [module] = outputs;
  if (!module) refuse("There is no module to download. Give an input, and correct any errors.");
  // The command needs to know where to write.
  const hasOut = settingsOf(project)?.out !== undefined;
  const complete = hasOut ? project : withEdits(project, [{ path: ["out"], value: module.name }]);

  const link = element("a", "");
  link.href = URL.createObjectURL(archiveOf(complete, outputs));
  link.download = ARCHIVE_NAME;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_FOR);
  say(`Saved ${ARCHIVE_NAME}, with the command that regenerates the module.`);
}
