import { jsonText } from "../model/json.js";
import { namedSchemas, type ExportInput } from "./document.js";
import { inDraft7, isImpossible } from "./draft7.js";
import type { Keywords } from "./json-schema.js";

/** The library respells titles, so each type is declared under this one and then given its own. */
const PLACEHOLDER = "Declared";
const DECLARATION = new RegExp(`^(export (?:type|interface) )${PLACEHOLDER}\\b`, "m");

/** The library calls this method on `properties`, so a key of that name is renamed meanwhile. */
const METHOD = "hasOwnProperty";
const ESCAPED_METHOD = "hasOwnProperty$disguised";

/** TypeScript types of the JSON itself, with wire keys and nothing converted. */
export async function wireTypes(input: ExportInput): Promise<string> {
  const [{ compile }, { format }] = await Promise.all([
    import("json-schema-to-typescript"),
    import("prettier"),
  ]);
  // Given a `$ref` beside a description, the library would declare a numbered copy of the type.
  const schemas = namedSchemas(input, { typesOnly: true, referTo: (tsType) => ({ tsType }) });
  const declarations: string[] = [];
  for (const [name, schema] of schemas) {
    const text = jsonText({ ...inDraft7(schema, forTypeScript), title: PLACEHOLDER });
    const code = await compile(JSON.parse(text) as object, PLACEHOLDER, {
      bannerComment: "",
      format: false,
      $refOptions: { resolve: { external: false, file: false, http: false } },
    });
    declarations.push(
      code
        .replace(DECLARATION, (_, start: string) => start + name)
        .replaceAll(ESCAPED_METHOD, METHOD),
    );
  }
  return format(declarations.join("\n\n"), { parser: "typescript", printWidth: 100 });
}

function forTypeScript(schema: Keywords): Keywords {
  if (isImpossible(schema)) return { description: schema.description, tsType: "never" };
  const saysNothing = !["type", "tsType", "anyOf", "enum", "const"].some((key) => key in schema);
  if (saysNothing) return { ...schema, tsType: "unknown" };
  const { properties, required, additionalProperties } = schema;
  if (!properties) return schema;
  const escaped = (key: string): string => (key === METHOD ? ESCAPED_METHOD : key);
  const fields = Object.entries(properties).map(([key, value]) => [escaped(key), value] as const);
  return {
    ...schema,
    properties: Object.fromEntries(fields),
    required: required?.map(escaped),
    // An index signature must admit the values of the fields too.
    additionalProperties: additionalProperties && (fields.length > 0 || additionalProperties),
  };
}
