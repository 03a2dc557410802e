import { distinct } from "../model/collections.js";
import { isJsonObject } from "../model/json.js";
import { spread } from "./conjunction.js";
import { target, type Discriminator, type Schema } from "./schema.js";

/** Cycles are cut only later, so the search for an ancestor needs an end. */
const MOST_GENERATIONS = 20;

export interface Family {
  readonly parent: Schema;
  readonly discriminator: Discriminator;
  readonly children: readonly Schema[];
  /** The schemas that extend the parent directly, on the way to a child. */
  readonly heirs: readonly Schema[];
  /** The parent names its children in `oneOf` or `anyOf`. */
  readonly isListed: boolean;
  /** Every child has the parent's fields by extending it. */
  readonly isInherited: boolean;
}

/** The children that a schema with a `discriminator` stands for, if it is a parent. */
export function familyOf(parent: Schema, extending: readonly Schema[]): Family | undefined {
  if (!parent.discriminator) return undefined;
  const listed = parent.choices[0]?.branches.map(target);
  const children = listed ?? childrenOf(parent, parent.discriminator, extending);
  const { discriminator } = parent;
  const leadsToChild = (schema: Schema): boolean =>
    children.some((child) => child === schema || descends(child, schema));
  const heirs = extending.filter((schema) => extend(schema, parent) && leadsToChild(schema));
  if (listed ? heirs.length === 0 : children.every((child) => child === parent)) return undefined;
  const isInherited = children.every((child) => child === parent || descends(child, parent));
  return { parent, discriminator, children, heirs, isListed: listed !== undefined, isInherited };
}

/** Tools copy a discriminator into each child, where its mapping names siblings and not children. */
function childrenOf(
  parent: Schema,
  { key, mapping }: Discriminator,
  extending: readonly Schema[],
): Schema[] {
  const hasKey = (schema: Schema): boolean => schema.discriminator?.key === key;
  const isChildItself = spread(parent.all).some((part) => part !== parent && hasKey(part));
  const isChild = (mapped: Schema): boolean =>
    mapped === parent || descends(mapped, parent) || !(isChildItself || hasKey(mapped));
  return distinct([
    ...(isChildItself ? [parent] : []),
    ...[...mapping.values()].filter(isChild),
    ...extending.filter((schema) => isSubtype(schema) && descends(schema, parent)),
  ]);
}

/** A variant that the mapping leaves out may have its tags from the mapping of an ancestor. */
export function inheritTags(holder: Schema, extending: readonly Schema[]): void {
  if (!holder.discriminator) return;
  const { key, mapping } = holder.discriminator;
  const variants =
    holder.choices[0]?.branches.map(target) ?? childrenOf(holder, holder.discriminator, extending);
  const mapped = new Set(mapping.values());
  const inherited = variants
    .filter((variant) => !mapped.has(variant))
    .flatMap((variant) =>
      spread([variant])
        .flatMap(({ discriminator }) =>
          discriminator?.key === key ? [...discriminator.mapping] : [],
        )
        .filter(([tag, schema]) => schema === variant && !mapping.has(tag)),
    );
  holder.discriminator = { key, mapping: new Map([...mapping, ...inherited]) };
}

/** As against another name for the parent, or for the parent or `null`. */
function isSubtype({ all, properties, nullable, location: { value } }: Schema): boolean {
  return all.length + properties.size > 1 || (isJsonObject(value) && "allOf" in value && !nullable);
}

function extend(child: Schema, parent: Schema): boolean {
  return child.all.some((part) => part === parent || (!part.isNamed && extend(part, parent)));
}

function descends(child: Schema, parent: Schema, depth = 0): boolean {
  return (
    depth < MOST_GENERATIONS &&
    child.all.some((part) => part === parent || descends(part, parent, depth + 1))
  );
}
