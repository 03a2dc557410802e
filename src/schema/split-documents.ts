// What it takes to read a document that is spread over files as if it were one.

import { attempt } from "../model/diagnostic.js";
import { folderOf } from "../model/paths.js";
import { componentsOf } from "./components.js";
import { flattenAllOf } from "./conjunction.js";
import type { SchemaGraph } from "./graph.js";
import { isSubtype } from "./hierarchies.js";
import { keywordNamed } from "./keywords.js";
import { nodeAt, type SchemaNode } from "./node.js";
import type { Registry } from "./registry.js";
import { aliased, withVariants, type Schema } from "./schema.js";
import { definedAs, fileStemOf } from "./titles.js";

/** Names of files and folders that say nothing about the schema in them. */
const GENERIC = /^_?(?:index|schemas?|models?|definitions|components|types|attributes)$/i;

/** Nothing refers to the children of a parent with a `discriminator`, so each document is searched. */
export function readChildren(registry: Registry, graph: SchemaGraph): void {
  const read = new Set<SchemaNode>();
  // A child may refer to a further parent, in a further document.
  for (let before = -1; read.size > before;) {
    before = read.size;
    const holders = [...graph.schemas.values()].filter(
      (schema) => schema.discriminator && schema.choices.length === 0,
    );
    if (holders.length === 0) return;
    const parents = new Set(holders.map(({ node }) => node));
    for (const document of registry.apiFiles()) {
      for (const node of attempt([], () => componentsOf(document, registry))?.values() ?? []) {
        if (read.has(node) || !extendsAny(node, parents, registry)) continue;
        read.add(node);
        graph.root(node);
      }
    }
  }
}

function extendsAny(
  start: SchemaNode,
  parents: ReadonlySet<SchemaNode>,
  registry: Registry,
): boolean {
  const ancestors = new Set([start]);
  for (const node of ancestors) {
    if (parents.has(node)) return true;
    const parts = nodeAt(node, ["allOf"])?.value;
    const next = [
      attempt([], () => registry.referredBy(node)),
      ...(Array.isArray(parts) ? parts.map((_, at) => nodeAt(node, ["allOf", at])) : []),
    ];
    for (const each of next) if (each) ancestors.add(each);
  }
  return false;
}

/** A hierarchy is among the schemas in the files, also where it is written with their components. */
export function skipFileAliases(schemas: readonly Schema[]): void {
  if (!schemas.some((schema) => schema.discriminator)) return;
  const files = new Map<Schema, Schema>();
  for (const alias of schemas) {
    const file = alias.isNamed ? aliased(alias) : undefined;
    if (!file || file.node.document === alias.node.document) continue;
    if (!flattenAllOf([file]).some((part) => part.discriminator)) continue;
    file.componentName ??= definedAs(alias);
    files.set(alias, file);
  }
  if (files.size === 0) return;
  const skip = (schema: Schema): Schema => files.get(schema) ?? schema;
  for (const schema of schemas) {
    if (schema.discriminator) schema.discriminator = withVariants(schema.discriminator, skip);
    const extenders = isSubtype(schema) ? [schema, ...schema.all.filter((p) => !p.isNamed)] : [];
    for (const part of extenders) part.all = part.all.map(skip);
  }
}

/** In an API document, a file or a key at the top of one is a component, and is named like one. */
export function nameFileSchemas(schemas: readonly Schema[]): void {
  for (const schema of schemas) {
    const { node } = schema;
    const [key, ...deeper] = node.path;
    if (!schema.isNamed || !node.resource.dialect.openApi || deeper.length > 0) continue;
    if (typeof key === "number" || (key !== undefined && keywordNamed(key))) continue;
    const stem = fileStemOf(schema);
    const path = [...foldersOf(node), stem].filter((name) => !GENERIC.test(name));
    const name = key ?? path.pop();
    schema.fileName = name;
    schema.qualifier = path.findLast((each) => each !== name);
  }
}

/** The folders between the API document and a file. Those above it vary with the machine. */
function foldersOf({ document, resource }: SchemaNode): string[] {
  const top = folderOf(resource.dialect.apiFile ?? document.file);
  const prefix = top === "." ? "" : `${top}/`;
  const below = document.file.startsWith(prefix) ? document.file.slice(prefix.length) : "";
  return below.startsWith("../") ? [] : below.split("/").slice(0, -1);
}
