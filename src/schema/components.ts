import { attempt } from "../model/diagnostic.js";
import { isJsonObject } from "../model/json.js";
import { componentsPathOf } from "./api-documents.js";
import { keywordNamed } from "./keywords.js";
import { keysOf, nodeAt, type SchemaNode } from "./node.js";
import type { Registry } from "./registry.js";
import { definitionKeyOf } from "./titles.js";

/** Annotations that bear on the type. */
const SAYS_MORE = /^(?:(?:x-)?nullable|(?:read|write)Only|deprecated|discriminator)$/;

/** An API document's named schemas: `components.schemas`, or Swagger's `definitions`. */
export function componentsOf(root: SchemaNode, registry: Registry): Map<string, SchemaNode> {
  const table = componentsPathOf(root).reduce<SchemaNode | undefined>((parent, step) => {
    const child = parent && nodeAt(parent, [step]);
    return child && registry.dereference(child);
  }, root);
  const components = new Map<string, SchemaNode>();
  for (const name of keysOf(table)) {
    const node = table && nodeAt(table, [name]);
    if (!node || isExtension(name, node)) continue;
    node.name ??= name;
    components.set(name, node);
    if (registry.options.features.namesByMeaning) adoptFile(name, node, registry);
  }
  return components;
}

function isExtension(name: string, { value }: SchemaNode): boolean {
  return name.startsWith("x-") && !isJsonObject(value);
}

/** A component that only refers to another file is the schema there, and not a second name for it. */
function adoptFile(name: string, component: SchemaNode, registry: Registry): void {
  const saysMore = keysOf(component).some(
    (key) => key !== "$ref" && (keywordNamed(key) !== undefined || SAYS_MORE.test(key)),
  );
  // A reference that leads nowhere is reported only if the component is used.
  const target = saysMore ? undefined : attempt([], () => registry.referredBy(component));
  if (!target || target.document === component.document) return;
  if ((definitionKeyOf(target) ?? name) !== name) return;
  target.name = name;
  component.standsFor = target;
}
