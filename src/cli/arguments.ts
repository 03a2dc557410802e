import yargsParser from "yargs-parser";
import { refuse } from "../model/diagnostic.js";
import { packageVersion } from "../project/package-files.js";
import { STANDARD_INPUT } from "../project/paths.js";
import { COMMON_OPTIONS, COMPLETION_REQUEST, type Command, type OptionTable } from "./command.js";
import { generate } from "./commands/generate.js";
import { DONE, type Outcome } from "./outcome.js";
import type { Printer } from "./printer.js";
import { joinLines } from "./terminal.js";
import { allCommands, checkCommandName, checkFlags } from "./usage.js";

const BUILT_IN_OPTIONS: OptionTable = {
  help: { type: "boolean", alias: "h" },
  version: { type: "boolean", alias: "v" },
};

/** The parser takes no lone dash as the value of a long flag. No real argument can hold a NUL. */
const DASH = "\0";
const hideDash = (word: string): string => (word === STANDARD_INPUT ? DASH : word);
const restoreDash = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(restoreDash) : value === DASH ? STANDARD_INPUT : value;

type Run = (printer: Printer) => Promise<Outcome>;

interface ParsedWords {
  /** Before any `--`. The first may name a command. */
  readonly positional: readonly string[];
  readonly afterDashes: readonly string[];
  readonly options: Readonly<Record<string, unknown>>;
  readonly error: Error | null;
}

/** What the command line asks for. Bad usage throws a `CodegenError`. */
export async function parseArguments(words: readonly string[]): Promise<Run> {
  if (words[0] === COMPLETION_REQUEST) {
    const { completionsOf } = await import("./commands/completion.js");
    return show(joinLines(completionsOf(words.slice(2), await allCommands())));
  }

  const command = await commandNamed(parse(words, {}).positional[0]);
  const { positional, afterDashes, options, error } = parse(words, command.options);
  if (options.help || positional.at(-1) === "help") {
    const { helpText } = await import("./help.js");
    return show(`${await helpText(command, await allCommands())}\n`);
  }
  if (options.version) return show(`${packageVersion()}\n`);
  if (error) refuse(`${error.message}. See "codegen --help".`);

  const operands = [...positional.slice(command === generate ? 0 : 1), ...afterDashes];
  if (command === generate) await checkCommandName(operands[0]);
  await checkFlags(options, { ...COMMON_OPTIONS, ...command.options });
  return (printer) => command.run(operands, options, printer);
}

async function commandNamed(word = ""): Promise<Command> {
  const candidates = /^[a-z]+$/.test(word) ? await allCommands() : [];
  return candidates.find(({ name }) => name === word) ?? generate;
}

function parse(words: readonly string[], own: OptionTable): ParsedWords {
  const table = Object.entries({ ...BUILT_IN_OPTIONS, ...COMMON_OPTIONS, ...own });
  const flagsWith = (test: (option: OptionTable[string]) => unknown): string[] =>
    table.filter(([, option]) => test(option)).map(([flag]) => flag);
  const { argv, error } = yargsParser.detailed(words.map(hideDash), {
    boolean: flagsWith(({ type }) => type === "boolean"),
    string: flagsWith(({ type }) => type === "string"),
    array: flagsWith(({ array }) => array),
    narg: Object.fromEntries(table.flatMap(([flag, { nargs }]) => (nargs ? [[flag, nargs]] : []))),
    alias: Object.fromEntries(
      table.flatMap(([flag, { alias }]) => (alias ? [[flag, [alias].flat()]] : [])),
    ),
    configuration: {
      "boolean-negation": false,
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-positional-numbers": false,
      "populate--": true,
    },
  });
  const { _: positional, "--": afterDashes = [], ...options } = argv;
  const asOperand = (word: string | number): string => String(restoreDash(word));
  return {
    positional: positional.map(asOperand),
    afterDashes: afterDashes.map(asOperand),
    options: Object.fromEntries(
      Object.entries(options).map(([flag, value]) => [flag, restoreDash(value)]),
    ),
    error,
  };
}

function show(text: string): Run {
  return async () => ({ exitCode: DONE, text, data: { text } });
}
