import { problem, type Diagnostic } from "../../model/diagnostic.js";
import { counted } from "../../model/text.js";
import { normalized } from "../../project/outputs.js";
import { CHECK_FAILED, DONE, type Outcome, type OutputState } from "../outcome.js";
import { hasHeader, isStale, type PendingOutput } from "../pending-outputs.js";
import { coloursFor, joinLines, printable } from "../terminal.js";

const MAX_DIFF_LINES = 80;
const MAX_DIFF_LINE_LENGTH = 200;
/** The time to find a diff grows with the square of its edits. */
const MAX_EDITS = 2000;

/** For `--check`: compares each output with its file, and writes nothing. */
export async function check(pending: readonly PendingOutput[]): Promise<Outcome> {
  const outputs = await Promise.all(pending.map(stateOf));
  const problems = pending.filter(isStale).map(describe);
  const diffs = outputs.flatMap(({ diff }) => diff ?? []);
  return {
    exitCode: problems.length > 0 ? CHECK_FAILED : DONE,
    diagnostics: [...pending.flatMap((output) => output.notices), ...problems],
    outputs,
    text: diffs.map(coloured).join(""),
    summary: problems.length > 0 ? undefined : `${counted(pending.length, "output")} up to date.`,
  };
}

async function stateOf(output: PendingOutput): Promise<OutputState> {
  const { file, present, code } = output;
  if (present === undefined) return { file, status: "missing" };
  if (!isStale(output)) return { file, status: "unchanged" };
  return { file, status: "stale", diff: await diffOf(file, present, normalized(code)) };
}

function describe({ file, present }: PendingOutput): Diagnostic {
  const cause =
    present === undefined
      ? "This output is missing. Run codegen without --check"
      : hasHeader(present)
        ? "This output is stale. Run codegen without --check"
        : "This file lacks the generated header. Replace it with --force";
  return problem(`${cause}, and commit the result.`, { file });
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
