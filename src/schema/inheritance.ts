import { distinct } from "../model/collections.js";
import { isJsonObject } from "../model/json.js";
import { blankSchema, target, type Discriminator, type Schema } from "./schema.js";

/** Cycles are cut only later, so the search for an ancestor needs an end. */
const MOST_GENERATIONS = 20;

/**
 * In OpenAPI a parent with a `discriminator` stands for its children, which name it in `allOf`.
 * This makes the parent a choice among them, and moves its fields to a base that they extend.
 */
export function separateParents(schemas: readonly Schema[], nextId: () => number): void {
  const candidates = schemas.filter((schema) => schema.isNamed && schema.all.length > 0);
  for (const parent of schemas) {
    const { discriminator } = parent;
    if (!discriminator) continue;
    const listed = parent.choices[0]?.branches.map(target);
    const children =
      listed ??
      distinct([
        ...discriminator.mapping.values(),
        ...candidates.filter((schema) => isSubtype(schema) && descends(schema, parent)),
      ]);
    const leadsToChild = (schema: Schema): boolean =>
      children.some((child) => child === schema || (listed && descends(child, schema)));
    const heirs = candidates.filter((schema) => extend(schema, parent) && leadsToChild(schema));
    const isOnlyMapped = !listed && discriminator.mapping.size > 0;
    if (heirs.length === 0 && !isOnlyMapped) continue;

    const base = baseOf(parent, nextId());
    for (const heir of heirs) redirect(heir, parent, base);
    becomeChoice(parent, discriminator, base, children, nextId());
  }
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

function becomeChoice(
  parent: Schema,
  { key, mapping }: Discriminator,
  base: Schema,
  children: readonly Schema[],
  choiceId: number,
): void {
  const orBase = (schema: Schema): Schema => (schema === parent ? base : schema);
  const branches = children.map(orBase);
  // Where every variant has the parent's fields from the base, the parent need not repeat them.
  if (branches.every((child) => child === base || descends(child, base))) {
    Object.assign(parent, blankSchema(parent.id, parent.location), {
      types: undefined,
      additional: undefined,
      unevaluatedProperties: undefined,
      isNamed: parent.isNamed,
    } satisfies Partial<Schema>);
  }
  parent.choices = [{ id: choiceId, kind: "oneOf", branches }];
  parent.discriminator = {
    key,
    mapping: new Map([...mapping].map(([tag, each]) => [tag, orBase(each)])),
  };
}
