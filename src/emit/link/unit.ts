import type { CodeSymbol } from "../syntax/symbol.js";

/** The parts of a module, in their order. */
export const SECTIONS = [
  "types",
  "constants",
  "entry",
  "schemas",
  "decode",
  "encode",
  "profile",
  "patch",
  "check",
  "helpers",
] as const;
export type Section = (typeof SECTIONS)[number];

/** One top-level declaration, ready to be put into a file. */
export interface Unit {
  readonly symbol: CodeSymbol;
  /** Further types that a type's unit declares. */
  readonly aliases?: readonly string[];
  /** The definition that it declares, or whose function it is. */
  readonly owner?: string | undefined;
  readonly uses: Iterable<CodeSymbol>;
  readonly section: Section;
  /** Its order within the section. */
  readonly rank: number;
  /** Whether it is part of the module's interface. Other units are exported only to other files. */
  readonly isPublic: boolean;
  print(isExported: boolean): string;
}

/** The `roots` and the units that they need, in the order of the module. */
export function reachable<U extends Omit<Unit, "print">>(
  units: readonly U[],
  roots: readonly U[],
): U[] {
  const bySymbol = new Map(units.map((unit) => [unit.symbol, unit]));
  const needed = new Set(roots);
  for (const { uses } of needed) {
    for (const symbol of uses) {
      const used = bySymbol.get(symbol);
      if (used) needed.add(used);
    }
  }
  const order = ({ section }: U): number => SECTIONS.indexOf(section);
  return units
    .filter((unit) => needed.has(unit))
    .sort((a, b) => order(a) - order(b) || a.rank - b.rank);
}
