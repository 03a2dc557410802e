import type { Origin } from "../model/annotations.js";
import { distinct, groupBy } from "../model/collections.js";
import { problem, type Diagnostic } from "../model/diagnostic.js";
import {
  definitionOf,
  fingerprint,
  ref,
  type Definition,
  type Model,
  type TypeNames,
} from "../model/model.js";
import type { Field, ObjectShape, Shape } from "../model/shape.js";
import { mapDefinitions, rewrite } from "../model/traverse.js";
import { anyOfShapes } from "./transforms/collections.js";

/** The state of a merge. `moved` maps each merged definition to the one that replaced it. */
interface Merger {
  readonly definitions: Map<string, Definition>;
  readonly moved: Map<string, string>;
  readonly roots: readonly string[];
}

/**
 * Merges definitions that have the same `typeName`. Inference has merged sampled objects already.
 * `plainNames` are the type names before any rule.
 */
export function mergeSameNamed(
  model: Model,
  origins: ReadonlyMap<string, Origin>,
  plainNames: TypeNames,
  diagnostics: Diagnostic[],
): Model {
  const { roots } = model;
  const merger: Merger = { definitions: new Map(model.definitions), moved: new Map(), roots };
  const renamed = [...model.definitions.values()].filter((each) => origins.has(each.id));
  const nameOf = (definition: Definition): string | undefined =>
    definition.name ??
    renamed.find(
      ({ name, shape }) =>
        name === definition.title ||
        (name === plainNames.get(definition.id) && areAlike(shape, definition.shape)),
    )?.name;
  for (const [name, same] of groupBy(model.definitions.values(), nameOf)) {
    if (name === undefined || same.length < 2 || merge(merger, same, name)) continue;
    const origin = same.map((each) => origins.get(each.id)).findLast(Boolean);
    const message = `${origin?.selector}: the places called ${name} hold different kinds of value, or are both listed types, so they cannot be one. Give one another "typeName".`;
    diagnostics.push(problem(message, origin?.place));
  }
  const { definitions, moved } = merger;
  if (moved.size === 0) return model;
  return mapDefinitions({ ...model, definitions }, ({ shape }) =>
    rewrite(shape, (each) =>
      each.kind === "ref" ? { ...each, id: moved.get(each.id) ?? each.id } : each,
    ),
  );
}

/** A `typeName` merges with an automatic name only if the two objects share many keys. */
function areAlike(a: Shape, b: Shape): boolean {
  if (a.kind !== "object" || b.kind !== "object") return false;
  const shared = a.fields.filter(({ key }) => b.fields.some((field) => field.key === key));
  return shared.length > 0 && shared.length * 2 >= Math.min(a.fields.length, b.fields.length);
}

function merge(merger: Merger, same: readonly Definition[], name?: string): boolean {
  const isRoot = ({ id }: Definition): boolean => merger.roots.includes(id);
  const isAlias = ({ shape }: Definition): boolean =>
    shape.kind === "ref" && same.some((each) => each.id === shape.id);
  const kept = same.find(isRoot) ?? same[0];
  if (!kept || same.filter(isRoot).length > 1) return false;
  const others = same.filter((each) => each !== kept);
  // Marked first, so that a type that holds itself is not merged without end.
  for (const { id } of others) merger.moved.set(id, kept.id);
  const shapes = same.filter((each) => !isAlias(each)).map((each) => each.shape);
  const shape = join(merger, shapes);
  if (!shape) {
    for (const { id } of others) merger.moved.delete(id);
    return false;
  }
  const formerNames = same.flatMap((each) => each.formerNames ?? []);
  merger.definitions.set(kept.id, { ...kept, name, shape, formerNames });
  return true;
}

function join(merger: Merger, shapes: readonly Shape[]): Shape | undefined {
  const [first] = shapes;
  if (!first || distinct(shapes.map(fingerprint)).length === 1) return first;
  if (shapes.every((shape) => shape.kind === "object")) return joinObjects(merger, shapes);
  if (shapes.every((shape) => shape.kind === "enum")) {
    const members = new Map(
      shapes.flatMap((shape) => shape.members).map((member) => [member.wire, member]),
    );
    return { kind: "enum", members: [...members.values()], open: shapes.some(({ open }) => open) };
  }
  if (shapes.some((shape) => shape.kind !== first.kind)) return undefined;
  return shapes.some((shape) => "seen" in shape) ? first : joinValues(merger, shapes);
}

function joinObjects(merger: Merger, objects: readonly ObjectShape[]): ObjectShape {
  const byKey = groupBy(
    objects.flatMap((object) => object.fields),
    (field) => field.key,
  );
  const fields = [...byKey.values()].flatMap((same): Field[] => {
    const field = same.find((each) => each.origin) ?? same[0];
    const optional = same.length < objects.length || same.some((each) => each.optional);
    const shapes = same.map((each) => each.shape);
    return field ? [{ ...field, optional, shape: joinValues(merger, shapes) }] : [];
  });
  return { ...objects[0], kind: "object", fields, checks: undefined, inherits: undefined };
}

/** Joins the values of one field of merged types. Unnamed objects among them are merged too. */
function joinValues(merger: Merger, shapes: readonly Shape[]): Shape {
  if (shapes.every((shape) => shape.kind === "array") && !shapes.some((shape) => shape.checks)) {
    const items = shapes.map((shape) => shape.item);
    return { ...shapes[0], kind: "array", item: joinValues(merger, items) };
  }
  if (!shapes.every((shape) => shape.kind === "ref")) return anyOfShapes(shapes);
  const inner = distinct(shapes.map(({ id }) => merger.moved.get(id) ?? id)).map((id) =>
    definitionOf(merger, id),
  );
  const [first, second] = inner;
  const areNameless = inner.every(
    ({ shape, name, title }) => shape.kind === "object" && (name ?? title) === undefined,
  );
  const areMerged = first && second && areNameless && merge(merger, inner);
  return areMerged ? ref(first.id) : anyOfShapes(shapes);
}
