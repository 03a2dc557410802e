import { distinct } from "../model/collections.js";
import { blankSchema, target, type Schema } from "./schema.js";

/**
 * In OpenAPI a parent with a `discriminator` stands for its children, which name it in `allOf`.
 * This makes the parent a choice among them, and moves its fields to a base that they extend.
 */
export function separateParents(schemas: readonly Schema[], nextId: () => number): void {
  const extend = (child: Schema, parent: Schema): boolean =>
    child.all.some((part) => part === parent || (!part.isNamed && extend(part, parent)));
  const descends = (child: Schema, parent: Schema, depth = 0): boolean =>
    depth < 20 && child.all.some((part) => part === parent || descends(part, parent, depth + 1));
  for (const parent of schemas.filter((schema) => schema.discriminator)) {
    const listed = parent.choices[0]?.branches.map(target);
    const mapped = [...(parent.discriminator?.mapping.values() ?? [])];
    const children =
      listed ??
      distinct([
        ...mapped,
        ...schemas.filter(
          (schema) =>
            schema.isNamed &&
            schema.all.length + schema.properties.size > 1 &&
            descends(schema, parent),
        ),
      ]);
    const heirs = schemas.filter(
      (schema) =>
        schema.isNamed &&
        extend(schema, parent) &&
        (listed
          ? children.some((child) => child === schema || descends(child, schema))
          : children.includes(schema)),
    );
    if (heirs.length === 0 && (listed || mapped.length === 0)) continue;

    const title = `${parent.location.path.at(-1)} base`;
    const base: Schema = {
      ...parent,
      id: nextId(),
      choices: parent.choices.slice(1),
      discriminator: undefined,
      givenName: title,
    };
    const redirect = (schema: Schema): void => {
      schema.all = schema.all.map((part) => (part === parent ? base : part));
      schema.all.filter((part) => !part.isNamed).forEach(redirect);
    };
    heirs.forEach(redirect);
    const branches = children.map((child) => (child === parent ? base : child));
    const mapping = new Map(
      [...(parent.discriminator?.mapping ?? [])].map(([tag, each]) => [
        tag,
        each === parent ? base : each,
      ]),
    );
    const isInherited = branches.every((child) => child === base || descends(child, base));
    const emptied = {
      ...blankSchema(parent.id, parent.location),
      types: undefined,
      additional: undefined,
      unevaluatedProperties: undefined,
      isNamed: parent.isNamed,
    };
    Object.assign(parent, isInherited && emptied, {
      choices: [{ id: nextId(), kind: "oneOf", branches }],
      discriminator: { key: parent.discriminator?.key ?? "", mapping },
    } satisfies Partial<Schema>);
  }
}
