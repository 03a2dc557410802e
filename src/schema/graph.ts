import { cached, present } from "../model/collections.js";
import { attempt, refuse, type Diagnostic, type Place } from "../model/diagnostic.js";
import type { Messages } from "./messages.js";
import { nodeAt, placeOf, type SchemaNode } from "./node.js";
import { readKeywords, type Links } from "./read-keywords.js";
import type { Registry } from "./registry.js";
import { blankSchema, type Schema } from "./schema.js";

/** A schema is read once for each way in which `$dynamicRef` may resolve below it. */
const MAX_SCOPED_SCHEMAS = 50_000;

/** The outermost anchor of each name among the resources that led here. */
type DynamicScope = ReadonlyMap<string, SchemaNode>;

/** The schemas that the roots lead to. Dynamic references are resolved here, when generating. */
export class SchemaGraph {
  /** By their node or, within a dynamic scope, by a key for both. */
  readonly schemas = new Map<SchemaNode | string, Schema>();
  private readonly nodeIds = new Map<SchemaNode, number>();
  private readonly pending: [Schema, DynamicScope][] = [];
  private readonly registry: Registry;
  private readonly messages: Messages;
  private count = 0;
  private scoped = 0;

  constructor(registry: Registry, messages: Messages) {
    this.registry = registry;
    this.messages = messages;
  }

  nextId(): number {
    return this.count++;
  }

  root(node: SchemaNode): Schema {
    return this.read(this.referred(node, new Map()));
  }

  /** Like `root`, but the schema is named only if something refers to it. */
  inline(node: SchemaNode): Schema {
    return this.read(this.at(node, new Map()));
  }

  private read(root: Schema): Schema {
    try {
      for (const [schema, scope] of this.pending)
        readKeywords(schema, this.linksOf(schema.node, scope), this.messages);
    } finally {
      this.pending.length = 0;
    }
    return root;
  }

  private at(node: SchemaNode, outer: DynamicScope): Schema {
    const { dynamicAnchors } = node.resource;
    const scope = dynamicAnchors.size === 0 ? outer : new Map([...dynamicAnchors, ...outer]);
    return cached(this.schemas, scope.size === 0 ? node : this.keyOf(node, scope), () => {
      if (scope.size > 0 && ++this.scoped > MAX_SCOPED_SCHEMAS) {
        refuse(
          `The dynamic references here resolve in more than ${MAX_SCOPED_SCHEMAS} ways. Replace some with "$ref".`,
          placeOf(node),
        );
      }
      const schema = blankSchema(this.nextId(), node);
      this.pending.push([schema, scope]);
      return schema;
    });
  }

  private keyOf(node: SchemaNode, scope: DynamicScope): string {
    const idOf = (node: SchemaNode): number => cached(this.nodeIds, node, () => this.nodeIds.size);
    const anchors = [...scope].map(([name, anchor]) => `${name}=${idOf(anchor)}`);
    return [idOf(node), ...anchors.sort()].join();
  }

  private linksOf(node: SchemaNode, scope: DynamicScope): Links {
    return {
      nextId: () => this.nextId(),
      child: (...steps) => this.at(present(nodeAt(node, steps), "subschema"), scope),
      reference: (keyword, reference) => {
        const found = attempt(this.messages.list, () =>
          this.registry.resolve(reference, node, () => placeOf(node, keyword)),
        );
        if (!found) return undefined;
        const anchor = keyword === "$recursiveRef" ? "" : (reference.split("#")[1] ?? "/");
        const isDynamic = keyword !== "$ref" && found.resource.dynamicAnchors.get(anchor) === found;
        return this.referred((isDynamic && scope.get(anchor)) || found, scope);
      },
      // A document that was cut down from a larger one often keeps the whole mapping.
      mapped: (within, variant) => {
        const steps = ["discriminator", ...within];
        const entry = within.length > 1 ? `mapping of "${within[1]}"` : '"defaultMapping"';
        const place = (): Place => placeOf(node, ...steps);
        const failures: Diagnostic[] = [];
        const found = attempt(failures, () => this.registry.resolveVariant(variant, node, place));
        for (const { message } of failures)
          this.messages.noticeOnce(`The ${entry} is ignored. ${message}`, node, steps, "mapping");
        return found && this.referred(found, scope);
      },
    };
  }

  private referred(node: SchemaNode, scope: DynamicScope): Schema {
    const schema = this.at(node.standsFor ?? node, scope);
    schema.isNamed = true;
    return schema;
  }
}
