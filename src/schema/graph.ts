import { cached, present } from "../model/collections.js";
import { attempt, refuse, type Diagnostic, type Place } from "../model/diagnostic.js";
import { placeOf, type Location } from "./location.js";
import { readKeywords, type Links } from "./read-keywords.js";
import type { Registry } from "./registry.js";
import { Remarks } from "./remarks.js";
import { blankSchema, type Schema } from "./schema.js";

/** A schema is read once for each way in which `$dynamicRef` may resolve below it. */
const MAX_SCOPED_SCHEMAS = 50_000;

/** The outermost anchor of each name among the resources that led here. */
type DynamicScope = ReadonlyMap<string, Location>;

/** The schemas that the roots lead to. Dynamic references are resolved here, when generating. */
export class SchemaGraph {
  readonly schemas = new Map<string, Schema>();
  readonly remarks = new Remarks();
  private readonly pending: [Schema, DynamicScope][] = [];
  private readonly registry: Registry;
  private readonly diagnostics: Diagnostic[];
  private count = 0;
  private scoped = 0;

  constructor(registry: Registry, diagnostics: Diagnostic[]) {
    this.registry = registry;
    this.diagnostics = diagnostics;
  }

  nextId(): number {
    return this.count++;
  }

  root(location: Location): Schema {
    const root = this.referred(location, new Map());
    const reports = { problems: this.diagnostics, remarks: this.remarks };
    for (const [schema, scope] of this.pending)
      readKeywords(schema, this.linksOf(schema.location, scope), reports);
    this.pending.length = 0;
    return root;
  }

  private at(location: Location, outer: DynamicScope): Schema {
    const scope = scopeAt(location, outer);
    const key = scope.size === 0 ? String(location.id) : `${location.id} ${keyOf(scope)}`;
    return cached(this.schemas, key, () => {
      if (scope.size > 0 && ++this.scoped > MAX_SCOPED_SCHEMAS) {
        refuse(
          `The dynamic references here resolve in more than ${MAX_SCOPED_SCHEMAS} ways. Replace some with "$ref".`,
          placeOf(location),
        );
      }
      const schema = blankSchema(this.nextId(), location);
      this.pending.push([schema, scope]);
      return schema;
    });
  }

  private linksOf(location: Location, scope: DynamicScope): Links {
    return {
      nextId: () => this.nextId(),
      child: (...steps) =>
        this.at(
          steps.reduce(
            (parent, step) => present(this.registry.child(parent, step), "subschema"),
            location,
          ),
          scope,
        ),
      reference: (keyword, reference) => {
        const found = attempt(this.diagnostics, () =>
          this.registry.resolve(reference, location, () => placeOf(location, keyword)),
        );
        if (!found) return undefined;
        const anchor = keyword === "$recursiveRef" ? "" : (reference.split("#")[1] ?? "/");
        const isDynamic =
          keyword !== "$ref" && found.resource.dynamicAnchors.get(anchor)?.id === found.id;
        return this.referred((isDynamic && scope.get(anchor)) || found, scope);
      },
      // A document that was cut down from a larger one often keeps the whole mapping.
      mapped: (tag, reference) => {
        const place = (): Place => placeOf(location, "discriminator", "mapping", tag);
        const failures: Diagnostic[] = [];
        const found = attempt(failures, () => this.registry.resolve(reference, location, place));
        for (const { message } of failures)
          this.remarks.add(`The mapping of "${tag}" is ignored. ${message}`, place, "mapping");
        return found && this.referred(found, scope);
      },
    };
  }

  private referred(location: Location, scope: DynamicScope): Schema {
    const schema = this.at(location, scope);
    schema.isNamed = true;
    return schema;
  }
}

function scopeAt({ resource }: Location, outer: DynamicScope): DynamicScope {
  if (resource.dynamicAnchors.size === 0) return outer;
  return new Map([...resource.dynamicAnchors, ...outer]);
}

function keyOf(scope: DynamicScope): string {
  return [...scope]
    .map(([name, anchor]) => `${name}=${anchor.id}`)
    .sort()
    .join();
}
