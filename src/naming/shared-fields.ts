import { cached, distinct } from "../model/collections.js";
import {
  definitionOf,
  derivedId,
  fingerprint,
  objectOf,
  ref,
  unwrapNullable,
  type Definition,
  type Definitions,
  type Model,
} from "../model/model.js";
import type { Field, ObjectShape, Shape } from "../model/shape.js";
import { edgesOf, prune, walk } from "../model/traverse.js";

/** Fewer shared fields than this read better repeated than behind a name. */
const MIN_SHARED = 4;

const prints = new WeakMap<Field, string>();
const printOf = (field: Field): string => cached(prints, field, () => fingerprint(field));

const areSame = (a: Field, b: Field | undefined): boolean =>
  b !== undefined && printOf(a) === printOf(b);
const byKey = (fields: readonly Field[]): Map<string, Field> =>
  new Map(fields.map((field) => [field.key, field]));

/** Moves fields that types have in common into a base, so that no decoder repeats them. */
export function shareFields(model: Model): Model {
  const definitions = new Map(model.definitions);
  const current = { definitions };
  const extend = (id: string, base: string, shared: readonly Field[]): void => {
    const definition = definitionOf(current, id);
    if (definition.shape.kind !== "object") return;
    const inherited = byKey(shared);
    const fields = definition.shape.fields.filter((field) => !inherited.has(field.key));
    definitions.set(id, { ...definition, shape: { ...definition.shape, base: ref(base), fields } });
  };

  for (const { id, shape } of model.definitions.values()) {
    const parent =
      shape.kind === "object" && canShare(shape)
        ? shape.inherits?.find((each) => isInheritedWhole(model, shape, each))
        : undefined;
    if (parent) extend(id, parent.id, objectOf(model, parent)?.fields ?? []);
  }

  for (const owner of model.definitions.values()) {
    let count = 0;
    walk(owner.shape, (union) => {
      const ids = variantsOf(current, union);
      const [first, ...others] = ids.map((id) => objectOf(current, ref(id))?.fields ?? []);
      if (!first || others.length === 0) return;
      const theirs = others.map(byKey);
      const fields = first.filter((field) =>
        theirs.every((each) => areSame(field, each.get(field.key))),
      );
      if (fields.length < MIN_SHARED) return;
      const base: Definition = {
        id: derivedId(owner.id, `base ${count++}`),
        shape: { kind: "object", fields },
        standsFor: ids,
      };
      definitions.set(base.id, base);
      for (const id of ids) extend(id, base.id, fields);
    });
  }
  return basesFirst(prune({ ...model, definitions }));
}

/** A reader meets a base before the types that extend it. */
function basesFirst(model: Model): Model {
  const definitions = new Map<string, Definition>();
  const add = (definition: Definition): void => {
    const { shape } = definition;
    if (shape.kind === "object" && shape.base && definition.id !== model.roots[0])
      add(definitionOf(model, shape.base.id));
    definitions.set(definition.id, definition);
  };
  model.definitions.forEach(add);
  return { ...model, definitions };
}

function variantsOf(model: Definitions, union: Shape): string[] {
  if (union.kind !== "tagged" && union.kind !== "union") return [];
  const members = edgesOf(union).filter(
    (edge) => union.kind !== "tagged" || edge.shape !== union.fallback,
  );
  const ids = members.flatMap(({ shape }) => (shape.kind === "ref" ? [shape.id] : []));
  return distinct(ids).filter((id) => {
    const { shape, title } = definitionOf(model, id);
    // A schema's own types read best as the schema has them.
    return shape.kind === "object" && title === undefined && canShare(shape);
  });
}

function canShare(shape: ObjectShape): boolean {
  const needsSiblings = ({ shape: value }: Field): boolean =>
    unwrapNullable(value).kind === "table";
  return !shape.base && !shape.ignoreCase && !shape.fields.some(needsSiblings);
}

function isInheritedWhole(model: Model, child: ObjectShape, parentRef: Shape): boolean {
  const parent = parentRef.kind === "ref" ? definitionOf(model, parentRef.id).shape : undefined;
  if (parent?.kind !== "object" || parent.fields.length === 0 || parent.ignoreCase) return false;
  if (
    parent.extra ||
    parent.checks ||
    parent.groups ||
    parent.keyName !== undefined ||
    parent.unknownKeys === "reject"
  )
    return false;
  const own = byKey(child.fields);
  return parent.fields.every((field) => areSame(field, own.get(field.key)));
}
