import { cached, present, sole } from "../model/collections.js";
import { definitionOf, type Model, type TypeNames } from "../model/model.js";
import { containsTest } from "../model/traverse.js";
import { pascal } from "../model/words.js";
import { constraintSchema } from "./constraints.js";
import type { ExportContext } from "./context.js";
import { annotated, keywordsOf, type JsonSchema, type Keywords } from "./json-schema.js";
import { documentation } from "./objects.js";
import { isApproximate, shapeSchema } from "./shapes.js";

export interface ExportInput {
  readonly model: Model;
  readonly names: TypeNames;
}

/** The wire format as JSON Schema 2020-12. A lone root is the top schema. */
export function schemaDocument(input: ExportInput): Keywords {
  const top = sole(rootNames(input));
  const referTo = (name: string): JsonSchema => ({
    $ref: name === top ? "#" : `#/$defs/${encodeURIComponent(name)}`,
  });
  const schemas = namedSchemas(input, { typesOnly: false, referTo });
  const others = [...schemas].filter(([name]) => name !== top);
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    ...(top !== undefined && keywordsOf(present(schemas.get(top), top))),
    ...(others.length > 0 && { $defs: Object.fromEntries(others) }),
  };
}

export function rootNames({ model, names }: ExportInput): string[] {
  return model.roots.map((id) => present(names.get(id), `name of ${id}`));
}

/** The schema of each root and of all that they refer to: types in the module's order, then checks. */
export function namedSchemas(
  { model, names }: ExportInput,
  { typesOnly, referTo }: { typesOnly: boolean; referTo: (name: string) => JsonSchema },
): Map<string, JsonSchema> {
  const wanted = new Map<string, () => JsonSchema>();
  const want = (name: string, write: () => JsonSchema): JsonSchema => {
    cached(wanted, name, () => write);
    return referTo(name);
  };
  const taken = new Set(names.values());
  const checkNames = new Map<string, string>();
  const context: ExportContext = {
    model,
    typesOnly,
    isApproximate: containsTest(model, isApproximate),
    schemaOf: (shape) => shapeSchema(context, shape),
    definition(id) {
      const definition = definitionOf(model, id);
      const title = present(names.get(id), `name of ${id}`);
      return want(title, () =>
        annotated(context.schemaOf(definition.shape), { title, ...documentation(definition) }),
      );
    },
    constraint(id) {
      const { title, constraint } = present(model.constraints.get(id), id);
      const name = cached(checkNames, id, () => claimName(taken, `${pascal(title)}Check`));
      return want(name, () => constraintSchema(context, constraint));
    },
  };

  for (const id of model.roots) context.definition(id);
  const written = new Map<string, JsonSchema>();
  // Writing one schema may add to `wanted`, and the loop reaches those too.
  for (const [name, write] of wanted) written.set(name, write());
  const order = [...taken].filter((name) => written.has(name));
  return new Map(order.map((name) => [name, present(written.get(name), name)]));
}

function claimName(taken: Set<string>, preferred: string): string {
  let name = preferred;
  for (let count = 2; taken.has(name); count++) name = `${preferred}${count}`;
  taken.add(name);
  return name;
}
