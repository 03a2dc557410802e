import { distinct, distinctBy } from "../model/collections.js";
import { isJsonObject, type Json } from "../model/json.js";
import { flattenAllOf, intersect, ownKinds, schemasForKey, valuesOf } from "./conjunction.js";
import { mappedSchemas, target, type Discriminator, type Schema } from "./schema.js";
import { impliedTagOf } from "./titles.js";

/** Cycles are cut only later, so the search for an ancestor needs an end. */
const MAX_GENERATIONS = 20;

/** An OpenAPI parent with a `discriminator`, and the schemas that it stands for. */
export interface Hierarchy {
  readonly parent: Schema;
  readonly discriminator: Discriminator;
  readonly children: readonly Schema[];
  /** The schemas that extend the parent directly, and are children or their ancestors. */
  readonly subtypes: readonly Schema[];
  /** The parent names its children in `oneOf` or `anyOf`. */
  readonly isListed: boolean;
  /** Every child has the parent's fields by extending it. */
  readonly isInherited: boolean;
  /** The parent has no `discriminator` but that of an ancestor. */
  readonly isIntermediate?: boolean;
}

export function findHierarchies(
  schemas: readonly Schema[],
  extending: readonly Schema[],
): Hierarchy[] {
  const stated = schemas.flatMap((schema) => hierarchyOf(schema, extending) ?? []);
  const intermediates = stated.flatMap((hierarchy) => intermediatesOf(hierarchy, extending));
  return [...stated, ...distinctBy(intermediates, (hierarchy) => hierarchy.parent)];
}

/** A child that other children extend is the parent of a smaller hierarchy. */
function intermediatesOf(
  { discriminator, children }: Hierarchy,
  extending: readonly Schema[],
): Hierarchy[] {
  const ancestors = new Set(flattenAllOf(children.flatMap((child) => child.all)));
  return children
    .filter((child) => ancestors.has(child) && !child.discriminator && child.choices.length === 0)
    .flatMap((parent) => {
      const below = children.filter((child) => isSubtype(child) && descends(child, parent));
      const members = distinct([parent, ...below]);
      const tags = members.flatMap((member) => tagsOf(member, discriminator));
      if (members.length === 1 || distinct(tags).length < tags.length) return [];
      const mapping = new Map(
        [...discriminator.mapping].filter(([, each]) => members.includes(each)),
      );
      return {
        parent,
        discriminator: {
          key: discriminator.key,
          mapping,
          otherwise: members.find((member) => member === discriminator.otherwise),
        },
        children: members,
        subtypes: extending.filter(
          (schema) => extendsDirectly(schema, parent) && leadsTo(members, schema),
        ),
        isListed: false,
        isInherited: true,
        isIntermediate: true,
      };
    });
}

/** Whether a parent that is not yet among its variants can have its own name as a tag. */
export function takesOwnName(hierarchy: Hierarchy): boolean {
  const { parent, discriminator, children, subtypes, isListed } = hierarchy;
  const name = impliedTagOf(parent);
  if (name === undefined || isListed || subtypes.length === 0 || children.includes(parent))
    return false;
  const parts = tagParts(parent, discriminator);
  return (
    intersect(parts.map(ownKinds)).has("string") &&
    (valuesOf(parts)?.includes(name) ?? true) &&
    !discriminator.mapping.has(name) &&
    !children.some((child) => tagsOf(child, discriminator).includes(name))
  );
}

function tagParts(schema: Schema, { key }: Discriminator): Schema[] {
  return flattenAllOf(schemasForKey(flattenAllOf([schema]), key));
}

/** A child's tags, from the mapping or its name. If its `enum` allows none of those, the `enum`. */
function tagsOf(child: Schema, discriminator: Discriminator): readonly Json[] {
  const mapped = [...discriminator.mapping].flatMap(([tag, each]) => (each === child ? tag : []));
  const given = mapped.length > 0 ? mapped : [impliedTagOf(child) ?? ""];
  const listed = valuesOf(tagParts(child, discriminator));
  const picked = listed?.filter((value) => given.includes(String(value)));
  return (picked?.length === 0 ? listed : picked) ?? given;
}

/** The children that a schema with a `discriminator` stands for, if it is a parent. */
function hierarchyOf(parent: Schema, extending: readonly Schema[]): Hierarchy | undefined {
  if (!parent.discriminator) return undefined;
  const listed = parent.choices[0]?.branches.map(target);
  const { discriminator } = parent;
  const mapsItself = mappedSchemas(discriminator).includes(parent);
  const children = listed
    ? distinct([...listed, ...(mapsItself ? [parent] : [])])
    : childrenOf(parent, discriminator, extending);
  const subtypes = extending.filter(
    (schema) => extendsDirectly(schema, parent) && leadsTo(children, schema),
  );
  if (listed ? subtypes.length === 0 : children.every((child) => child === parent))
    return undefined;
  const isInherited = children.every((child) => child === parent || descends(child, parent));
  return { parent, discriminator, children, subtypes, isListed: listed !== undefined, isInherited };
}

/** Tools copy a discriminator into each child, where its mapping names siblings and not children. */
function childrenOf(
  parent: Schema,
  discriminator: Discriminator,
  extending: readonly Schema[],
): Schema[] {
  const hasKey = (schema: Schema): boolean => schema.discriminator?.key === discriminator.key;
  const isChildItself = flattenAllOf(parent.all).some((part) => part !== parent && hasKey(part));
  const isChild = (mapped: Schema): boolean =>
    mapped === parent || descends(mapped, parent) || !(isChildItself || hasKey(mapped));
  return distinct([
    ...(isChildItself ? [parent] : []),
    ...mappedSchemas(discriminator).filter(isChild),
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
      flattenAllOf([variant])
        .flatMap(({ discriminator }) =>
          discriminator?.key === key ? [...discriminator.mapping] : [],
        )
        .filter(([tag, schema]) => schema === variant && !mapping.has(tag)),
    );
  holder.discriminator = { ...holder.discriminator, mapping: new Map([...mapping, ...inherited]) };
}

/** Whether it extends its parent, rather than being an alias or a nullable alias of it. */
export function isSubtype({ all, properties, nullable, node: { value } }: Schema): boolean {
  return all.length + properties.size > 1 || (isJsonObject(value) && "allOf" in value && !nullable);
}

function leadsTo(children: readonly Schema[], schema: Schema): boolean {
  return children.some((child) => child === schema || descends(child, schema));
}

function extendsDirectly(child: Schema, parent: Schema): boolean {
  return child.all.some(
    (part) => part === parent || (!part.isNamed && extendsDirectly(part, parent)),
  );
}

function descends(child: Schema, parent: Schema, depth = 0): boolean {
  return (
    depth < MAX_GENERATIONS &&
    child.all.some((part) => part === parent || descends(part, parent, depth + 1))
  );
}
