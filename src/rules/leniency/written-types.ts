// Leniency is for reading. A type that is written should keep asking its callers for every
// required field, so one that is also read gets a copy:
//
//   Order { ship: Address } (read), NewOrder { ship: Address } (written)
//   -> Order { ship?: Address }, NewOrder { ship: StrictAddress }

import { definitionOf, derivedId, type Model, type TypeNames } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { containsTest, prune, reachedFrom, rewrite } from "../../model/traverse.js";

export interface NamedModel {
  readonly model: Model;
  readonly names: TypeNames;
}

function isOnlyWritten(model: Model, root: string): boolean {
  const { directions, side } = definitionOf(model, root);
  return (directions ?? side) === "write";
}

/** The definitions that some root leads to which is not only written. */
export function readDefinitions(model: Model): Set<string> {
  return reachedFrom(
    model,
    model.roots.filter((id) => !isOnlyWritten(model, id)),
  );
}

/** Gives written types their own copy of each type that is also read and has a required field. */
export function separateWritten({ model, names }: NamedModel): NamedModel {
  const roots = model.roots.filter((id) => isOnlyWritten(model, id));
  if (roots.length === 0) return { model, names };
  const read = readDefinitions(model);
  const hasRequired = containsTest(
    model,
    (shape) => shape.kind === "object" && shape.fields.some((field) => !field.optional),
  );
  const copies = new Map<string, string>();
  const redirect = (shape: Shape): Shape =>
    rewrite(shape, (each) => {
      if (each.kind !== "ref" || !read.has(each.id) || !hasRequired(each)) return each;
      copies.set(each.id, derivedId(each.id, "written"));
      return { ...each, id: derivedId(each.id, "written") };
    });

  const definitions = new Map(model.definitions);
  for (const id of reachedFrom(model, roots)) {
    const definition = definitionOf(model, id);
    if (!read.has(id)) definitions.set(id, { ...definition, shape: redirect(definition.shape) });
  }
  const allNames = new Map(names);
  const taken = new Set([...names.values(), ...(model.tagAliases ?? []).map(({ name }) => name)]);
  for (const [original, id] of copies) {
    const { shape, doc, deprecated } = definitionOf(model, original);
    definitions.set(id, { id, shape: redirect(shape), doc, deprecated, copyOf: original });
    let name = `Strict${names.get(original)}`;
    for (let count = 2; taken.has(name); count++) name = `Strict${names.get(original)}${count}`;
    taken.add(name);
    allNames.set(id, name);
  }
  const pruned = prune({ ...model, definitions });
  const ordered = [...pruned.definitions.keys()].map((id) => [id, allNames.get(id) ?? id] as const);
  return { model: pruned, names: new Map(ordered) };
}
