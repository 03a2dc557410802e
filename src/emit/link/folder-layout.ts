// Chooses a file for each unit of a module that is written to a folder:
//
//   order.ts     the root Order, OrderLine that only it uses, and the functions of both
//   address.ts   a component, or a type that several files use
//   shared.ts    functions and tables that several files use, and that concern no named type
//
// Files are never filled up to a size, so a new type moves nothing but what it starts to share.

import { distinct, present, sum } from "../../model/collections.js";
import { definitionOf, type Definition, type Model, type TypeNames } from "../../model/model.js";
import { referencesIn } from "../../model/traverse.js";
import type { CodeSymbol } from "../syntax/symbol.js";
import { fileNameFor, HELPERS_FILE, SHARED_FILE } from "./file-names.js";
import type { Layout } from "./link.js";
import type { Unit } from "./unit.js";

/** The bodies of one operation differ by these, and share a file. */
const BODY_SUFFIX = /(?<=.)(?:Request|Response|Error)\d*$/;

/** A type with more properties, counting those of the types in its file, gives up its large types. */
const MAX_PROPERTIES = 200;
const MIN_LARGE_PROPERTIES = 15;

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
  const uses = new Map(definitions.map(({ id, shape }) => [id, referencesIn(shape)]));
  const place = (ids: readonly string[]): Map<string, string> =>
    placeWithUsers(new Map(ids.map((id) => [id, ownFile(id)])), uses, ownFile);
  const named = definitions.filter(hasOwnFile).map(({ id }) => id);
  const files = place([...named, ...largeTypes(model, uses, place(named))]);
  return new Map(definitions.map(({ id }) => [id, files.get(id) ?? ownFile(id)]));
}

/** The types that would make their file too long. In `files`, a type follows its first user. */
function largeTypes(
  model: Model,
  uses: ReadonlyMap<string, readonly string[]>,
  files: ReadonlyMap<string, string>,
): string[] {
  const seen = new Set<string>();
  const children = new Map<string, string[]>();
  for (const [id, file] of files) {
    seen.add(id);
    const own = distinct(uses.get(id) ?? []).filter(
      (used) => files.get(used) === file && !seen.has(used),
    );
    for (const used of own) seen.add(used);
    children.set(id, own);
  }
  const large: string[] = [];
  const sizes = new Map<string, number>();
  const sizeOf = (id: string): number => sizes.get(id) ?? 0;
  for (const [id, inner] of [...children].reverse()) {
    const { shape } = definitionOf(model, id);
    const size = (shape.kind === "object" ? shape.fields.length : 1) + sum(inner.map(sizeOf));
    const moved =
      size > MAX_PROPERTIES ? inner.filter((each) => sizeOf(each) >= MIN_LARGE_PROPERTIES) : [];
    large.push(...moved);
    sizes.set(id, size - sum(moved.map(sizeOf)));
  }
  return large;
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
  const homes = new Map(fixed);
  const uses = new Map(units.map(({ symbol, uses }) => [symbol, [...uses]]));
  // A shared function stays with the first type that it names, as `isOrder` does with `Order`.
  const sharedFile = (symbol: CodeSymbol): string =>
    (uses.get(symbol) ?? [])
      .map((used) => homes.get(used))
      .find((file) => file !== undefined && file !== HELPERS_FILE) ?? SHARED_FILE;
  const files = placeWithUsers(homes, uses, sharedFile);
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
