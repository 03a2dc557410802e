import picocolors from "picocolors";
import { errorCode } from "../project/paths.js";

export type Colours = ReturnType<typeof picocolors.createColors>;
type Channel = "stdout" | "stderr";

const writes: Partial<Record<Channel, Promise<void>>> = {};

export function isTerminal(channel: Channel): boolean {
  return Boolean(process[channel].isTTY) && process.env.TERM !== "dumb";
}

export function coloursFor(channel: Channel): Colours {
  return picocolors.createColors(isTerminal(channel) && !process.env.NO_COLOR);
}

export function write(channel: Channel, text: string): void {
  if (text === "") return;
  if (!writes[channel]) process[channel].on("error", (error) => onWriteError(channel, error));
  writes[channel] = new Promise((resolve) => {
    // The stream reports an error only after this callback.
    process[channel].write(text, (error) => (error ? setImmediate(resolve) : resolve()));
  });
}

function onWriteError(channel: Channel, error: Error): void {
  // A reader such as `head` has seen enough.
  if (channel === "stderr" || errorCode(error) === "EPIPE") return;
  write("stderr", `error: Cannot write to standard output: ${error.message}\n`);
  process.exitCode = 2;
}

/** Waits until all that was written has left the process. */
export async function flush(): Promise<void> {
  await writes.stdout;
  await writes.stderr;
}

/** Replaces control characters in text from an input, one for one, so that columns stay aligned. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|\p{Bidi_Control}/gu, (found) =>
    found === "\t" ? " " : "\ufffd",
  );
}

export function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}
