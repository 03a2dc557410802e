import { notice, refuse, type Diagnostic } from "../model/diagnostic.js";
import { jsonText } from "../model/json.js";
import { didYouMean } from "../model/text.js";
import { namedSchemas, rootNames, type ExportInput } from "./document.js";
import { inDraft7, isImpossible } from "./draft7.js";
import { keywordsOf, type Keywords } from "./json-schema.js";

type Adapter = (schema: Keywords) => Keywords;

const OWN_TARGETS = ["schema", "wire-types"];
const ADDRESS = "wire.json";

/** Types in one of quicktype's languages. */
export async function inLanguage(
  input: ExportInput,
  target: string,
  notices: Diagnostic[],
): Promise<string> {
  const quicktype = await import("quicktype-core");
  const languages = quicktype.defaultTargetLanguages.filter(
    ({ name }) => !OWN_TARGETS.includes(name),
  );
  const lang = languages.find(({ names }) =>
    names.some((name) => name === (target === "c#" ? "csharp" : target)),
  );
  if (!lang) {
    const spellings = [...OWN_TARGETS, ...languages.flatMap(({ names }) => names)];
    const targets = [...OWN_TARGETS, ...languages.map(({ names }) => plainestOf(names)).sort()];
    return refuse(
      `There is no target ${JSON.stringify(target)}.${didYouMean(target, spellings)} The targets are ${targets.join(", ")}.`,
    );
  }

  const render = async (adapt: Adapter): Promise<string> => {
    const document = JSON.parse(jsonText(documentOf(input, adapt))) as object;
    // The only store that quicktype is given, so it can reach neither files nor the network.
    class Store extends quicktype.JSONSchemaStore {
      fetch(): Promise<object> {
        return Promise.resolve(document);
      }
    }
    const schemaInput = new quicktype.JSONSchemaInput(new Store());
    const roots = rootNames(input);
    for (const name of roots) await schemaInput.addSource({ name, uris: [pointerTo(name)] });
    const inputData = new quicktype.InputData();
    inputData.addInput(schemaInput);
    const { lines } = await quicktype.quicktype({ inputData, lang, outputFilename: roots[0] });
    return `${lines.join("\n").trimEnd()}\n`;
  };
  try {
    return await render(forQuicktype).catch(() => {
      const message = `quicktype fails on a union of objects here, so such unions have no type in ${lang.displayName}. The target "schema" has them whole.`;
      notices.push(notice(message));
      return render(withoutObjectUnions);
    });
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    return refuse(
      `quicktype cannot write these types as ${lang.displayName}: ${cause.replace(/\.$/, "")}. Export "schema" and give it to another generator.`,
    );
  }
}

/** quicktype lists an abbreviation first for some languages. */
function plainestOf(names: readonly string[]): string {
  return names.find((name) => ["csharp", "cpp", "objective-c"].includes(name)) ?? names[0] ?? "";
}

/** quicktype does not decode pointers, and takes a type's name from its title. */
function asciiKey(name: string): string {
  return name.replace(/\W/g, (letter) => `-${letter.charCodeAt(0)}-`);
}

function pointerTo(name: string): string {
  return `${ADDRESS}#/definitions/${asciiKey(name)}`;
}

function documentOf(input: ExportInput, adapt: Adapter): Keywords {
  const referTo = (name: string): Keywords => ({ $ref: pointerTo(name) });
  const schemas = [...namedSchemas(input, { typesOnly: true, referTo })];
  const entries = schemas.map(([name, schema]) => [asciiKey(name), inDraft7(schema, adapt)]);
  return { definitions: Object.fromEntries(entries) };
}

/** quicktype has no type without values. */
function forQuicktype(schema: Keywords): Keywords {
  if (isImpossible(schema)) return {};
  return schema.items === false ? { ...schema, items: {} } : schema;
}

/** quicktype merges the objects of a union, and fails on some that mix records with maps. */
function withoutObjectUnions(schema: Keywords): Keywords {
  const mayBeObject = (member: Keywords): boolean => "$ref" in member || member.type === "object";
  const objects = schema.anyOf?.map(keywordsOf).filter(mayBeObject) ?? [];
  return objects.length > 1 ? { ...schema, anyOf: undefined } : forQuicktype(schema);
}
