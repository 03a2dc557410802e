import { spawnSync } from "node:child_process";

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

const ROUNDS = 41;
const WARM_UP_ROUNDS = 6;
/** Each timing repeats a call until about this many milliseconds have passed. */
const BATCH_TIME = 30;

/**
 * Each contender's time over the native call's: the median of rounds in which they take turns,
 * so that a machine that speeds up or slows down favours none.
 */
export function ratiosTo(
  native: () => unknown,
  contenders: ReadonlyMap<string, () => unknown>,
): Map<string, number> {
  const time = (run: () => unknown, repeats: number): number => {
    const start = performance.now();
    for (let count = 0; count < repeats; count++) run();
    return performance.now() - start;
  };
  return new Map(
    [...contenders].map(([name, run]) => {
      const repeats = Math.ceil((3 * BATCH_TIME) / time(run, 3));
      const ratios = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, (_, round) => {
        if (round % 2 === 0) return time(run, repeats) / time(native, repeats);
        const base = time(native, repeats);
        return time(run, repeats) / base;
      });
      return [name, median(ratios.slice(WARM_UP_ROUNDS))];
    }),
  );
}

export interface Cost {
  readonly seconds: number;
  readonly mebibytes: number;
}

const REPORT_MEMORY = `data:text/javascript,process.on("exit",()=>process.stderr.write("peak "+process.resourceUsage().maxRSS))`;

/** Runs Node as a whole process, which must succeed. */
export function runNode(args: readonly string[], cwd: string, withMemory = false): Cost {
  const start = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    [...(withMemory ? ["--import", REPORT_MEMORY] : []), ...args],
    { cwd, encoding: "utf8", stdio: ["ignore", "ignore", "pipe"] },
  );
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${stderr}`);
  return {
    seconds: (performance.now() - start) / 1000,
    mebibytes: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024,
  };
}

/** The median seconds of some commands, run in turns. */
export function alternate(
  commands: readonly (readonly string[])[],
  cwd: string,
  rounds = 11,
): number[] {
  const times = Array.from({ length: rounds }, () =>
    commands.map((args) => runNode(args, cwd).seconds),
  );
  return commands.map((_, index) => median(times.map((round) => round[index] ?? NaN)));
}

export function printTable(
  title: string,
  head: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): void {
  const line = (cells: readonly (string | number)[]): string =>
    `| ${cells.map((cell) => (typeof cell === "number" ? cell.toFixed(2) : cell)).join(" | ")} |`;
  console.log(
    [`\n${title}\n`, line(head), line(head.map(() => "---")), ...rows.map(line)].join("\n"),
  );
}
