import { append, changed } from "./collections.js";
import { definitionOf, type Definition, type Definitions, type Model } from "./model.js";
import type { Step } from "./selector.js";
import type { ObjectShape, Shape } from "./shape.js";

/** A shape directly inside another, and the wire step that leads to it, if there is one. */
export interface Edge {
  readonly shape: Shape;
  readonly step?: Step;
}

/** Visits children in the order of `mapChildren`. Kept separate because copying is slow. */
function forEachChild(shape: Shape, visit: (child: Shape, step?: Step) => void): void {
  switch (shape.kind) {
    case "array":
      return visit(shape.item, null);
    case "tuple":
      shape.items.forEach((item, index) => visit(item, index));
      return shape.rest && visit(shape.rest, null);
    case "map":
      return visit(shape.value, null);
    case "keyed":
      return shape.cases.forEach((each) => visit(each.shape));
    case "object":
      if (shape.base) visit(shape.base);
      shape.inherits?.forEach((parent) => visit(parent));
      for (const field of shape.fields) visit(field.shape, field.key);
      shape.groups?.forEach((group) => visit(group.shape));
      return shape.extra && visit(shape.extra.value, null);
    case "union":
      return shape.members.forEach((member) => visit(member));
    case "tagged":
      shape.variants.forEach((variant) => visit(variant.shape));
      return shape.fallback && visit(shape.fallback);
    case "table":
      return visit(shape.row, null);
    case "envelope":
      return visit(shape.inner, shape.key);
    case "embedded":
    case "upgraded":
    case "nullSentinel":
      return visit(shape.inner);
    case "string":
    case "number":
    case "boolean":
    case "unknown":
    case "never":
    case "null":
    case "enum":
    case "ref":
    case "converted":
      return;
  }
}

export function edgesOf(shape: Shape): Edge[] {
  const edges: Edge[] = [];
  forEachChild(shape, (child, step) => void edges.push({ shape: child, step }));
  return edges;
}

/** A copy of a shape with each shape directly inside it replaced. References are not followed. */
export function mapChildren(shape: Shape, map: (child: Shape, step?: Step) => Shape): Shape {
  // For children that must keep their kind: a replacement of another kind is ignored.
  const same = <S extends Shape>(child: S): S => {
    const mapped = map(child);
    return mapped.kind === child.kind ? (mapped as S) : child;
  };
  switch (shape.kind) {
    case "array":
      return { ...shape, item: map(shape.item, null) };
    case "tuple": {
      const items = shape.items.map((item, index) => map(item, index));
      return { ...shape, items, rest: shape.rest && map(shape.rest, null) };
    }
    case "map":
      return { ...shape, value: map(shape.value, null) };
    case "keyed":
      return { ...shape, cases: shape.cases.map((each) => ({ ...each, shape: map(each.shape) })) };
    case "object":
      return changed(shape, {
        base: shape.base && same(shape.base),
        inherits: shape.inherits?.map(same),
        fields: shape.fields.map((field) => {
          const mapped = map(field.shape, field.key);
          return mapped === field.shape ? field : { ...field, shape: mapped };
        }),
        groups: shape.groups?.map((group) => ({ ...group, shape: same(group.shape) })),
        extra: shape.extra && { ...shape.extra, value: map(shape.extra.value, null) },
      });
    case "union":
      return { ...shape, members: shape.members.map((member) => map(member)) };
    case "tagged":
      return {
        ...shape,
        variants: shape.variants.map((variant) => ({ ...variant, shape: map(variant.shape) })),
        fallback: shape.fallback && same(shape.fallback),
      };
    case "table":
      return { ...shape, row: map(shape.row, null) };
    case "envelope":
      return { ...shape, inner: map(shape.inner, shape.key) };
    case "embedded":
    case "upgraded":
    case "nullSentinel":
      return { ...shape, inner: map(shape.inner) };
    case "string":
    case "number":
    case "boolean":
    case "unknown":
    case "never":
    case "null":
    case "enum":
    case "ref":
    case "converted":
      return shape;
  }
}

/** Visits a shape and all inside it, without following references. */
export function walk(shape: Shape, visit: (shape: Shape) => void): void {
  const enter = (each: Shape): void => {
    visit(each);
    forEachChild(each, enter);
  };
  enter(shape);
}

/** Every object shape of a model. An object is always the whole shape of a definition. */
export function objectsIn({ definitions }: Definitions): ObjectShape[] {
  return [...definitions.values()].flatMap(({ shape }) => (shape.kind === "object" ? [shape] : []));
}

export function shapesIn(model: Model): Shape[] {
  const shapes: Shape[] = [];
  for (const { shape } of model.definitions.values()) walk(shape, (each) => shapes.push(each));
  return shapes;
}

/** Rewrites a shape from the inside out, without following references. */
export function rewrite(shape: Shape, map: (shape: Shape) => Shape): Shape {
  return map(mapChildren(shape, (child) => rewrite(child, map)));
}

export function mapDefinitions(model: Model, map: (definition: Definition) => Shape): Model {
  const mapped = [...model.definitions].map(
    ([id, each]) => [id, { ...each, shape: map(each) }] as const,
  );
  return { ...model, definitions: new Map(mapped) };
}

export function referencesIn(shape: Shape): string[] {
  const ids: string[] = [];
  walk(shape, (each) => each.kind === "ref" && ids.push(each.id));
  return ids;
}

/** These definitions, and all that they refer to at any depth. */
export function reachedFrom(model: Definitions, ids: readonly string[]): Set<string> {
  const reached = new Set(ids);
  for (const id of reached)
    for (const used of referencesIn(definitionOf(model, id).shape)) reached.add(used);
  return reached;
}

/** The model without the definitions that no root leads to, and the rest in reading order. */
export function prune(model: Model): Model {
  const definitions = new Map<string, Definition>();
  const roots = new Set(model.roots);
  const pending = model.roots.toReversed();
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (definitions.has(id)) continue;
    const definition = definitionOf(model, id);
    definitions.set(id, definition);
    for (const next of referencesIn(definition.shape).reverse()) {
      if (!roots.has(next)) pending.push(next);
    }
  }
  return { ...model, definitions };
}

/** For each definition, the definitions that refer to it, once for each reference. */
export function usersOf(model: Definitions): Map<string, string[]> {
  const users = new Map<string, string[]>();
  for (const { id, shape } of model.definitions.values()) {
    for (const used of referencesIn(shape)) append(users, used, id);
  }
  return users;
}

/** Returns a test for whether a shape contains a match, at any depth and through references. */
export function containsTest(
  model: Model,
  matches: (shape: Shape) => boolean,
  users = usersOf(model),
): (shape: Shape) => boolean {
  const holders = new Set<string>();
  const contains = (shape: Shape): boolean =>
    matches(shape) ||
    (shape.kind === "ref"
      ? holders.has(shape.id)
      : edgesOf(shape).some((edge) => contains(edge.shape)));
  for (const { id, shape } of model.definitions.values()) if (contains(shape)) holders.add(id);
  for (const id of holders) users.get(id)?.forEach((user) => holders.add(user));
  return contains;
}
