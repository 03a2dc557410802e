import { attempt, CodegenError, problem, type Place } from "../model/diagnostic.js";
import { joinPath } from "../model/paths.js";
import { offerNames } from "../model/text.js";
import { apiSettingsOf } from "../sidecar/openapi.js";
import type { Config } from "../sidecar/read.js";
import {
  checkOpenApiVersion,
  componentsPathOf,
  isApiDocument,
  unsupportedDocument,
} from "./api-documents.js";
import { componentsOf } from "./components.js";
import type { SchemaGraph } from "./graph.js";
import { openListedSchemas } from "./listed-schemas.js";
import type { Messages } from "./messages.js";
import { placeOf, type SchemaNode } from "./node.js";
import {
  noteInlineBodies,
  readOperations,
  withUnchosen,
  type ChosenOperations,
} from "./operations/read.js";
import type { Registry } from "./registry.js";
import type { Schema } from "./schema.js";
import { readChildren } from "./split-documents.js";

const NOT_OPENAPI =
  'This is no OpenAPI document: it has no "openapi" or "swagger" version. A JSON Schema goes under "types".';
const NO_BODIES =
  'None of these operations has a JSON body with a schema, so there is nothing to generate. Choose others, or list components under "only".';
const NO_COMPONENTS =
  'The document has no components.schemas. For the types of its requests and replies, write openapi: { file, operations: all }, or add "--operation all".';

/** A schema that gets exported functions. An OpenAPI component has no name from the sidecar. */
export interface Root {
  readonly name: string | undefined;
  readonly schema: Schema;
}

export interface Roots {
  readonly roots: readonly Root[];
  readonly operations: ChosenOperations | undefined;
  /** The schemas that the roots and the chosen operations lead to. Only these are reported on. */
  readonly chosenNodes: ReadonlySet<SchemaNode>;
  /** Of all the document's components, whether they are read or not. */
  readonly componentNames: readonly string[];
}

/** Reads the schemas that the sidecar names under `types`, `schemas` and `openapi`. */
export function readRoots(
  config: Config,
  registry: Registry,
  graph: SchemaGraph,
  messages: Messages,
): Roots {
  const { types = {} } = config.settings;
  const { file, only, operations: entries } = apiSettingsOf(config.settings);
  const componentNames: string[] = [];
  let document: SchemaNode | undefined;

  const openType = (name: string, schema: string, place: Place | undefined): SchemaNode => {
    const [file = "", pointer = ""] = schema.split(/#(?=\/|$)/);
    const root = registry.open(joinPath(config.folder, file));
    checkOpenApiVersion(root, messages);
    const node = registry.followPointer(root, pointer, schema, () => place);
    if (node !== root) return node;
    const message = `${file} is an OpenAPI document. Name it under "openapi", or point into it with #/${componentsPathOf(root).join("/")}/${name}.`;
    if (isApiDocument(root)) messages.error(message, place);
    const unsupported = unsupportedDocument(root);
    if (unsupported) throw new CodegenError([unsupported]);
    return root;
  };

  const openComponents = (file: string): SchemaNode[] => {
    const root = registry.open(joinPath(config.folder, file));
    if (!root.resource.dialect.openApi)
      throw new CodegenError([unsupportedDocument(root) ?? problem(NOT_OPENAPI, placeOf(root))]);
    checkOpenApiVersion(root, messages);
    const components = componentsOf(root, registry);
    const names = [...components.keys()];
    document = root;
    componentNames.push(...names);
    if (names.length === 0 && !entries) messages.error(NO_COMPONENTS, placeOf(root));
    else if (!entries && !only) noteInlineBodies(root, registry, messages);
    for (const [index, name] of (only ?? []).entries()) {
      if (names.includes(name)) continue;
      const message = `${file} has no component "${name}".${offerNames(name, names)}`;
      messages.error(message, config.locate("openapi", "only", index));
    }
    return [...components.values()];
  };

  // Every document is opened before any reference is followed, so that they know each other's ids.
  const listed = Object.entries(types).flatMap(([name, { schema }]) => {
    if (schema === undefined) return [];
    const place = config.locate("types", name, "schema");
    const node = attempt(messages.list, () => openType(name, schema, place), place);
    return node ? [{ name, node }] : [];
  });
  const unnamed = openListedSchemas(config, registry, messages);
  const open = (): SchemaNode[] => (file === undefined ? [] : openComponents(file));
  const components = attempt(messages.list, open, config.locate("openapi")) ?? [];
  const roots = [
    ...listed.map(({ name, node }) => ({ name, schema: graph.root(node) })),
    ...unnamed.map((node) => ({ name: undefined, schema: graph.root(node) })),
    ...components
      .filter(({ path }) => only?.includes(String(path.at(-1))) ?? !entries)
      .map((node) => ({ name: undefined, schema: graph.root(node) })),
  ];
  const operations =
    document && entries && readOperations(document, entries, { config, registry, graph, messages });
  if (operations?.types.length === 0 && roots.length === 0 && !messages.hasErrors)
    messages.error(NO_BODIES, config.locate("openapi", "operations"));
  if (file !== undefined || unnamed.length > 0) readChildren(registry, graph);
  const chosenNodes = new Set([...graph.schemas.values()].map(({ node }) => node));
  if (!operations) return { roots, operations, chosenNodes, componentNames };
  const all = withUnchosen(operations, graph, messages);
  messages.muted(() => readChildren(registry, graph));
  return { roots, operations: all, chosenNodes, componentNames };
}
