// Puts units into files, and works out the imports and exports between them:
//
//   decodeOrder (uses Order, object) in "order"   ->   import { object } from "./helpers.js";
//   Order in "types", object in "helpers"              import type { Order } from "./types.js";

import { append, distinctBy, groupBy, present } from "../../model/collections.js";
import { compareText } from "../../model/text.js";
import type { ImportBinding } from "../context/imports.js";
import { WIDTH } from "../syntax/doc.js";
import type { CodeSymbol } from "../syntax/symbol.js";
import { stringLiteral } from "../syntax/text.js";
import type { Unit } from "./unit.js";

export interface Layout {
  /** The name of a unit's file, without an extension. Helpers share state, and so a file. */
  fileOf(unit: Unit): string;
  /** What follows that name in an import. */
  readonly extension: string;
}

/** The text of each file, by its name. `external` has the symbols that come from the user's files. */
export function link(
  units: readonly Unit[],
  external: ReadonlyMap<CodeSymbol, ImportBinding>,
  { fileOf, extension }: Layout,
): Map<string, string> {
  const files = groupBy(units, fileOf);
  const homes = new Map(units.map((unit) => [unit.symbol, fileOf(unit)]));
  const shared = new Set<CodeSymbol>();
  const imports = new Map<string, ImportBinding[]>();
  for (const [file, own] of files) {
    for (const symbol of new Set(own.flatMap((unit) => [...unit.uses]))) {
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
  return new Map(
    [...files].map(([file, own]) => {
      const parts = own.map((unit) => unit.print(unit.isPublic || shared.has(unit.symbol)));
      return [file, [printImports(imports.get(file) ?? []), ...parts].filter(Boolean).join("\n\n")];
    }),
  );
}

function printImports(bindings: readonly ImportBinding[]): string {
  const sorted = bindings.toSorted(
    (a, b) =>
      compareText(a.from, b.from) ||
      Number(b.isValue) - Number(a.isValue) ||
      compareText(a.name, b.name),
  );
  // A name that is used as a value and as a type is imported once, as a value.
  const files = groupBy(
    distinctBy(sorted, ({ local }) => local),
    ({ from }) => from,
  );
  const statements = [...files].map(([from, own]) => {
    const onlyTypes = own.every((binding) => !binding.isValue);
    const names = own.map(
      ({ name, local, isValue }) =>
        `${isValue || onlyTypes ? "" : "type "}${name}${local === name ? "" : ` as ${local}`}`,
    );
    const statement = (list: string): string =>
      `import ${onlyTypes ? "type " : ""}{${list}} from ${stringLiteral(from)};`;
    const flat = statement(` ${names.join(", ")} `);
    return flat.length <= WIDTH || names.length === 1
      ? flat
      : statement(`\n${names.map((name) => `  ${name},\n`).join("")}`);
  });
  return statements.join("\n");
}
