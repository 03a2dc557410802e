import { groupBy } from "../model/collections.js";
import { definitionOf, ref, type Definition, type Model, type TypeNames } from "../model/model.js";
import type { Field, RefShape, Shape } from "../model/shape.js";
import { prune, rewrite, usersOf } from "../model/traverse.js";
import { detached } from "./rule-precedence.js";

/** A place in the model: a shape, and the field or definition that it belongs to. */
export interface Site {
  readonly shape: Shape;
  readonly field?: Field | undefined;
  readonly definition?: Definition | undefined;
}

export const copyOf = (shape: Shape): Shape => rewrite(shape, (each) => ({ ...each }));

/** A copy of a model to which rules are attached, in place, before any is applied. */
export class MutableModel {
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

  /** A definition and its copies; with `withSubtypes`, also those that inherit its fields. */
  withCopies(id: string, withSubtypes: boolean): Definition[] {
    const ids = new Set([id]);
    for (const member of ids) {
      for (const { id: other, copyOf: original, shape } of this.definitions.values()) {
        const inherits =
          withSubtypes &&
          shape.kind === "object" &&
          shape.inherits?.some((parent) => parent.id === member);
        if (original === member || inherits) ids.add(other);
      }
    }
    return [...ids].map((each) => definitionOf(this, each));
  }

  /** Follows references. A type also used elsewhere is copied, so that rules do not spread. */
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
      // Pin the original's name, since it may have come from the sites that now use the copy.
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

/** Replaces a shape in place, so that its parent and its attachments stay. */
export function overwrite(shape: Shape, replacement: Shape): void {
  // Read first, since the replacement may be the shape itself.
  const entries = Object.entries(replacement);
  for (const key of Object.keys(shape)) Reflect.deleteProperty(shape, key);
  Object.assign(shape, Object.fromEntries(entries));
}
