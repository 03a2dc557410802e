// Chooses a file for each unit of a module that is written to a folder:
//
//   order.ts     the root Order, OrderLine that only it uses, and the functions of both
//   address.ts   a component, or a type that several files use
//   shared.ts    functions and tables that belong to no type, and that several files use
//
// Sizes play no part, so a new type moves nothing but what it starts to share.

import { present } from "../../model/collections.js";
import { definitionOf, type Definition, type Model, type TypeNames } from "../../model/model.js";
import { referencesIn } from "../../model/traverse.js";
import { fileNameFor, HELPERS_FILE, SHARED_FILE } from "./file-names.js";
import type { Layout } from "./link.js";
import type { Unit } from "./unit.js";

/** The bodies of one operation differ by these, and share a file. */
const BODY_SUFFIX = /(?<=.)(?:Request|Response|Error)\d*$/;

/** The file of each definition, by its id. */
export function filesOfTypes(model: Model, names: TypeNames): Map<string, string> {
  const ownFile = (id: string): string => {
    const name = present(names.get(id), `name of ${id}`);
    return fileNameFor(definitionOf(model, id).side ? name.replace(BODY_SUFFIX, "") : name);
  };
  const roots = new Set(model.roots);
  const hasOwnFile = ({ id, isComponent, title }: Definition): boolean =>
    roots.has(id) || (isComponent === true && title !== undefined);
  const definitions = [...model.definitions.values()];
  const files = placeWithUsers(
    new Map(definitions.filter(hasOwnFile).map(({ id }) => [id, ownFile(id)])),
    new Map(definitions.map(({ id, shape }) => [id, referencesIn(shape)])),
    ownFile,
  );
  return new Map(definitions.map(({ id }) => [id, files.get(id) ?? ownFile(id)]));
}

export function folderLayout(
  units: readonly Unit[],
  typeFiles: ReadonlyMap<string, string>,
  extension: string,
): Layout {
  const fixed = units.flatMap(({ symbol, section, owner }) => {
    const file = section === "helpers" ? HELPERS_FILE : owner && typeFiles.get(owner);
    return file ? [[symbol, file] as const] : [];
  });
  const files = placeWithUsers(
    new Map(fixed),
    new Map(units.map(({ symbol, uses }) => [symbol, [...uses]])),
    () => SHARED_FILE,
  );
  return {
    fileOf: ({ symbol }) => present(files.get(symbol), `file of ${symbol.name}`),
    extension,
  };
}

/** Adds all that the `fixed` items use: to the one file that uses it, or else to its `sharedFile`. */
function placeWithUsers<T>(
  fixed: ReadonlyMap<T, string>,
  uses: ReadonlyMap<T, readonly T[]>,
  sharedFile: (item: T) => string,
): Map<T, string> {
  const settled = new Map(fixed);
  for (;;) {
    const files = new Map(settled);
    const shared = new Set<T>();
    for (const [user, file] of files) {
      for (const used of uses.get(user) ?? []) {
        if (!files.has(used)) files.set(used, file);
        else if (files.get(used) !== file && !settled.has(used)) shared.add(used);
      }
    }
    if (shared.size === 0) return files;
    // What a shared item uses must follow it, so the search starts again.
    for (const item of shared) settled.set(item, sharedFile(item));
  }
}
