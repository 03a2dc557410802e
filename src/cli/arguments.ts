import yargs, { type Arguments, type Argv } from "yargs";
import { refuse } from "../model/diagnostic.js";
import { packageVersion } from "../project/package-files.js";
import { STANDARD_INPUT } from "../project/paths.js";
import { COMMON_OPTIONS, type Command } from "./command.js";
import { completion, COMPLETION_REQUEST, completionsOf } from "./commands/completion.js";
import { explain } from "./commands/explain.js";
import { exportCommand } from "./commands/export.js";
import { generate } from "./commands/generate.js";
import { init } from "./commands/init.js";
import { learn } from "./commands/learn.js";
import { trim } from "./commands/trim.js";
import { verify } from "./commands/verify.js";
import { DONE, type Outcome } from "./outcome.js";
import type { Printer } from "./printer.js";
import { joinLines } from "./terminal.js";
import { checkCommandName, checkFlags } from "./usage.js";

/** The default command comes first. */
const COMMANDS: readonly Command[] = [
  generate,
  init,
  explain,
  verify,
  learn,
  trim,
  exportCommand,
  completion,
];

/** yargs drops a lone dash from a list of operands. No real argument can hold a NUL. */
const DASH = "\0";
const restoreDash = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(restoreDash) : value === DASH ? STANDARD_INPUT : value;

type Run = (printer: Printer) => Promise<Outcome>;

/** What the command line asks for. Bad usage throws a `CodegenError`. */
export async function parseArguments(words: readonly string[]): Promise<Run> {
  if (words[0] === COMPLETION_REQUEST)
    return show(joinLines(completionsOf(words.slice(2), COMMANDS)));
  let run: Run | undefined;
  let text = "";
  const parser = createParser();
  for (const command of COMMANDS) {
    const { name, operands, description } = command;
    parser.command(
      operands ? `${name} [${operands.name}..]` : name,
      description,
      (inner) => describe(inner, command),
      (parsed) => void (run = bind(command, parsed)),
    );
  }
  await parser.parseAsync(
    words.map((word) => (word === STANDARD_INPUT ? DASH : word)),
    {},
    (_error, _parsed, output) => void (text = output),
  );
  return run ?? show(`${text}\n`);
}

function show(text: string): Run {
  return async () => ({ exitCode: DONE, text, data: { text } });
}

function createParser(): Argv {
  return yargs()
    .scriptName("codegen")
    .locale("en")
    .parserConfiguration({
      "boolean-negation": false,
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-positional-numbers": false,
    })
    .options(COMMON_OPTIONS)
    .version(packageVersion())
    .alias({ help: "h", version: "v" })
    .wrap(100)
    .fail((message: string | null, error) => {
      if (message === null) throw error;
      refuse(`${message.replace(/\s*\n\s*/g, " ")}. See "codegen --help".`);
    });
}

function describe(parser: Argv, { operands, options, examples }: Command): Argv {
  if (operands)
    parser.positional(operands.name, { type: "string", describe: operands.description });
  return parser
    .options(options)
    .example(examples.map(([line, purpose]) => [line, purpose]))
    .epilogue("Exit codes: 0 done, 1 a check failed, 2 bad input or usage.");
}

function bind(command: Command, parsed: Arguments): Run {
  const { _: rest, [command.operands?.name ?? ""]: named, ...given } = parsed;
  const isDefault = command === generate;
  // What follows `--` is not among the named operands.
  const operands = [...((named ?? []) as string[]), ...rest.slice(isDefault ? 0 : 1)].map((each) =>
    String(restoreDash(each)),
  );
  const options = Object.fromEntries(
    Object.entries(given).flatMap(([flag, value]) =>
      flag === "$0" ? [] : [[flag, restoreDash(value)]],
    ),
  );
  return (printer) => {
    if (isDefault) checkCommandName(operands[0], COMMANDS);
    checkFlags(options, { ...COMMON_OPTIONS, ...command.options }, COMMANDS);
    return command.run(operands, options, printer);
  };
}
