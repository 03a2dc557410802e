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

/** Fewer shared fields than this are easier to read repeated than in a base type. */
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
      const base = derivedId(owner.id, `base ${count++}`);
      definitions.set(base, { id: base, shape: { kind: "object", fields }, standsFor: ids });
      for (const id of ids) extend(id, base, fields);
    });
  }
  return basesFirst(prune({ ...model, definitions }));
}

/** Declares each base before the types that extend it. */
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
    // Types that a schema names keep the schema's structure.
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
  const { extra, checks, groups, keyName, unknownKeys } = parent;
  if (extra || checks || groups || keyName !== undefined || unknownKeys === "reject") return false;
  const own = byKey(child.fields);
  return parent.fields.every((field) => areSame(field, own.get(field.key)));
}
