import type { Command } from "../command.js";
import { completion } from "./completion.js";
import { explain } from "./explain.js";
import { exportCommand } from "./export.js";
import { generate } from "./generate.js";
import { init } from "./init.js";
import { learn } from "./learn.js";
import { trim } from "./trim.js";
import { verify } from "./verify.js";

/** The default command comes first. Most runs need no other, and do not load this file. */
export const COMMANDS: readonly Command[] = [
  generate,
  init,
  explain,
  verify,
  learn,
  trim,
  exportCommand,
  completion,
];
