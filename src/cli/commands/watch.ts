import type { ProjectHost } from "../../project/host.js";
import { watchProject } from "../../project/watch.js";
import { failure, type Outcome } from "../outcome.js";
import type { Printer } from "../printer.js";

/** Goes on until the process is stopped. */
export async function watch(
  printer: Printer,
  generateOnce: (host: ProjectHost) => Promise<Outcome>,
): Promise<never> {
  await watchProject(".", {
    async run() {
      const host = printer.startRun();
      printer.print(await generateOnce(host).catch(failure));
      return host.touched;
    },
    onError: (error) => printer.print(failure(error)),
    onIdle: () => printer.status("Watching for changes. Stop with Ctrl+C."),
  });
  return new Promise(() => undefined);
}
