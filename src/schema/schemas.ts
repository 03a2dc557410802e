// Reads JSON Schema and OpenAPI into the model. What a type cannot state becomes a check.
//
//   { type: [string, "null"], minLength: 1 }
//   -> a union of string, with the check minLength 1, and null
//
// Documents (`registry.ts`) become a graph of `Schema`s (`graph.ts`), and those become shapes
// (`shape-builder.ts`) and checks (`constraints.ts`).

import { throwProblems, type Diagnostic } from "../model/diagnostic.js";
import type { Host } from "../model/host.js";
import { definitionOf, ref, type Model } from "../model/model.js";
import { joinPath } from "../model/paths.js";
import { prune } from "../model/traverse.js";
import { pascal } from "../model/words.js";
import { leniencyOf } from "../sidecar/leniency.js";
import { apiSettingsOf } from "../sidecar/openapi.js";
import type { Config } from "../sidecar/read.js";
import { featuresOf, type FormatFeatures } from "../sidecar/versions.js";
import { disableImpliedArrays } from "./conjunction.js";
import { Constraints } from "./constraints.js";
import { mergeCopies } from "./copies.js";
import { cutCycles } from "./cycles.js";
import { dialectNamed } from "./dialect.js";
import { prepareVariants } from "./discriminators.js";
import { SchemaGraph } from "./graph.js";
import { separateParents } from "./inheritance.js";
import { noteRuledOutValues } from "./listed-values.js";
import { Messages } from "./messages.js";
import { placeOf } from "./node.js";
import { OperationDefinitions } from "./operations/define.js";
import { outlineOfDocument, type ApiOutline } from "./operations/outline.js";
import { noteEmptyRoot, notePitfalls } from "./pitfalls.js";
import { Registry } from "./registry.js";
import { readRoots, type Root } from "./roots.js";
import { restrictsValue, target, type Schema } from "./schema.js";
import { ShapeBuilder } from "./shape-builder.js";
import { nameFileSchemas, skipFileAliases } from "./split-documents.js";
import { titleOf } from "./titles.js";
import { narrowTags, tidyUnions } from "./unions.js";
import { noteUnsatisfiable } from "./unsatisfiable.js";

const TOO_MANY_COMBINATIONS =
  "The combinations here are too many to give each a type, so some values are checked in full but typed as unknown.";
const UNTAGGED_VARIANT =
  'A variant here has no tag of its own, so the discriminator is not used. Give it a "const", or a component and a "mapping".';

export interface SchemaTypes {
  readonly model: Model;
  /** The definition of each type that the sidecar names. */
  readonly ids: ReadonlyMap<string, string>;
  /** Where operations are chosen, the model that all of them would give. It settles the names. */
  readonly whole?: Model | undefined;
}

/** The model of a sidecar's schemas and OpenAPI components. Notices are added to `diagnostics`. */
export function readSchemas(config: Config, host: Host, diagnostics: Diagnostic[]): SchemaTypes {
  const { impliedTypes = true, assertFormats = false } = config.settings;
  const { open, checks } = leniencyOf(config.settings);
  const messages = new Messages();
  const { side } = apiSettingsOf(config.settings);
  const features = featuresOf(config.settings);
  const registry = registryFor(config, host, messages);
  const graph = new SchemaGraph(registry, messages);
  const { roots, operations, chosenNodes, componentNames } = readRoots(
    config,
    registry,
    graph,
    messages,
  );
  const isChosen = ({ node }: Schema): boolean => chosenNodes.has(node);
  throwProblems(messages.list);

  const schemas = [...graph.schemas.values()];
  schemas.forEach(disableImpliedArrays);
  if (features.namesByMeaning) nameFileSchemas(schemas);
  skipFileAliases(schemas);
  const bases = separateParents(schemas, () => graph.nextId());
  cutCycles(schemas.filter(isChosen), messages);
  if (operations) messages.muted(() => cutCycles(schemas, messages));
  throwProblems(messages.list);
  const written = [...schemas, ...bases].filter(isChosen);
  notePitfalls(written, config.settings, messages);
  noteUnsatisfiable(written, noteRuledOutValues(written, messages), open, messages);
  for (const { name, schema } of roots)
    if (name !== undefined || isWholeFile(schema))
      noteEmptyRoot(name ?? pascal(titleOf(schema) ?? ""), schema, messages);
  prepareVariants(schemas);

  const constraints = new Constraints(assertFormats, open);
  const builder = new ShapeBuilder(
    constraints,
    { impliedTypes, checks, typesKeys: features.narrowsTypes },
    schemas.length,
  );
  const bodies =
    operations &&
    new OperationDefinitions(operations, {
      side,
      componentNames,
      schemas,
      whole: roots.map(({ schema }) => schema),
      messages,
      isChosen,
      nextId: () => graph.nextId(),
    });
  const { model, ids } = build(roots, bodies, builder, features);
  const { simplified } = builder;
  if (simplified && isChosen(simplified))
    messages.notice(TOO_MANY_COMBINATIONS, placeOf(simplified.node));
  for (const { node } of [...builder.undiscriminated].filter(isChosen))
    messages.notice(UNTAGGED_VARIANT, placeOf(node, "discriminator"));
  diagnostics.push(...messages.all());
  if (!bodies) return { model, ids };
  const wanted = model.roots.filter((id) => !bodies.unchosenIds.has(id));
  return { model: prune({ ...model, roots: wanted }), ids, whole: model };
}

