// Puts units into files, and works out the imports and exports between them:
//
//   decodeOrder (uses Order, object) in "order"   ->   import { object } from "./helpers.js";
//   Order in "types", object in "helpers"              import type { Order } from "./types.js";

import { append, concatMap, groupBy, present } from "../../model/collections.js";
import { compareText } from "../../model/text.js";
import type { ImportBinding } from "../context/imports.js";
import type { CodeSymbol } from "../syntax/symbol.js";
import { stringLiteral } from "../syntax/text.js";
import { printBindings } from "./bindings.js";
import type { Unit } from "./unit.js";

export interface Layout {
  /** The name of a unit's file, without an extension. Helpers share state, and so a file. */
  fileOf(unit: Unit): string;
  /** What follows that name in an import. */
  readonly extension: string;
}

export interface LinkedFile {
  readonly text: string;
  /** The statement by which an index exports the file's public units, if it has any. */
  readonly reexport: string;
}

/** Each file by its name, in order. `external` has the symbols that come from the user's files. */
export function link(
  units: readonly Unit[],
  external: ReadonlyMap<CodeSymbol, ImportBinding>,
  { fileOf, extension }: Layout,
): Map<string, LinkedFile> {
  const files = groupBy(units, fileOf);
  const homes = new Map(units.map((unit) => [unit.symbol, fileOf(unit)]));
  const shared = new Set<CodeSymbol>();
  const imports = new Map<string, ImportBinding[]>();
  for (const [file, own] of files) {
    for (const symbol of new Set(concatMap(own, (unit) => [...unit.uses]))) {
      const home = homes.get(symbol);
      if (home === file) continue;
      shared.add(symbol);
      const { name, kind } = symbol;
      const binding =
        home === undefined
          ? present(external.get(symbol), `declaration of ${name}`)
          : { from: `./${home}${extension}`, name, local: name, isValue: kind !== "type" };
      append(imports, file, binding);
    }
  }
  const sorted = [...files].sort(([a], [b]) => compareText(a, b));
  return new Map(
    sorted.map(([file, own]) => {
      const parts = own.map((unit) => unit.print(unit.isPublic || shared.has(unit.symbol)));
      const head = printBindings("import", imports.get(file) ?? []);
      const text = [head, ...parts].filter(Boolean).join("\n\n");
      return [file, { text, reexport: printReexport(`./${file}${extension}`, own, shared) }];
    }),
  );
}

/** Lists the names only where the file also exports some for other files alone. */
function printReexport(
  from: string,
  units: readonly Unit[],
  shared: ReadonlySet<CodeSymbol>,
): string {
  const bindings = units
    .filter((unit) => unit.isPublic)
    .flatMap(({ symbol, aliases = [] }) =>
      [symbol.name, ...aliases].map((name) => ({
        from,
        name,
        local: name,
        isValue: symbol.kind !== "type",
      })),
    );
  if (units.some((unit) => !unit.isPublic && shared.has(unit.symbol)))
    return printBindings("export", bindings);
  const onlyTypes = bindings.every((binding) => !binding.isValue);
  return `export ${onlyTypes ? "type " : ""}* from ${stringLiteral(from)};`;
}
