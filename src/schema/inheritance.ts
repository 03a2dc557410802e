import { distinctBy } from "../model/collections.js";
import { findFamilies, inheritTags, takesOwnName, type Family } from "./families.js";
import { blankSchema, describesObject, target, type Schema } from "./schema.js";

interface SeparatedFamily extends Family {
  readonly base: Schema;
  /** The variant for the parent's own name, where the base is none and so keeps every tag. */
  readonly plain: Schema | undefined;
}

type Families = ReadonlyMap<Schema, SeparatedFamily>;

/**
 * In OpenAPI a parent with a `discriminator` stands for its children, which name it in `allOf`.
 * This makes the parent a choice among them, and moves its fields to a base that they extend.
 * It returns the bases whose keywords no parent has kept.
 */
export function separateParents(schemas: readonly Schema[], nextId: () => number): Schema[] {
  const extending = schemas.filter((schema) => schema.isNamed && schema.all.length > 0);
  extending.forEach(hoistDiscriminator);
  for (const schema of schemas) inheritTags(schema, extending);
  // A child may be a parent too, so every family is found before any is changed.
  const families = findFamilies(schemas, extending).map((family): SeparatedFamily => {
    const base = baseOf(family.parent, nextId());
    return { ...family, base, plain: takesOwnName(family) ? plainOf(base, nextId()) : undefined };
  });
  if (families.length === 0) return [];
  const byParent = new Map(families.map((family) => [family.parent, family]));
  const inline = schemas.filter(isInlineSubtype);
  for (const { parent, heirs, base, isMiddle } of families) {
    const theirBases = heirs.flatMap((heir) => byParent.get(heir)?.base ?? []);
    for (const heir of [...heirs, ...theirBases, ...(isMiddle ? inline : [])])
      redirect(heir, parent, base);
  }
  for (const family of families) makeChoice(family, byParent, nextId());
  for (const schema of schemas) if (schema.choices.length > 0) expandParents(schema, byParent);
  return families.filter((family) => family.isInherited).map((family) => family.base);
}

function makeChoice(family: SeparatedFamily, families: Families, id: number): void {
  const { parent, discriminator, children, isListed, base, plain } = family;
  // The children of a child by the same key are variants here already.
  const variantOf = (child: Schema): Schema => {
    const own = families.get(child);
    const isCovered = own?.isMiddle || (!isListed && own?.discriminator.key === discriminator.key);
    return own && (child === parent || (isCovered && !own.isListed)) ? own.base : child;
  };
  if (family.isInherited) empty(parent);
  if (family.isMiddle) {
    parent.ownVariant = base;
    base.middle = parent;
  }
  const branches = [...children.map(variantOf), ...(plain ? [plain] : [])];
  parent.choices = [{ id, kind: "oneOf", branches }];
  parent.discriminator = {
    key: discriminator.key,
    mapping: new Map([...discriminator.mapping].map(([tag, each]) => [tag, variantOf(each)])),
  };
}

/**
 * Puts the variants of a parent in its place, in a choice that maps a tag to it or also lists one
 * of its children. Otherwise the tag would not reach its variant, or the child would fit twice.
 */
function expandParents(holder: Schema, families: Families): void {
  const mapping = new Map(holder.discriminator?.mapping);
  holder.choices = holder.choices.map((choice) => {
    const listed = choice.branches.map(target);
    const branches = choice.branches.flatMap((branch) => {
      const family = families.get(target(branch));
      if (!family || family.isListed || !family.isInherited) return [branch];
      const { parent, children, discriminator, base, plain } = family;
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
    ...blankSchema(id, base.location),
    isNamed: true,
    hasOwnType: true,
    all: [base],
    givenName: `plain ${base.location.path.at(-1) ?? ""}`,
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
    givenName: `${parent.location.path.at(-1)} base`,
  };
}

function redirect(schema: Schema, parent: Schema, base: Schema): void {
  schema.all = schema.all.map((part) => (part === parent ? base : part));
  for (const part of schema.all) if (!part.isNamed) redirect(part, parent, base);
}

function empty(parent: Schema): void {
  Object.assign(parent, blankSchema(parent.id, parent.location), {
    types: undefined,
    additional: undefined,
    unevaluatedProperties: undefined,
    isNamed: parent.isNamed,
  } satisfies Partial<Schema>);
}
