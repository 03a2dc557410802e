import { familyOf, inheritTags } from "./families.js";
import { blankSchema, type Schema } from "./schema.js";

/**
 * In OpenAPI a parent with a `discriminator` stands for its children, which name it in `allOf`.
 * This makes the parent a choice among them, and moves its fields to a base that they extend.
 */
export function separateParents(schemas: readonly Schema[], nextId: () => number): void {
  const extending = schemas.filter((schema) => schema.isNamed && schema.all.length > 0);
  extending.forEach(hoistDiscriminator);
  for (const schema of schemas) inheritTags(schema, extending);
  // A child may be a parent too, so every family is found before any is changed.
  const families = schemas
    .flatMap((schema) => familyOf(schema, extending) ?? [])
    .map((family) => ({ ...family, base: baseOf(family.parent, nextId()) }));
  const byParent = new Map(families.map((family) => [family.parent, family]));
  for (const { parent, heirs, base } of families) {
    const theirBases = heirs.flatMap((heir) => byParent.get(heir)?.base ?? []);
    for (const heir of [...heirs, ...theirBases]) redirect(heir, parent, base);
  }
  for (const family of families) {
    const { parent, discriminator, children, isListed } = family;
    // The children of a child by the same key are variants here already.
    const variantOf = (child: Schema): Schema => {
      const own = byParent.get(child);
      const isCovered = !isListed && own?.discriminator.key === discriminator.key;
      return own && (child === parent || (isCovered && !own.isListed)) ? own.base : child;
    };
    if (family.isInherited) empty(parent);
    parent.choices = [{ id: nextId(), kind: "oneOf", branches: children.map(variantOf) }];
    parent.discriminator = {
      key: discriminator.key,
      mapping: new Map([...discriminator.mapping].map(([tag, each]) => [tag, variantOf(each)])),
    };
  }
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
