import type { InferredOptionTypes, Options } from "yargs";
import type { Outcome } from "./outcome.js";
import type { Printer } from "./printer.js";

export type OptionTable = Readonly<Record<string, Options>>;

export interface Command<Table extends OptionTable = OptionTable> {
  /** `$0` for the command that needs no name. */
  readonly name: string;
  readonly description: string;
  readonly operands?: { readonly name: string; readonly description: string };
  readonly options: Table;
  readonly examples: readonly (readonly [string, string])[];
  run(
    operands: readonly string[],
    options: InferredOptionTypes<Table>,
    printer: Printer,
  ): Promise<Outcome>;
}

/** What the completion script passes before the words that it wants completed. */
export const COMPLETION_REQUEST = "--get-yargs-completions";

export const COMMON_OPTIONS: OptionTable = {
  json: { type: "boolean", describe: "Print one JSON document instead of messages" },
  quiet: { type: "boolean", alias: "q", describe: "Leave out notices" },
};

/** For every command that takes inputs in place of a sidecar. */
export const INPUT_OPTIONS = {
  name: { type: "string", describe: "The type's name, for inputs" },
  operation: {
    type: "string",
    array: true,
    nargs: 1,
    describe: 'An OpenAPI operation: all, an id, "GET /pets" or tag:pets',
  },
  side: {
    type: "string",
    choices: ["client", "server", "both"],
    describe: "Whose mappers the operations get",
  },
  from: {
    type: "string",
    choices: ["samples", "schema", "openapi"],
    describe: "What the inputs are, if not what they seem",
  },
  set: {
    type: "string",
    array: true,
    nargs: 1,
    describe: "A sidecar's setting, for inputs, as in --set naming=keep",
  },
} as const;

export const FORCE_OPTION = {
  force: { type: "boolean", describe: "Replace a file that lacks the generated header" },
} as const;
