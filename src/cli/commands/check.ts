import { hasHeader } from "../../emit/header.js";
import { problem, type Diagnostic } from "../../model/diagnostic.js";
import { counted } from "../../model/text.js";
import { normalized } from "../../project/outputs.js";
import {
  CHECK_FAILED,
  DONE,
  MAX_LISTED_FILES,
  type Outcome,
  type OutputState,
} from "../outcome.js";
import { isStale, type PendingModule, type PendingOutput } from "../pending-outputs.js";
import { coloursFor, joinLines, printable } from "../terminal.js";

const MAX_DIFF_LINES = 80;
const MAX_DIFF_LINE_LENGTH = 200;
/** The time to find a diff grows with the square of its edits. */
const MAX_EDITS = 2000;

/** For `--check`: compares each output with its file, and writes nothing. */
export async function check(pending: readonly PendingModule[]): Promise<Outcome> {
  const listed = new Set(
    pending.flatMap((each) => each.outputs.filter(isStale).slice(0, MAX_LISTED_FILES)),
  );
  const outputs = await Promise.all(
    pending.flatMap((each) => each.outputs).map((output) => stateOf(output, listed.has(output))),
  );
  const problems = [...[...listed].map(describe), ...pending.flatMap(describeUnlisted)];
  const diffs = outputs.flatMap(({ diff }) => diff ?? []);
  return {
    exitCode: problems.length > 0 ? CHECK_FAILED : DONE,
    diagnostics: [...pending.flatMap((each) => each.notices), ...problems],
    outputs,
    text: diffs.map(coloured).join(""),
    summary: problems.length > 0 ? undefined : `${counted(pending.length, "output")} up to date.`,
  };
}

async function stateOf(output: PendingOutput, isListed: boolean): Promise<OutputState> {
  const { file, folder, present, code = "" } = output;
  if (present === undefined) return { file, folder, status: "missing" };
  if (!isStale(output)) return { file, folder, status: "unchanged" };
  const diff = isListed ? await diffOf(file, present, normalized(code)) : undefined;
  return { file, folder, status: "stale", diff };
}

function describe(output: PendingOutput): Diagnostic {
  return problem(`${causeOf(output)}, and commit the result.`, { file: output.file });
}

function causeOf({ present, code, isForeign }: PendingOutput): string {
  if (present === undefined) return "This output is missing. Run codegen without --check";
  if (code === undefined) return "This output is no longer needed. Run codegen without --check";
  if (isForeign) return "This file was generated for another module. Replace it with --force";
  return hasHeader(present)
    ? "This output is stale. Run codegen without --check"
    : "This file lacks the generated header. Replace it with --force";
}

function describeUnlisted({ out, outputs }: PendingModule): Diagnostic[] {
  const count = outputs.filter(isStale).length - MAX_LISTED_FILES;
  const message = `This folder has ${counted(count, "more output")} to write or remove.`;
  return count > 0 ? [problem(message, { file: out })] : [];
}

async function diffOf(file: string, before: string, after: string): Promise<string> {
  const { structuredPatch } = await import("diff");
  const patch = structuredPatch(file, file, before, after, "", "", {
    context: 3,
    maxEditLength: MAX_EDITS,
  });
  const lines = patch?.hunks.flatMap((hunk) => [
    `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
    ...hunk.lines,
  ]) ?? [`... more than ${MAX_EDITS} lines differ`];
  const left = lines.length - MAX_DIFF_LINES;
  return joinLines([
    `--- a/${file}`,
    `+++ b/${file}`,
    ...lines
      .slice(0, MAX_DIFF_LINES)
      .map((line) =>
        line.length > MAX_DIFF_LINE_LENGTH ? `${line.slice(0, MAX_DIFF_LINE_LENGTH)}...` : line,
      ),
    ...(left > 0 ? [`... and ${counted(left, "more line")}`] : []),
  ]);
}

function coloured(diff: string): string {
  const { cyan, green, red } = coloursFor("stdout");
  return printable(diff).replace(/^[-+@].*/gm, (line) =>
    (line.startsWith("+") ? green : line.startsWith("-") ? red : cyan)(line),
  );
}
