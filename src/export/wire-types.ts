import { namedSchemas, type NamedModel } from "./document.js";
import { inDraft7, isImpossible } from "./draft7.js";
import { schemaText, type Keywords } from "./json-schema.js";

const HEADER =
  "// The wire format, exported by mapper-codegen. Export it again instead of editing it.";

/** The library respells titles, so each type is declared under this one and then given its own. */
const PLACEHOLDER = "Declared";
const DECLARATION = new RegExp(`^(export (?:type|interface) )${PLACEHOLDER}\\b`, "m");

/** TypeScript types of the JSON itself, with wire keys and nothing converted. */
export async function wireTypes(analysis: NamedModel): Promise<string> {
  const [{ compile }, { format }] = await Promise.all([
    import("json-schema-to-typescript"),
    import("prettier"),
  ]);
  // Given a `$ref` beside a description, the library would declare a numbered copy of the type.
  const schemas = namedSchemas(analysis, { typesOnly: true, referTo: (tsType) => ({ tsType }) });
  const declarations = [HEADER];
  for (const [name, schema] of schemas) {
    const text = schemaText({ ...inDraft7(schema, forTypeScript), title: PLACEHOLDER });
    const code = await compile(JSON.parse(text) as object, PLACEHOLDER, {
      bannerComment: "",
      format: false,
      $refOptions: { resolve: { external: false, file: false, http: false } },
    });
    declarations.push(code.replace(DECLARATION, (_, start: string) => start + name));
  }
  return format(declarations.join("\n\n"), { parser: "typescript", printWidth: 100 });
}

function forTypeScript(schema: Keywords): Keywords {
  if (isImpossible(schema)) return { description: schema.description, tsType: "never" };
  const saysNothing = !["type", "tsType", "anyOf", "enum", "const"].some((key) => key in schema);
  if (saysNothing) return { ...schema, tsType: "unknown" };
  const { properties = {}, additionalProperties } = schema;
  // An index signature must admit the values of the fields too.
  return additionalProperties && Object.keys(properties).length > 0
    ? { ...schema, additionalProperties: true }
    : schema;
}
