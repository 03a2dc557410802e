import { cached, present } from "../model/collections.js";
import { attempt, refuse, type Diagnostic } from "../model/diagnostic.js";
import { readKeywords, type Links } from "./read-keywords.js";
import { placeOf, type Location, type Registry } from "./registry.js";
import { blankSchema, type Schema } from "./schema.js";

/** A schema is read once for each way in which `$dynamicRef` may resolve below it. */
const MOST_SCOPED_SCHEMAS = 50_000;

/** The outermost anchor of each name among the resources that led here. */
type DynamicScope = ReadonlyMap<string, Location>;

/** The schemas that the roots lead to. Dynamic references are resolved here, when generating. */
export class SchemaGraph {
  readonly schemas = new Map<string, Schema>();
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
    const root = Object.assign(this.at(location, new Map()), { isNamed: true });
    for (const [schema, scope] of this.pending)
      readKeywords(schema, this.linksOf(schema.location, scope), this.diagnostics);
    this.pending.length = 0;
    return root;
  }

  private at(location: Location, outer: DynamicScope): Schema {
    const added = [...location.resource.dynamicAnchors].filter(([name]) => !outer.has(name));
    const scope = added.length === 0 ? outer : new Map([...outer, ...added]);
    const key = [
      location.id,
      ...[...scope].map(([name, anchor]) => `${name}=${anchor.id}`).sort(),
    ].join();
    return cached(this.schemas, key, () => {
      if (scope.size > 0 && ++this.scoped > MOST_SCOPED_SCHEMAS) {
        refuse(
          `The dynamic references here resolve in more than ${MOST_SCOPED_SCHEMAS} ways. Replace some with "$ref".`,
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
      reference: (keyword, reference, at = [keyword]) => {
        const found = attempt(this.diagnostics, () =>
          this.registry.resolve(reference, location, () => placeOf(location, ...at)),
        );
        if (!found) return undefined;
        const anchor = keyword === "$recursiveRef" ? "" : (reference.split("#")[1] ?? "/");
        const isDynamic =
          keyword !== "$ref" && found.resource.dynamicAnchors.get(anchor)?.id === found.id;
        return Object.assign(this.at((isDynamic && scope.get(anchor)) || found, scope), {
          isNamed: true,
        });
      },
    };
  }
}
