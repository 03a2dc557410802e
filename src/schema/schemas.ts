import {
  attempt,
  notice,
  problem,
  throwProblems,
  type Diagnostic,
  type Place,
} from "../model/diagnostic.js";
import type { Host } from "../model/host.js";
import { isJsonObject } from "../model/json.js";
import { definitionOf, ref, type Model } from "../model/model.js";
import { joinPath } from "../model/paths.js";
import { prune } from "../model/traverse.js";
import { pascal } from "../model/words.js";
import type { Config } from "../sidecar/read.js";
import { componentsOf } from "./components.js";
import { keepToTheLetter } from "./conjunction.js";
import { Constraints } from "./constraints.js";
import { cutCycles } from "./cycles.js";
import { dialectNamed } from "./dialect.js";
import { prepareVariants } from "./discriminators.js";
import { SchemaGraph } from "./graph.js";
import { separateParents } from "./inheritance.js";
import { placeOf } from "./location.js";
import { Registry } from "./registry.js";
import { saysSomething, target, type Schema } from "./schema.js";
import { ShapeBuilder } from "./shape-builder.js";
import { titleOf } from "./titles.js";
import { narrowTags, tidyUnions } from "./unions.js";

export interface SchemaTypes {
  readonly model: Model;
  /** The definition of each type that the sidecar names. */
  readonly ids: ReadonlyMap<string, string>;
}

/** The model of a sidecar's schemas and OpenAPI components. Notices are added to `diagnostics`. */
export function readSchemas(config: Config, host: Host, diagnostics: Diagnostic[]): SchemaTypes {
  const {
    types = {},
    dialect,
    refs = {},
    impliedTypes = true,
    assertFormats = false,
  } = config.settings;
  const found: Diagnostic[] = [];
  const folders = Object.fromEntries(
    Object.entries(refs).map(([prefix, folder]) => [prefix, joinPath(config.folder, folder)]),
  );
  const registry = new Registry(host, { dialect: dialectNamed(dialect), refs: folders }, found);
  const located = <T>(place: Place | undefined, step: () => T): T | undefined => {
    const problems: Diagnostic[] = [];
    const result = attempt(problems, step);
    found.push(...problems.map((each) => (each.file === undefined ? { ...each, ...place } : each)));
    return result;
  };

  // Every document is opened before any reference is followed, so that they know each other's ids.
  const wanted = Object.entries(types).flatMap(([name, { schema }]) => {
    if (schema === undefined) return [];
    const place = config.locate("types", name, "schema");
    const [file = "", pointer = ""] = schema.split(/#(?=\/|$)/);
    const location = located(place, () =>
      registry.follow(registry.open(joinPath(config.folder, file)), pointer, schema, () => place),
    );
    if (location?.resource.dialect.openApi && location.path.length === 0)
      found.push(
        problem(
          `${file} is an OpenAPI document. Name it under "openapi", or point into it with #/components/schemas/${name}.`,
          place,
        ),
      );
    return location ? [{ name, location }] : [];
  });
  const components =
    located(config.locate("openapi"), () => componentsOf(config, registry, found)) ?? [];
  const graph = new SchemaGraph(registry, found);
  const roots = [
    ...wanted.map(({ name, location }) => ({ name, schema: graph.root(location) })),
    ...components
      .filter((each) => each.isWanted)
      .map(({ location }) => ({ name: undefined, schema: graph.root(location) })),
  ];
  // A parent's children may be outside `only`.
  if ([...graph.schemas.values()].some((each) => each.discriminator && each.choices.length === 0)) {
    for (const { location } of components)
      if (isJsonObject(location.value) && location.value.allOf) graph.root(location);
  }
  throwProblems(found);
  graph.schemas.forEach(keepToTheLetter);
  separateParents([...graph.schemas.values()], () => graph.nextId());
  found.push(...graph.remarks.notices(), ...cutCycles(graph.schemas.values()));
  throwProblems(found);
  prepareVariants([...graph.schemas.values()]);

  const result = build(
    roots,
    new ShapeBuilder(new Constraints(assertFormats), {
      impliedTypes,
      schemaCount: graph.schemas.size,
    }),
    found,
  );
  diagnostics.push(...found);
  return result;
}

function build(
  roots: readonly { name: string | undefined; schema: Schema }[],
  builder: ShapeBuilder,
  diagnostics: Diagnostic[],
): SchemaTypes {
  const own = roots.map(({ name, schema }) => ({
    name,
    id: builder.named(name === undefined ? schema : namesake(schema, name)),
  }));
  builder.finish();
  const { definitions } = builder;
  narrowTags(definitions, builder.discriminated);
  const ids = new Map<string, string>();
  const rootIds = own.map(({ name, id }) => {
    if (name === undefined) return id;
    const definition = definitionOf(builder, id);
    const root =
      definition.name === undefined
        ? { ...definition, name }
        : { id: `alias ${name}`, name, shape: ref(id) };
    definitions.set(root.id, root);
    ids.set(name, root.id);
    return root.id;
  });
  const [simplified] = builder.simplified;
  if (simplified)
    diagnostics.push(
      notice(
        "The combinations here are too many to give each a type, so some values are checked in full but typed as unknown.",
        placeOf(simplified.location),
      ),
    );
  for (const { location } of builder.undiscriminated) {
    diagnostics.push(
      notice(
        'A variant here has no tag of its own, so the discriminator is not used. Give it a "const", or a component and a "mapping".',
        placeOf(location, "discriminator"),
      ),
    );
  }
  const model = prune({
    definitions,
    roots: [...new Set(rootIds)],
    constraints: builder.constraints.finish(),
  });
  return { model: tidyUnions(model), ids };
}

/** A root that only refers to a definition of its own name is that definition. */
function namesake(schema: Schema, name: string): Schema {
  const inner =
    schema.all.length === 1 && schema.choices.length === 0 && !saysSomething(schema)
      ? target({ ...schema, isNamed: false })
      : schema;
  return inner.isNamed && pascal(titleOf(inner) ?? "") === pascal(name) ? inner : schema;
}
