// The setting `schemas`, which takes many root types at once:
//
//   all.json#/$defs/*   ->   every definition of the file
//   more/*.json         ->   every file

import { distinct } from "../model/collections.js";
import { attempt, CodegenError, refuse } from "../model/diagnostic.js";
import { offerNames } from "../model/text.js";
import type { Config } from "../sidecar/read.js";
import { stepsOf } from "./addresses.js";
import {
  checkOpenApiVersion,
  componentsPathOf,
  isApiDocument,
  unsupportedDocument,
} from "./api-documents.js";
import type { Messages } from "./messages.js";
import { keysOf, nodeAt, type SchemaNode } from "./node.js";
import type { Registry } from "./registry.js";

/** Opens every file, and follows no reference but those that a pointer passes through. */
export function openListedSchemas(
  config: Config,
  registry: Registry,
  messages: Messages,
): SchemaNode[] {
  const open = (entry: string): SchemaNode[] => {
    const [files = "", pointer = ""] = entry.split(/#(?=\/|$)/);
    const roots = registry.openAll(config.folder, files);
    for (const root of roots) checkOpenApiVersion(root, messages);
    const steps = stepsOf(pointer);
    if (steps.length === 0) roots.forEach(refuseApiDocument);
    return steps.reduce((parents, step) => childrenMatching(parents, step, entry, registry), roots);
  };
  const nodes = [config.settings.schemas ?? []].flat().flatMap((entry, index) => {
    const place = config.locate("schemas", index);
    return attempt(messages.list, () => open(entry), place) ?? [];
  });
  for (const node of nodes) {
    const key = node.path.at(-1);
    if (typeof key === "string") node.name ??= key;
  }
  return distinct(nodes);
}

/** Where a glob names several files, it is enough that one of them has the step. */
function childrenMatching(
  given: readonly SchemaNode[],
  step: string,
  entry: string,
  registry: Registry,
): SchemaNode[] {
  const parents = given.map((parent) => registry.dereference(parent, step));
  const pattern = new RegExp(`^${step.split("*").map(escapeRegExp).join(".*")}$`, "s");
  const children = parents.flatMap((parent) => {
    const keys = step.includes("*") ? keysOf(parent).filter((key) => pattern.test(key)) : [step];
    return keys.flatMap((key) => nodeAt(parent, [key]) ?? []);
  });
  if (children.length > 0) return children;
  const offer = offerNames(step, distinct(parents.flatMap(keysOf)));
  return refuse(`${entry} matches nothing: there is no ${JSON.stringify(step)}.${offer}`);
}

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.+?()[\]{}|]/g, "\\$&");
}

function refuseApiDocument(root: SchemaNode): void {
  const unsupported = unsupportedDocument(root);
  if (unsupported) throw new CodegenError([unsupported]);
  if (!isApiDocument(root)) return;
  refuse(
    `${root.document.file} is an OpenAPI document. Name it under "openapi", or point into it with #/${componentsPathOf(root).join("/")}/*.`,
  );
}
