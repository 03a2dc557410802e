import { refuse } from "../../model/diagnostic.js";
import { COMMON_OPTIONS, type Command } from "../command.js";
import { DONE } from "../outcome.js";

export const completion: Command = {
  name: "completion",
  description: "Print a script that completes commands in bash or zsh",
  options: {},
  examples: [["$0 completion >> ~/.bashrc", "Complete commands and options from now on"]],
  async run(operands) {
    if (operands.length > 0)
      refuse("completion takes no argument. It reads the kind of shell from SHELL.");
    const { completionScript } = await import("../help.js");
    const text = await completionScript();
    return { exitCode: DONE, text, data: { text } };
  },
};

/** For the last of the words after the program's name. With none, the shell offers files. */
export function completionsOf(words: readonly string[], commands: readonly Command[]): string[] {
  const [previous = "", current = ""] = ["", "", ...words].slice(-2);
  const command = commands.find(({ name }) => name === words[0]) ?? commands[0];
  const options = { ...command?.options, ...COMMON_OPTIONS };
  const flags = [...Object.keys(options), "help", "version"].map((flag) => `--${flag}`);
  const names = words.length > 1 ? [] : commands.slice(1).map(({ name }) => name);
  const choices = Object.entries(options).find(([flag]) => previous === `--${flag}`)?.[1].choices;
  const candidates = choices?.map(String) ?? (current.startsWith("-") ? flags : names);
  return candidates.filter((each) => each.startsWith(current));
}
