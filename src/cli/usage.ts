import { problem, refuse, throwProblems } from "../model/diagnostic.js";
import { listed, nearName, quoted, validNames } from "../model/text.js";
import { exists } from "../project/paths.js";
import type { Command, OptionTable } from "./command.js";

const FLAGS_TAKEN_FOR_COMMANDS = ["check", "watch", "version"];

export async function allCommands(): Promise<readonly Command[]> {
  return (await import("./commands/all.js")).COMMANDS;
}

function spellCommand(name: string): string {
  if (name === "$0" || name === "generate") return '"codegen"';
  return `"codegen ${FLAGS_TAKEN_FOR_COMMANDS.includes(name) ? "--" : ""}${name}"`;
}

/** A first operand that is no file, and close to a command, was meant as that command. */
export async function checkCommandName(word: string | undefined): Promise<void> {
  if (word === undefined || !/^[a-z]{3,}$/i.test(word) || exists(".", word)) return;
  const names = (await allCommands()).map(({ name }) => name);
  const meant = nearName(word, [...names, "generate", ...FLAGS_TAKEN_FOR_COMMANDS]);
  if (meant !== undefined)
    refuse(`"${word}" is neither a command nor a file. Did you mean ${spellCommand(meant)}?`);
}

export async function checkFlags(
  given: Readonly<Record<string, unknown>>,
  table: OptionTable,
): Promise<void> {
  const aliases = Object.values(table).flatMap(({ alias }) => alias ?? []);
  const faults: string[] = [];
  for (const [flag, value] of Object.entries(given)) {
    if (aliases.includes(flag)) continue;
    const option = Object.hasOwn(table, flag) ? table[flag] : undefined;
    const fault = option
      ? describeBadValue(flag, value, option)
      : describeUnknown(flag, table, await allCommands());
    if (fault !== undefined) faults.push(fault);
  }
  throwProblems(faults.map((fault) => problem(fault)));
}

function describeBadValue(
  flag: string,
  value: unknown,
  { array, choices }: OptionTable[string],
): string | undefined {
  if (Array.isArray(value) && !array) return `--${flag} is given more than once. Keep one.`;
  if (value === "") return `--${flag} needs a value. Write one after it.`;
  if (!choices || choices.some((choice) => choice === value)) return undefined;
  return `--${flag} cannot be ${quoted(value)}. Write ${listed(choices.map(quoted))}.`;
}

function describeUnknown(flag: string, table: OptionTable, commands: readonly Command[]): string {
  const owners = commands.filter(({ options }) => Object.hasOwn(options, flag));
  if (owners.length > 0) {
    const names = owners.map(({ name }) => spellCommand(name));
    return `--${flag} belongs to ${listed(names, "and")}. Leave it out here.`;
  }
  if (flag.length === 1) return `Unknown option -${flag}. See "codegen --help".`;
  const known = [...Object.keys(table), "help", "version"].map((each) => `--${each}`);
  const begun = known.find((each) => each.startsWith(`--${flag}`) || `--${flag}`.startsWith(each));
  const meant = nearName(`--${flag}`, known) ?? begun;
  const remedy = meant === undefined ? validNames(known, Infinity) : ` Did you mean "${meant}"?`;
  return `Unknown option --${flag}.${remedy}`;
}
