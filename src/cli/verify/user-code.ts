import { Console } from "node:console";
import { distinct, present } from "../../model/collections.js";
import type { Import, UserExport } from "../../model/converter.js";
import { definitionOf, ref, type Model } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { edgesOf } from "../../model/traverse.js";
import { importUserModules } from "../../project/user-modules.js";

/** Loads the converters and upgrades that a type uses. */
export async function loadUserCode(
  model: Model,
  root: string,
): Promise<(imported: Import) => unknown> {
  const exports = userExportsOf(model, root);
  const files = distinct(exports.map(({ file }) => file));
  if (files.length === 0) return () => undefined;
  // What the user's code logs is no part of the report.
  globalThis.console = new Console(process.stderr);
  const modules = await importUserModules(".", files);
  return ({ from, name }) => {
    const source = present(
      exports.find((each) => each.import.from === from),
      from,
    );
    return modules.get(source.file)?.[name];
  };
}

export function userExportsOf(model: Model, root: string): UserExport[] {
  const found: UserExport[] = [];
  const shapes = new Set<Shape>([ref(root)]);
  for (const shape of shapes) {
    if (shape.kind === "ref") shapes.add(definitionOf(model, shape.id).shape);
    if (shape.kind === "upgraded") found.push(shape.upgrade);
    if (shape.kind === "converted" && shape.converter.origin !== "builtIn")
      found.push(shape.converter.source);
    for (const edge of edgesOf(shape)) shapes.add(edge.shape);
  }
  return found;
}