function isWholeFile({ node }: Schema): boolean {
  return node.path.length === 0 && !node.resource.dialect.openApi;
}

/** What there is to choose from in a sidecar's OpenAPI document. */
export function outlineApi(config: Config, host: Host): ApiOutline | undefined {
  const registry = registryFor(config, host, new Messages());
  const { apiFile } = registry.options;
  return apiFile === undefined ? undefined : outlineOfDocument(registry.open(apiFile), registry);
}

function registryFor({ settings, folder }: Config, host: Host, messages: Messages): Registry {
  const { dialect, refs = {} } = settings;
  const folders = Object.fromEntries(
    Object.entries(refs).map(([prefix, path]) => [prefix, joinPath(folder, path)]),
  );
  const { file } = apiSettingsOf(settings);
  const apiFile = file === undefined ? undefined : joinPath(folder, file);
  const features = featuresOf(settings);
  return new Registry(
    host,
    { dialect: dialectNamed(dialect), refs: folders, apiFile, features },
    messages,
  );
}

function build(
  roots: readonly Root[],
  bodies: OperationDefinitions | undefined,
  builder: ShapeBuilder,
  { mergesLookAlikes }: FormatFeatures,
): SchemaTypes {
  const own = roots.map(({ name, schema }) => ({
    name,
    id: builder.named(name === undefined ? schema : sameNamedTarget(schema, name)),
  }));
  bodies?.request(builder);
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
  const bodyIds = bodies?.define(builder, rootIds) ?? [];
  const model = prune({
    definitions,
    roots: [...new Set([...bodyIds, ...rootIds])],
    constraints: builder.constraints.finish(),
  });
  const named = nameLoneVariants(model, builder);
  const merged = mergesLookAlikes
    ? mergeCopies(named, new Set(builder.ids.values()), new Set(bodyIds))
    : named;
  return { model: tidyUnions(merged), ids };
}

/** If nothing refers to an intermediate parent, it needs no union, so its own variant takes its name. */
function nameLoneVariants(model: Model, { ids }: ShapeBuilder): Model {
  const definitions = new Map(model.definitions);
  const united = new Set([...definitions.values()].map((each) => each.ownVariant));
  for (const [schema, id] of ids) {
    const variant = definitions.get(id);
    if (variant && schema.ownVariantOf && !united.has(id))
      definitions.set(id, { ...variant, title: titleOf(schema.ownVariantOf) });
  }
  return { ...model, definitions };
}

/** A root that only refers to a definition of its own name is that definition. */
function sameNamedTarget(schema: Schema, name: string): Schema {
  const inner =
    schema.all.length === 1 && schema.choices.length === 0 && !restrictsValue(schema)
      ? target({ ...schema, isNamed: false })
      : schema;
  return inner.isNamed && pascal(titleOf(inner) ?? "") === pascal(name) ? inner : schema;
}
