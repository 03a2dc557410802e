import { cached, present, sole } from "../../model/collections.js";
import { definitionOf, ref, unionOf, type Definition, type Directions } from "../../model/model.js";
import { pascal } from "../../model/words.js";
import type { Side } from "../../sidecar/openapi.js";
import type { Messages } from "../messages.js";
import { target, type Schema, type View } from "../schema.js";
import type { ShapeBuilder } from "../shape-builder.js";
import { definedAs, titleOf } from "../titles.js";
import { routeOf } from "./list.js";
import type { ChosenOperations } from "./read.js";
import type { Member, OperationType } from "./types.js";
import { Views } from "./views.js";

interface Surroundings {
  readonly side: Side;
  readonly componentNames: readonly string[];
  /** Every schema that was read. */
  readonly schemas: readonly Schema[];
  /** The roots from `types` and `only`. */
  readonly whole: readonly Schema[];
  readonly messages: Messages;
  isChosen(schema: Schema): boolean;
  nextId(): number;
}

/** Makes the definitions of operations' types: `request` before the builder finishes, and `define` after. */
export class OperationDefinitions {
  /** After `define`, the roots that only operations which were not chosen ask for. */
  readonly unchosenIds = new Set<string>();
  private readonly chosen: ChosenOperations;
  private readonly around: Surroundings;
  private readonly componentNames: ReadonlySet<string>;
  private readonly views: Views;
  /** The one named schema for each body that several operations refer to. */
  private readonly shared = new Map<Schema, Schema>();
  /** The types whose one body stands in their operation, or is a schema of the same name. */
  private readonly own = new Set<OperationType>();
  private readonly members = new Map<OperationType, Schema[]>();

  constructor(chosen: ChosenOperations, around: Surroundings) {
    this.chosen = chosen;
    this.around = around;
    this.componentNames = new Set(around.componentNames.map(pascal));
    around.schemas.forEach((schema) => this.yieldName(schema));
    const written = chosen.types.map((type) => ({
      type,
      schemas: type.members.map((member) => this.named(member, type)),
    }));
    this.views = new Views({
      bodies: written.flatMap(({ schemas }) => schemas),
      whole: around.whole,
      nextId: around.nextId,
      freeName: (name) => this.freeName(name),
    });
    for (const { type, schemas } of written) {
      const only = sole(schemas);
      if (only && pascal(titleOf(only) ?? "") === pascal(type.name)) this.own.add(type);
      this.members.set(
        type,
        schemas.map((schema) => this.views.of(schema, viewOf(type))),
      );
    }
  }

  request(builder: ShapeBuilder): void {
    for (const schemas of this.members.values())
      for (const schema of schemas) builder.named(schema);
  }

  /** Returns the ids of the types. `others` are those of the other roots. */
  define(builder: ShapeBuilder, others: readonly string[]): string[] {
    const { definitions } = builder;
    this.linkViews(builder);
    return [...this.members].map(([type, schemas]) => {
      const { name, operation } = type;
      const members = schemas.map((schema) => definitionOf(builder, builder.named(schema)));
      const only = sole(members);
      const isOwn = only !== undefined && only.name === undefined && this.own.has(type);
      const own: Definition = isOwn
        ? only
        : {
            id: `operation ${name}`,
            shape: unionOf(
              members.map(({ id }) => ref(id)),
              "best",
            ),
          };
      definitions.set(own.id, {
        ...own,
        name,
        side: others.includes(own.id) ? undefined : directionsOf(type, this.around.side),
        doc: [describe(type), own.doc].filter(Boolean).join("\n\n"),
        deprecated:
          own.deprecated ?? (operation.part.written("deprecated")?.value === true || undefined),
      });
      if (this.chosen.unchosen.has(name) && !others.includes(own.id)) this.unchosenIds.add(own.id);
      return own.id;
    });
  }

  /**
   * The named schema for a body. An inline one is named only now, since a named schema that extends
   * a parent with a `discriminator` would count as one of its variants.
   */
  private named(member: Member, { name, members }: OperationType): Schema {
    const schema = present(this.chosen.schemas.get(member), "schema of a body");
    const inner = target({ ...schema, isNamed: false });
    if (inner.isNamed) return inner;
    const as = (givenName: string): Schema => ({
      ...schema,
      id: this.around.nextId(),
      isNamed: true,
      givenName,
    });
    const { sharedAs } = member;
    if (sharedAs === undefined) return as(members.length === 1 ? name : this.freeName(member.name));
    const title = /^\d/.test(sharedAs) ? `${member.role} ${sharedAs}` : sharedAs;
    return cached(this.shared, schema, () =>
      as(pascal(title) === name && members.length === 1 ? name : this.freeName(pascal(title))),
    );
  }

  /** A component that has the name of an operation's type, and is not that type, gets another. */
  private yieldName(schema: Schema): void {
    const key = schema.isNamed && schema.givenName === undefined ? definedAs(schema) : undefined;
    const type = key === undefined ? undefined : this.chosen.reserved.get(pascal(key));
    if (!type || sole(type.members)?.referred === schema.node) return;
    schema.givenName = this.freeName(`${type.name}Model`);
    const message = `${type.name} is the name of a type of ${routeOf(type.operation)}, so this component is called ${schema.givenName}. To choose another name, give it a "typeName".`;
    if (this.around.isChosen(schema))
      this.around.messages.noticeOnce(message, schema.node, [], "name of an operation");
  }

  private freeName(wanted: string): string {
    const isTaken = (name: string): boolean =>
      this.componentNames.has(pascal(name)) || this.chosen.reserved.has(pascal(name));
    let name = wanted;
    for (let count = 1; isTaken(name); count++) name = `${wanted}Body${count > 1 ? count : ""}`;
    return name;
  }

  /** Lets the rules for a component reach all its views. */
  private linkViews({ definitions, ids }: ShapeBuilder): void {
    for (const { copy, name, namesake } of this.views.renamed()) {
      const definition = definitions.get(ids.get(copy) ?? "");
      const copyOf = namesake && ids.get(namesake);
      const link = copyOf === undefined ? { formerNames: [name, pascal(name)] } : { copyOf };
      if (definition) definitions.set(definition.id, { ...definition, ...link });
    }
  }
}

/** What the API sends has its `readOnly` fields, even if it is the request of a webhook. */
function viewOf({ role, operation }: OperationType): View {
  return (role === "Request") === operation.isReversed ? "reply" : "request";
}

function directionsOf(type: OperationType, side: Side): Directions {
  if (side === "both") return "both";
  return (viewOf(type) === "request") === (side === "client") ? "write" : "read";
}

const SUBJECTS = { Request: "request", Response: "reply", Error: "error reply" };

function describe({ role, isItem, operation }: OperationType): string {
  const { isReversed, parent, path } = operation;
  const source = parent
    ? `the callback ${path}`
    : isReversed
      ? `the webhook ${path}`
      : routeOf(operation);
  return `${isItem ? "One item in the" : "The"} ${SUBJECTS[role]} of ${source}.`;
}
