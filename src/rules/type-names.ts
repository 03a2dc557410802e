import { distinct, groupBy } from "../model/collections.js";
import { problem, type Diagnostic } from "../model/diagnostic.js";
import {
  definitionOf,
  enumOf,
  fingerprint,
  ref,
  type Definition,
  type Model,
} from "../model/model.js";
import type { Field, Origin, Shape } from "../model/shape.js";
import { mapDefinitions, rewrite } from "../model/traverse.js";
import { anyOfShapes } from "./collections.js";

/** Makes one type of the definitions that have one name. Sampled objects were joined when inferring. */
export function mergeNamesakes(
  model: Model,
  origins: ReadonlyMap<string, Origin>,
  diagnostics: Diagnostic[],
): Model {
  const definitions = new Map(model.definitions);
  const moved = new Map<string, string>();
  const wanted = new Set(
    [...model.definitions.values()].filter((each) => origins.has(each.id)).map((each) => each.name),
  );
  const nameOf = (definition: Definition): string | undefined =>
    definition.name ?? (wanted.has(definition.title) ? definition.title : undefined);
  for (const [name, same] of groupBy(model.definitions.values(), nameOf)) {
    const [kept, ...others] = same.toSorted(
      (a, b) => Number(model.roots.includes(b.id)) - Number(model.roots.includes(a.id)),
    );
    if (name === undefined || !kept || others.length === 0) continue;
    const isAlias = ({ shape }: Definition): boolean =>
      shape.kind === "ref" && same.some((each) => each.id === shape.id);
    const shape = join(same.filter((each) => !isAlias(each)).map((each) => each.shape));
    const origin = same.map((each) => origins.get(each.id)).findLast(Boolean);
    if (!shape || others.some((other) => model.roots.includes(other.id))) {
      diagnostics.push(
        problem(
          `${origin?.selector}: the places called ${name} hold different kinds of value, or are both listed types, so they cannot be one. Give one another "typeName".`,
          origin?.place,
        ),
      );
      continue;
    }
    definitions.set(kept.id, {
      ...kept,
      name,
      shape,
      formerNames: same.flatMap((each) => each.formerNames ?? []),
    });
    for (const other of others) moved.set(other.id, kept.id);
  }
  if (moved.size === 0) return model;
  return mapDefinitions({ ...model, definitions }, ({ id }) =>
    rewrite(definitionOf({ definitions }, id).shape, (each) =>
      each.kind === "ref" && moved.has(each.id)
        ? { ...each, ...ref(moved.get(each.id) ?? "") }
        : each,
    ),
  );
}

function join(shapes: readonly Shape[]): Shape | undefined {
  const [first] = shapes;
  if (!first || distinct(shapes.map(fingerprint)).length === 1) return first;
  if (shapes.every((shape) => shape.kind === "enum")) {
    const members = new Map(
      shapes.flatMap((shape) => shape.members).map((member) => [member.wire, member]),
    );
    return {
      ...enumOf([]),
      members: [...members.values()],
      open: shapes.some((shape) => shape.open),
    };
  }
  if (!shapes.every((shape) => shape.kind === "object"))
    return shapes.every((shape) => shape.kind === first.kind && !("seen" in shape))
      ? anyOfShapes(shapes)
      : shapes.every((shape) => shape.kind === first.kind)
        ? first
        : undefined;
  const byKey = groupBy(
    shapes.flatMap((shape) => shape.fields),
    (field) => field.key,
  );
  const fields = [...byKey.values()].flatMap((same): Field[] => {
    const model = same.find((field) => field.origin) ?? same[0];
    const optional = same.length < shapes.length || same.some((field) => field.optional);
    return model
      ? [{ ...model, optional, shape: anyOfShapes(same.map((field) => field.shape)) }]
      : [];
  });
  return { ...shapes[0], kind: "object", fields, checks: undefined, inherits: undefined };
}
