import { attempt, type Diagnostic } from "../model/diagnostic.js";
import { linePartOf } from "../json/file-text.js";
import type { ProjectHost } from "../project/host.js";
import { printable, type Colours } from "./terminal.js";

const WIDTH = 88;
const CUT = "...";

/** The line that a diagnostic points at, with a mark under its column. */
export function codeFrame(
  { file, line, column }: Diagnostic,
  host: ProjectHost,
  { dim, red }: Colours,
): string[] {
  if (file === undefined || line === undefined) return [];
  const part = attempt([], () => linePartOf(host.open(file), line, column ?? 1, WIDTH));
  if (!part || part.text.trim() === "") return [];
  const lead = part.skipped > 0 ? CUT : "";
  const source = `${dim(`  ${line} |`)} ${lead}${printable(part.text)}${part.continues ? CUT : ""}`;
  if (column === undefined) return [source];
  const indent = " ".repeat(lead.length + column - 1 - part.skipped);
  return [source, `${dim(`  ${" ".repeat(String(line).length)} |`)} ${indent}${red("^")}`];
}
