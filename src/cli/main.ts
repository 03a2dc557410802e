import { parseArguments } from "./arguments.js";
import { failure } from "./outcome.js";
import { Printer } from "./printer.js";
import { flush } from "./terminal.js";

const words = process.argv.slice(2);
const printer = new Printer(words);
try {
  const run = await parseArguments(words);
  printer.print(await run(printer));
} catch (error) {
  printer.print(failure(error));
}
// A converter or a Prettier plugin of the user's may have left a timer running.
await flush();
process.exit();
