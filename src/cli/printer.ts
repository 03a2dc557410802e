import { groupBy } from "../model/collections.js";
import { formatPlace, type Diagnostic } from "../model/diagnostic.js";
import { counted } from "../model/text.js";
import { createHost, type ProjectHost } from "../project/host.js";
import { STANDARD_INPUT } from "../project/paths.js";
import { readStandardInput } from "../project/standard-input.js";
import { codeFrame } from "./code-frame.js";
import {
  DONE,
  MAX_LISTED_FILES,
  type ModuleChange,
  type Outcome,
  type OutputState,
} from "./outcome.js";
import { Progress } from "./progress.js";
import { coloursFor, joinLines, printable, write, type Colours } from "./terminal.js";

/** Each frame reads its file again. */
const MAX_FRAMES = 20;

/** Shows a run: its progress, and then its outcome as text or as JSON. */
export class Printer {
  private readonly isJson: boolean;
  private readonly isQuiet: boolean;
  private readonly progress = new Progress();
  private host: ProjectHost | undefined;

  /** Reads its flags itself, because they also hold for a command line that cannot be parsed. */
  constructor(words: readonly string[]) {
    const flags = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
    this.isJson = flags.some((word) => /^--json(=true)?$/.test(word));
    this.isQuiet = flags.some((word) => /^(--quiet(=true)?|-[a-z]*q[a-z]*)$/.test(word));
  }

  /** The host of a new run. It reads standard input if that is among the inputs. */
  startRun(inputs: readonly string[] = []): ProjectHost {
    return (this.host = createHost(".", {
      stdin: inputs.includes(STANDARD_INPUT) ? readStandardInput() : undefined,
      onProgress:
        this.isJson || this.isQuiet ? undefined : (...state) => this.progress.update(...state),
    }));
  }

  print(outcome: Outcome): void {
    const { exitCode, outputs = [], changes = [], text = "", data } = outcome;
    const diagnostics = (outcome.diagnostics ?? []).filter(
      (each) => !this.isQuiet || each.severity === "error",
    );
    process.exitCode = exitCode;
    if (this.isJson) {
      const ok = exitCode === DONE;
      const document = { ok, exitCode, diagnostics, outputs, changes, ...data };
      return write("stdout", `${JSON.stringify(document)}\n`);
    }
    const messages = this.messages({ ...outcome, diagnostics });
    this.progress.clear();
    write("stdout", text);
    write("stderr", joinLines(messages));
  }

  /** A line for people that belongs to no outcome. */
  status(line: string): void {
    if (!this.isJson && !this.isQuiet) write("stderr", `${coloursFor("stderr").dim(line)}\n`);
  }

  private messages({ diagnostics = [], outputs = [], changes = [], summary }: Outcome): string[] {
    const colours = coloursFor("stderr");
    const notices = diagnostics.filter((each) => each.severity === "notice");
    const errors = diagnostics.filter((each) => each.severity === "error");
    const status = [
      ...fileLines(
        "Wrote",
        outputs.filter((each) => each.status === "written"),
      ),
      ...fileLines(
        "Removed",
        outputs.filter((each) => each.status === "removed"),
      ),
      ...fileLines(
        "Would change",
        outputs.filter((each) => each.status === "planned"),
      ),
      ...(summary === undefined ? [] : [summary]),
    ];
    return [
      ...notices.map((each) => headline(each, colours)),
      ...changeReport(
        changes.filter((change) => change.breaking || !this.isQuiet),
        colours,
      ),
      ...errors.flatMap((each, index) => [
        headline(each, colours),
        ...(this.host && index < MAX_FRAMES ? codeFrame(each, this.host, colours) : []),
      ]),
      ...(this.isQuiet ? [] : status.map(printable)),
    ];
  }
}

function fileLines(verb: string, outputs: readonly OutputState[]): string[] {
  return [...groupBy(outputs, ({ file, folder }) => folder ?? file)].flatMap(([folder, own]) =>
    own.length > MAX_LISTED_FILES
      ? `${verb} ${counted(own.length, "file")} in ${folder}`
      : own.map(({ file }) => `${verb} ${file}`),
  );
}

function headline(diagnostic: Diagnostic, { bold, red, yellow }: Colours): string {
  const place = printable(formatPlace(diagnostic));
  const label = (diagnostic.severity === "error" ? red : yellow)(`${diagnostic.severity}:`);
  return `${place && `${bold(place)}: `}${label} ${printable(diagnostic.message)}`;
}

function changeReport(changes: readonly ModuleChange[], colours: Colours): string[] {
  const { bold, dim, green, red } = colours;
  return [...groupBy(changes, (change) => change.file)].flatMap(([file, own]) => {
    const breaking = own.filter((change) => change.breaking);
    const additive = own.filter((change) => !change.breaking);
    return [
      `${bold(printable(file))}: ${counted(own.length, "change")}, ${breaking.length || "none"} breaking`,
      ...[...breaking, ...additive].flatMap(({ breaking, subject, description, rule }) => [
        `  ${breaking ? red("breaking") : green("additive")}  ${printable(`${subject}: ${description}`)}`,
        ...(rule === undefined
          ? []
          : [`            ${dim('To keep the old name, add to "rules":')} ${printable(rule)}`]),
      ]),
    ];
  });
}
