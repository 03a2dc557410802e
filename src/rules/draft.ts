import { groupBy } from "../model/collections.js";
import { definitionOf, ref, type Definition, type Model, type TypeNames } from "../model/model.js";
import type { Field, RefShape, Shape } from "../model/shape.js";
import { prune, rewrite, usersOf } from "../model/traverse.js";
import { detached } from "./attached.js";

/** Where a selector stands: a shape, and the field or definition whose shape it is. */
export interface Target {
  readonly shape: Shape;
  readonly field?: Field | undefined;
  readonly definition?: Definition | undefined;
}

export const copyOf = (shape: Shape): Shape => rewrite(shape, (each) => ({ ...each }));

/** A private copy of a model, to which rules are attached before any of them acts. */
export class Draft {
  readonly definitions = new Map<string, Definition>();
  /** The names that the output would have now. */
  names: TypeNames = new Map();
  private readonly source: Model;
  private count = 0;

  constructor(source: Model) {
    this.source = source;
    for (const [id, definition] of source.definitions)
      this.definitions.set(id, { ...definition, shape: copyOf(definition.shape) });
  }

  get model(): Model {
    return prune({ ...this.source, definitions: this.definitions });
  }

  /** A definition and those split from it; with `heirs`, also those that inherit its fields. */
  family(id: string, heirs: boolean): Definition[] {
    const ids = new Set([id]);
    for (const member of ids) {
      for (const { id: other, copyOf: original, shape } of this.definitions.values()) {
        const inherits =
          heirs &&
          shape.kind === "object" &&
          shape.inherits?.some((parent) => parent.id === member);
        if (original === member || inherits) ids.add(other);
      }
    }
    return [...ids].map((each) => definitionOf(this, each));
  }

  /** Follows references. A type that is used elsewhere too is split first, so that rules stay put. */
  enter(references: readonly RefShape[]): Definition[] {
    const users = references.length > 0 ? usersOf(this.model) : new Map<string, string[]>();
    return [...groupBy(new Set(references), (reference) => reference.id)].map(([id, group]) => {
      const original = definitionOf(this, id);
      if (!this.source.roots.includes(id) && group.length >= (users.get(id)?.length ?? 0))
        return original;
      const copy = {
        ...detached(original),
        id: `copy ${this.count++}`,
        shape: copyOf(original.shape),
        copyOf: id,
        title: undefined,
        name: undefined,
        formerNames: undefined,
      };
      this.definitions.set(copy.id, copy);
      // The original keeps its name, though the places that gave it may now be fewer.
      Object.assign(original, { title: original.title ?? this.names.get(id) });
      for (const reference of group) Object.assign(reference, { id: copy.id });
      return copy;
    });
  }

  /** Moves a shape into a definition of its own, so that it can have a name. */
  define(shape: Shape): Definition {
    const definition = { id: `named ${this.count++}`, shape: detached({ ...shape }) };
    this.definitions.set(definition.id, definition);
    overwrite(shape, ref(definition.id));
    return definition;
  }
}

/** Changes a part of the draft in place, so that what holds it and what is attached to it stay. */
export function overwrite(shape: Shape, replacement: Shape): void {
  const entries = Object.entries(replacement);
  for (const key of Object.keys(shape)) Reflect.deleteProperty(shape, key);
  Object.assign(shape, Object.fromEntries(entries));
}
