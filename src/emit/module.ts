// Emits a model as a TypeScript module. For `Line { sku: string, qty: number }`:
//
//   export interface Line { sku: string; qty: number }
//   export function parseLine(text: string): Line { return decodeLine(parseJson(text)); }
//   export function decodeLine(value: unknown): Line { ... }
//   function string(value: unknown, key?: PathKey): string { ... }     (a helper from templates/)
//
// `decode/`, `encode/` and `patch/` build the functions as syntax trees, which refer to each other
// by symbols. `link/` keeps what is used and puts it into files.

import { present } from "../model/collections.js";
import type { Model, TypeNames } from "../model/model.js";
import { test } from "./checks/test.js";
import { EmitContext, symbolsOf, type TopLevel } from "./context/context.js";
import type { ImportBinding } from "./context/imports.js";
import type { EmitOptions } from "./context/options.js";
import { declareType } from "./declarations.js";
import { decode } from "./decode/value.js";
import { encode } from "./encode/value.js";
import { declareEntryPoints } from "./entry-points.js";
import { printHeader } from "./header.js";
import { INDEX_FILE } from "./link/file-names.js";
import { folderLayout } from "./link/folder-layout.js";
import { declareEnumObject } from "./enum-objects.js";
import { helperSymbol, helperUnits } from "./link/helpers.js";
import { link } from "./link/link.js";
import { reachable, type Unit } from "./link/unit.js";
import { patch } from "./patch/value.js";
import { functionPrinter, printBlock } from "./syntax/statement.js";
import type { CodeSymbol } from "./syntax/symbol.js";

/** A module before it is put into files. */
export interface Emitted {
  readonly units: readonly Unit[];
  /** The symbols that come from the user's files. */
  readonly external: ReadonlyMap<CodeSymbol, ImportBinding>;
  readonly options: EmitOptions;
}

export function emitUnits(model: Model, names: TypeNames, options: EmitOptions): Emitted {
  const context = new EmitContext(model, names, options, { decode, encode, patch, test });
  const types = [...model.definitions.values()].flatMap((definition) => [
    declareType(context, definition),
    ...declareEnumObject(context, definition),
  ]);
  for (const root of model.roots) declareEntryPoints(context, root);
  const own = [...types, ...Array.from(context.build(), toUnit)];
  const helpers = helperUnits(options.extras.includes("inspect"));
  // Callers catch it, even if no function of this module can throw it yet.
  const always = own.length > types.length ? [helperSymbol("MappingError")] : [];
  const units = reachable(
    [...own, ...helpers],
    [
      ...own.filter((unit) => unit.isPublic),
      ...helpers.filter((unit) => always.includes(unit.symbol)),
    ],
  );
  return { units, external: context.imports.bindings, options };
}

export function printModule({ units, external, options }: Emitted): string {
  const [file] = link(units, external, { fileOf: () => "", extension: "" }).values();
  const header = printHeader({ sidecarName: options.sidecarName, isPart: false });
  return `${header}\n\n${present(file, "module").text}\n`;
}

/** The text of each file by its name, without an extension. The index is the last. */
export function printFolder(
  { units, external, options }: Emitted,
  typeFiles: ReadonlyMap<string, string>,
): Map<string, string> {
  const { importExtension, sidecarName } = options;
  const extension = importExtension === "none" ? "" : `.${importExtension}`;
  const files = link(units, external, folderLayout(units, typeFiles, extension));
  const index = [...files.values()].flatMap(({ reexport }) => reexport || []).join("\n");
  const header = printHeader({ sidecarName, isPart: true });
  const withHeader = (text: string): string => `${header}\n\n${text}\n`;
  const texts = new Map([...files].map(([name, { text }]) => [name, withHeader(text)]));
  return texts.set(INDEX_FILE, withHeader(index));
}

function toUnit(declaration: TopLevel): Unit {
  const { symbol, section, rank, owner, exported, node } = declaration;
  const comment = exported ? `/** ${exported} */\n` : "";
  const printAfter =
    "body" in node
      ? functionPrinter(node)
      : (left: string): string => printBlock([{ kind: "assign", left, ...node }], 0).join("\n");
  const opening = `${"body" in node ? "function" : "const"} ${symbol.name}`;
  return {
    symbol,
    uses: symbolsOf(declaration),
    section,
    rank,
    owner,
    isPublic: exported !== undefined,
    print: (isExported) => comment + printAfter(isExported ? `export ${opening}` : opening),
  };
}
