import { MIB } from "../json/source.js";
import { isTerminal, printable, write } from "./terminal.js";

const DELAY_MILLISECONDS = 500;
const INTERVAL_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** One line on a terminal, which only a long run gets to show. */
export class Progress {
  private due: number | undefined;
  private isShown = false;

  update(file: string, done: number, total: number): void {
    const now = Date.now();
    this.due ??= now + DELAY_MILLISECONDS;
    if (now < this.due || !isTerminal("stderr")) return;
    this.due = now + INTERVAL_MILLISECONDS;
    const share =
      total > MIB ? ` ${Math.floor((100 * done) / total)}% of ${Math.round(total / MIB)} MiB` : "";
    // A line that wraps cannot be cleared.
    const room = Math.max((process.stderr.columns || 80) - share.length - 10, 1);
    write("stderr", `${CLEAR_LINE}Reading ${printable(file).slice(-room)}${share}`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) write("stderr", CLEAR_LINE);
    this.isShown = false;
    this.due = undefined;
  }
}
