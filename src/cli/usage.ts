import { problem, refuse, throwProblems } from "../model/diagnostic.js";
import { listed, nearName, validNames } from "../model/text.js";
import { exists } from "../project/paths.js";
import type { Command, OptionTable } from "./command.js";

const FLAGS_TAKEN_FOR_COMMANDS = ["check", "watch", "version"];

function spellCommand(name: string): string {
  if (name === "$0" || name === "generate") return '"codegen"';
  return `"codegen ${FLAGS_TAKEN_FOR_COMMANDS.includes(name) ? "--" : ""}${name}"`;
}

/** A first operand that is no file, and close to a command, was meant as that command. */
export function checkCommandName(word: string | undefined, commands: readonly Command[]): void {
  if (word === undefined || !/^[a-z]{3,}$/i.test(word) || exists(".", word)) return;
  const names = commands.map(({ name }) => name);
  const meant = nearName(word, [...names, "generate", ...FLAGS_TAKEN_FOR_COMMANDS]);
  if (meant !== undefined)
    refuse(`"${word}" is neither a command nor a file. Did you mean ${spellCommand(meant)}?`);
}

export function checkFlags(
  given: Readonly<Record<string, unknown>>,
  table: OptionTable,
  commands: readonly Command[],
): void {
  const aliases = Object.values(table).flatMap(({ alias }) => alias ?? []);
  const faultOf = (flag: string, value: unknown): string | undefined => {
    if (aliases.includes(flag)) return undefined;
    if (!Object.hasOwn(table, flag)) return describeUnknown(flag, table, commands);
    if (Array.isArray(value) && !table[flag]?.array)
      return `--${flag} is given more than once. Keep one.`;
    return value === "" ? `--${flag} needs a value. Write one after it.` : undefined;
  };
  const faults = Object.entries(given).flatMap(([flag, value]) => faultOf(flag, value) ?? []);
  throwProblems(faults.map((fault) => problem(fault)));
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
