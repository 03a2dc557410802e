import { distinctBy } from "../model/collections.js";
import { findHierarchies, inheritTags, takesOwnName, type Hierarchy } from "./hierarchies.js";
import { blankSchema, describesObject, target, withVariants, type Schema } from "./schema.js";
import { componentNameOf } from "./titles.js";

interface SeparatedHierarchy extends Hierarchy {
  readonly base: Schema;
  /** The variant tagged with the parent's name. The base cannot be it, as it must allow every tag. */
  readonly plain: Schema | undefined;
}

type Hierarchies = ReadonlyMap<Schema, SeparatedHierarchy>;

/**
 * In OpenAPI a parent with a `discriminator` stands for its children, which name it in `allOf`.
 * This makes the parent a choice among them, and moves its fields to a base that they extend.
 * Returns the bases whose parents were emptied, so that their keywords still get notices.
 */
export function separateParents(schemas: readonly Schema[], nextId: () => number): Schema[] {
  const extending = schemas.filter((schema) => schema.isNamed && schema.all.length > 0);
  extending.forEach(hoistDiscriminator);
  for (const schema of schemas) inheritTags(schema, extending);
  // A child may be a parent too, so every hierarchy is found before any is changed.
  const hierarchies = findHierarchies(schemas, extending).map((hierarchy): SeparatedHierarchy => {
    const base = baseOf(hierarchy.parent, nextId());
    return {
      ...hierarchy,
      base,
      plain: takesOwnName(hierarchy) ? plainOf(base, nextId()) : undefined,
    };
  });
  if (hierarchies.length === 0) return [];
  const byParent = new Map(hierarchies.map((hierarchy) => [hierarchy.parent, hierarchy]));
  const inline = schemas.filter(isInlineSubtype);
  for (const { parent, subtypes, base, isIntermediate } of hierarchies) {
    const theirBases = subtypes.flatMap((subtype) => byParent.get(subtype)?.base ?? []);
    for (const subtype of [...subtypes, ...theirBases, ...(isIntermediate ? inline : [])])
      redirect(subtype, parent, base);
  }
  for (const hierarchy of hierarchies) makeChoice(hierarchy, byParent, nextId());
  for (const schema of schemas) if (schema.choices.length > 0) expandParents(schema, byParent);
  return hierarchies
    .filter((hierarchy) => hierarchy.isInherited)
    .map((hierarchy) => hierarchy.base);
}

function makeChoice(hierarchy: SeparatedHierarchy, hierarchies: Hierarchies, id: number): void {
  const { parent, discriminator, children, isListed, base, plain } = hierarchy;
  // The children of a child by the same key are variants here already.
  const variantOf = (child: Schema): Schema => {
    const own = hierarchies.get(child);
    const isCovered =
      own?.isIntermediate || (!isListed && own?.discriminator.key === discriminator.key);
    return own && (child === parent || (isCovered && !own.isListed)) ? own.base : child;
  };
  if (hierarchy.isInherited) clearKeywords(parent);
  if (hierarchy.isIntermediate) {
    parent.ownVariant = base;
    base.ownVariantOf = parent;
  }
  const branches = [...children.map(variantOf), ...(plain ? [plain] : [])];
  parent.choices = [{ id, kind: "oneOf", branches }];
  parent.discriminator = withVariants(discriminator, variantOf);
}

/**
 * Puts the variants of a parent in its place, in a choice that maps a tag to it or also lists one
 * of its children. Otherwise the tag would not reach its variant, or the child would fit twice.
 */
function expandParents(holder: Schema, hierarchies: Hierarchies): void {
  const mapping = new Map(holder.discriminator?.mapping);
  holder.choices = holder.choices.map((choice) => {
    const listed = choice.branches.map(target);
    const branches = choice.branches.flatMap((branch) => {
      const hierarchy = hierarchies.get(target(branch));
      if (!hierarchy || hierarchy.isListed || !hierarchy.isInherited) return [branch];
      const { parent, children, discriminator, base, plain } = hierarchy;
      const own = children.includes(parent) ? base : plain;
      const isSameKey = holder.discriminator?.key === discriminator.key;
      const tags = isSameKey ? [...mapping].filter(([, each]) => each === parent) : [];
      const listsChild = children.some((child) => child !== parent && listed.includes(child));
      if (!own || (tags.length === 0 && !listsChild)) return [branch];
      for (const [tag] of tags) mapping.set(tag, own);
      const mapped = new Set(mapping.values());
      for (const [tag, variant] of (isSameKey && parent.discriminator?.mapping) || [])
        if (!mapping.has(tag) && !mapped.has(variant)) mapping.set(tag, variant);
      return parent.choices[0]?.branches ?? [];
    });
    const isSame = branches.every((branch, at) => branch === choice.branches[at]);
    return isSame ? choice : { ...choice, branches: distinctBy(branches, target) };
  });
  if (holder.discriminator) holder.discriminator = { ...holder.discriminator, mapping };
}

/** It adds fields to what it extends, but has no name that could be its tag. */
function isInlineSubtype(schema: Schema): boolean {
  return (
    !schema.isNamed &&
    schema.all.length > 0 &&
    [schema, ...schema.all].some((part) => !part.isNamed && describesObject(part))
  );
}

function plainOf(base: Schema, id: number): Schema {
  return {
    ...blankSchema(id, base.node),
    isNamed: true,
    hasOwnType: true,
    all: [base],
    componentName: base.componentName,
    fileName: base.fileName,
    givenName: `plain ${stemOf(base)}`,
  };
}

/** A `discriminator` in an inline part of `allOf` speaks for the whole component. */
function hoistDiscriminator(schema: Schema): void {
  if (schema.discriminator || schema.choices.length > 0) return;
  const part = schema.all.find((each) => !each.isNamed && each.discriminator);
  if (!part || part.choices.length > 0) return;
  schema.discriminator = part.discriminator;
  part.discriminator = undefined;
}

function baseOf(parent: Schema, id: number): Schema {
  return {
    ...parent,
    id,
    choices: parent.choices.slice(1),
    discriminator: undefined,
    givenName: `${stemOf(parent)} base`,
  };
}

function stemOf(parent: Schema): string {
  return String(parent.node.name ?? parent.node.path.at(-1) ?? componentNameOf(parent));
}

function redirect(schema: Schema, parent: Schema, base: Schema): void {
  schema.all = schema.all.map((part) => (part === parent ? base : part));
  for (const part of schema.all) if (!part.isNamed) redirect(part, parent, base);
}

function clearKeywords(parent: Schema): void {
  Object.assign(parent, blankSchema(parent.id, parent.node), {
    types: undefined,
    additional: undefined,
    unevaluatedProperties: undefined,
    isNamed: parent.isNamed,
  } satisfies Partial<Schema>);
}
