import type { Place } from "../model/diagnostic.js";
import type { Document } from "../model/host.js";
import { isJsonObject, ownValue, type Json, type JsonPath } from "../model/json.js";
import type { Dialect } from "./dialect.js";

/** A schema with an identity of its own: a document, or a part of one that has an `$id`. */
export interface Resource {
  readonly uri: string;
  readonly dialect: Dialect;
  readonly anchors: Map<string, SchemaNode>;
  /** A `$recursiveAnchor` is the one with an empty name. */
  readonly dynamicAnchors: Map<string, SchemaNode>;
}

/** A JSON value in a schema document. There is one node for each, so nodes compare by identity. */
export interface SchemaNode {
  readonly document: Document;
  readonly path: JsonPath;
  readonly value: Json;
  /** Replaced when the registry finds an `$id` here. */
  resource: Resource;
  /** Its name as a component, where a `$ref` leads from that name to here. */
  name?: string;
  /** On a component that only refers to another file: the schema that is read in its place. */
  standsFor?: SchemaNode;
  /** Created on demand, by `nodeAt`. */
  children?: Map<string | number, SchemaNode>;
}

export const placeOf = (node: SchemaNode, ...steps: JsonPath): Place =>
  node.document.locate([...node.path, ...steps]);

export function nodeAt(start: SchemaNode, steps: JsonPath): SchemaNode | undefined {
  let node: SchemaNode | undefined = start;
  for (const step of steps) node &&= childOf(node, step);
  return node;
}

function childOf(parent: SchemaNode, step: string | number): SchemaNode | undefined {
  const { document, path, resource } = parent;
  const key = Array.isArray(parent.value) ? Number(step) : String(step);
  const known = parent.children?.get(key);
  if (known) return known;
  const element = Array.isArray(parent.value) ? parent.value[Number(step)] : undefined;
  const value = isJsonObject(parent.value) ? ownValue(parent.value, String(step)) : element;
  if (value === undefined) return undefined;
  const child = { document, path: [...path, key], value, resource, children: undefined };
  (parent.children ??= new Map()).set(key, child);
  return child;
}

export function keysOf(node: SchemaNode | undefined): string[] {
  return isJsonObject(node?.value) ? Object.keys(node.value) : [];
}
