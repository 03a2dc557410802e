import { append } from "../src/model/collections.js";
import { geometricMean, printTable, ratiosTo } from "./timing.js";

/** Each contender's ratio on each payload. */
export type Results = Map<string, number[]>;

/** A result that is wrong is not worth timing. */
export function demand(isRight: boolean, what: string): void {
  if (!isRight) throw new Error(`${what} gives a wrong result`);
}

export function record(
  results: Results,
  native: () => unknown,
  contenders: Iterable<readonly [string, () => unknown]>,
): void {
  for (const [name, ratio] of ratiosTo(native, new Map(contenders))) append(results, name, ratio);
}

export function printRatios(title: string, names: readonly string[], results: Results): void {
  printTable(
    title,
    ["", ...names, "Geometric mean"],
    [...results].map(([tool, ratios]) => [tool, ...ratios, geometricMean(ratios)]),
  );
}
