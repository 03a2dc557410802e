// The texts that yargs writes. It is slow to load, so other runs use only its parser.

import yargs, { type Argv } from "yargs";
import { COMMON_OPTIONS, type Command } from "./command.js";

export function helpText(command: Command, commands: readonly Command[]): Promise<string> {
  const parser = yargs()
    .scriptName("codegen")
    .locale("en")
    .options(COMMON_OPTIONS)
    .version("")
    .alias({ help: "h", version: "v" })
    .wrap(100);
  for (const each of commands) {
    const { name, operands, description } = each;
    const usage = operands ? `${name} [${operands.name}..]` : name;
    parser.command(usage, description, (inner) => describe(inner, each));
  }
  return outputOf(parser, command === commands[0] ? ["--help"] : [command.name, "--help"]);
}

export function completionScript(): Promise<string> {
  return outputOf(yargs().scriptName("codegen").completion(), ["completion"]);
}

function describe(parser: Argv, { operands, options, examples }: Command): Argv {
  if (operands)
    parser.positional(operands.name, { type: "string", describe: operands.description });
  return parser
    .options(options)
    .example(examples.map(([line, purpose]) => [line, purpose]))
    .epilogue("Exit codes: 0 done, 1 a check failed, 2 bad input or usage.");
}

/** yargs prints its text and exits, unless it is given a callback. */
async function outputOf(parser: Argv, words: readonly string[]): Promise<string> {
  let text = "";
  await parser.parseAsync(words, {}, (_error, _parsed, output) => void (text = output));
  return text;
}
