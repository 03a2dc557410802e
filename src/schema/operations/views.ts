// A schema with `readOnly` or `writeOnly` fields means one thing in a request and another in a reply:
//
//   Pet { id (readOnly, required), name, secret (writeOnly) }
//   -> Pet { id, name } and PetInput { name, secret }

import { append, cached } from "../../model/collections.js";
import { accessOf, hiddenIn } from "../access.js";
import { flattenAllOf, flattenPossible } from "../conjunction.js";
import { mapSubschemas, subschemasIn } from "../subschemas.js";
import type { Schema, View } from "../schema.js";
import { titleOf } from "../titles.js";

const SUFFIXES = { request: "Input", reply: "Output" };

interface ViewOptions {
  readonly bodies: readonly Schema[];
  /** The roots that are no bodies. They and their parts keep every field, and their names. */
  readonly whole: readonly Schema[];
  nextId(): number;
  /** This name, or one like it that nothing in the document has. */
  freeName(name: string): string;
}

/** Copies schemas for requests and replies, where that makes a difference at any depth. */
export class Views {
  private readonly copies = {
    request: new Map<Schema, Schema>(),
    reply: new Map<Schema, Schema>(),
  };
  private readonly differing: Readonly<Record<View, ReadonlySet<Schema>>>;
  private readonly withReadOnly: ReadonlySet<Schema>;
  private readonly whole: ReadonlySet<Schema>;
  private readonly options: ViewOptions;

  constructor(options: ViewOptions) {
    const schemas = [...reachedFrom(options.bodies)];
    const users = new Map<Schema, Schema[]>();
    for (const schema of schemas)
      for (const part of subschemasIn(schema)) append(users, part, schema);
    const containing = (matches: (schema: Schema) => boolean): Set<Schema> => {
      const found = new Set(schemas.filter(matches));
      for (const schema of found) users.get(schema)?.forEach((user) => found.add(user));
      return found;
    };
    this.options = options;
    this.whole = reachedFrom(options.whole);
    this.withReadOnly = containing((schema) => hiddenKeys(schema, "request").length > 0);
    this.differing = {
      request: containing((schema) => differsIn(schema, "request")),
      reply: containing((schema) => differsIn(schema, "reply")),
    };
  }

  of(schema: Schema, view: View): Schema {
    // A queue, so that a long chain of references needs no deep stack.
    const pending: Schema[] = [];
    const copyOf = (original: Schema): Schema =>
      this.differing[view].has(original)
        ? cached(this.copies[view], original, () => {
            const copy = this.copy(original, view);
            pending.push(copy);
            return copy;
          })
        : original;
    const result = copyOf(schema);
    for (const copy of pending)
      Object.assign(copy, mapSubschemas(copy, copyOf, this.options.nextId));
    return result;
  }

  /** Each copy that has another name than its original, and the schema that has that name. */
  *renamed(): Iterable<{ copy: Schema; name: string; namesake: Schema | undefined }> {
    for (const view of ["request", "reply"] as const) {
      for (const [original, copy] of this.copies[view]) {
        const [name, owner] = [titleOf(original), this.nameOwner(original)];
        if (name === undefined || owner === view) continue;
        yield { copy, name, namesake: owner ? this.copies[owner].get(original) : original };
      }
    }
  }

  private copy(original: Schema, view: View): Schema {
    const suffix = this.nameOwner(original) === view ? undefined : SUFFIXES[view];
    const title = titleOf(original);
    const hidden = hiddenKeys(original, view);
    return {
      ...original,
      id: this.options.nextId(),
      view,
      required: original.required.filter((key) => !hidden.includes(key)),
      suffix,
      ...(title && suffix && { givenName: this.options.freeName(title + suffix) }),
    };
  }

  /** The view that takes a schema's name, if the schema is not used as it is. No choice of operations changes that. */
  private nameOwner(schema: Schema): View | undefined {
    const { request, reply } = this.differing;
    if (this.whole.has(schema) || !request.has(schema) || !reply.has(schema)) return undefined;
    return this.withReadOnly.has(schema) ? "reply" : "request";
  }
}

function reachedFrom(roots: readonly Schema[]): Set<Schema> {
  const reached = new Set(roots);
  for (const schema of reached) for (const part of subschemasIn(schema)) reached.add(part);
  return reached;
}

/** The keys with `readOnly` or `writeOnly`, in the schema or in what it extends. */
function restrictedKeys(schema: Schema): { key: string; declaration: Schema }[] {
  return flattenAllOf([schema]).flatMap(({ properties }) =>
    [...properties].flatMap(([key, declaration]) =>
      accessOf([declaration]) ? { key, declaration } : [],
    ),
  );
}

function hiddenKeys(schema: Schema, view: View): string[] {
  return restrictedKeys(schema).flatMap(({ key, declaration }) =>
    hiddenIn(view, [declaration]) ? key : [],
  );
}

/** A view leaves a field out, or requires one that is otherwise optional. */
function differsIn(schema: Schema, view: View): boolean {
  return restrictedKeys(schema).some(
    ({ key, declaration }) =>
      hiddenIn(view, [declaration]) ||
      flattenPossible([schema]).some((part) => part.required.includes(key)),
  );
}
