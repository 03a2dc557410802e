import { notice, throwProblems, type Diagnostic } from "../model/diagnostic.js";
import type { Host } from "../model/host.js";
import { definitionOf, ref, type Model } from "../model/model.js";
import { joinPath } from "../model/paths.js";
import { prune } from "../model/traverse.js";
import { pascal } from "../model/words.js";
import type { Config } from "../sidecar/read.js";
import { keepToTheLetter } from "./conjunction.js";
import { Constraints } from "./constraints.js";
import { cutCycles } from "./cycles.js";
import { dialectNamed } from "./dialect.js";
import { prepareVariants } from "./discriminators.js";
import { SchemaGraph } from "./graph.js";
import { separateParents } from "./inheritance.js";
import { noteRuledOutValues } from "./listed-values.js";
import { placeOf } from "./location.js";
import { noteEmptyRoot, notePitfalls } from "./pitfalls.js";
import { Registry } from "./registry.js";
import { readRoots, type Root } from "./roots.js";
import { saysSomething, target, type Schema } from "./schema.js";
import { ShapeBuilder } from "./shape-builder.js";
import { titleOf } from "./titles.js";
import { narrowTags, tidyUnions } from "./unions.js";
import { noteUnsatisfiable } from "./unsatisfiable.js";

export interface SchemaTypes {
  readonly model: Model;
  /** The definition of each type that the sidecar names. */
  readonly ids: ReadonlyMap<string, string>;
}

/** The model of a sidecar's schemas and OpenAPI components. Notices are added to `diagnostics`. */
export function readSchemas(config: Config, host: Host, diagnostics: Diagnostic[]): SchemaTypes {
  const { dialect, refs = {}, impliedTypes = true, assertFormats = false } = config.settings;
  const found: Diagnostic[] = [];
  const folders = Object.fromEntries(
    Object.entries(refs).map(([prefix, folder]) => [prefix, joinPath(config.folder, folder)]),
  );
  const registry = new Registry(host, { dialect: dialectNamed(dialect), refs: folders }, found);
  const graph = new SchemaGraph(registry, found);
  const roots = readRoots(config, registry, graph, found);
  throwProblems(found);

  const schemas = [...graph.schemas.values()];
  schemas.forEach(keepToTheLetter);
  const bases = separateParents(schemas, () => graph.nextId());
  found.push(...cutCycles(schemas));
  throwProblems(found);
  const written = [...schemas, ...bases];
  notePitfalls(written, config.settings, graph.remarks);
  noteUnsatisfiable(written, noteRuledOutValues(written, graph.remarks), graph.remarks);
  for (const { name, schema } of roots)
    if (name !== undefined) noteEmptyRoot(name, schema, graph.remarks);
  prepareVariants(schemas);

  const builder = new ShapeBuilder(new Constraints(assertFormats), {
    impliedTypes,
    schemaCount: schemas.length,
  });
  const result = build(roots, builder, found);
  diagnostics.push(...graph.remarks.notices(), ...found);
  return result;
}

function build(
  roots: readonly Root[],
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
  return { model: tidyUnions(nameLoneVariants(model, builder)), ids };
}

/** Where nothing refers to the middle of a hierarchy, there is no union, and its own variant has its name. */
function nameLoneVariants(model: Model, { ids }: ShapeBuilder): Model {
  const definitions = new Map(model.definitions);
  const united = new Set([...definitions.values()].map((each) => each.ownVariant));
  for (const [schema, id] of ids) {
    const variant = definitions.get(id);
    if (variant && schema.middle && !united.has(id))
      definitions.set(id, { ...variant, title: titleOf(schema.middle) });
  }
  return { ...model, definitions };
}

/** A root that only refers to a definition of its own name is that definition. */
function namesake(schema: Schema, name: string): Schema {
  const inner =
    schema.all.length === 1 && schema.choices.length === 0 && !saysSomething(schema)
      ? target({ ...schema, isNamed: false })
      : schema;
  return inner.isNamed && pascal(titleOf(inner) ?? "") === pascal(name) ? inner : schema;
}
