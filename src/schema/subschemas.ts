import { inPlaceParts, withVariants, type Schema } from "./schema.js";

/** Every schema directly inside one, or that it refers to. */
export function subschemasIn(schema: Schema): Schema[] {
  return [
    ...inPlaceParts(schema),
    ...schema.properties.values(),
    ...schema.patterns.values(),
    ...schema.prefixItems,
    schema.additional,
    schema.propertyNames,
    schema.unevaluatedProperties,
    schema.items,
    schema.contains?.schema,
    schema.unevaluatedItems,
  ].filter((part) => part !== undefined);
}

/** A schema's links to others, each replaced. */
export function mapSubschemas(
  schema: Schema,
  map: (part: Schema) => Schema,
  nextId: () => number,
): Partial<Schema> {
  const { condition, contains, discriminator } = schema;
  const optional = (part: Schema | undefined): Schema | undefined => part && map(part);
  const values = (parts: ReadonlyMap<string, Schema>): Map<string, Schema> =>
    new Map([...parts].map(([key, part]) => [key, map(part)]));
  return {
    all: schema.all.map(map),
    choices: schema.choices.map(({ kind, branches }) => ({
      id: nextId(),
      kind,
      branches: branches.map(map),
    })),
    not: optional(schema.not),
    condition: condition && {
      if: map(condition.if),
      then: optional(condition.then),
      else: optional(condition.else),
    },
    dependents: schema.dependents.map(([key, then]) => [key, "id" in then ? map(then) : then]),
    properties: values(schema.properties),
    patterns: values(schema.patterns),
    additional: optional(schema.additional),
    propertyNames: optional(schema.propertyNames),
    unevaluatedProperties: optional(schema.unevaluatedProperties),
    prefixItems: schema.prefixItems.map(map),
    items: optional(schema.items),
    contains: contains && { ...contains, schema: map(contains.schema) },
    unevaluatedItems: optional(schema.unevaluatedItems),
    discriminator: discriminator && withVariants(discriminator, map),
    ownVariant: optional(schema.ownVariant),
    ownVariantOf: optional(schema.ownVariantOf),
  };
}
