import { Ajv } from "ajv";
import fastJson from "fast-json-stringify";
import { InputData, jsonInputForTargetLanguage, JSONSchemaInput, quicktype } from "quicktype-core";
import * as sury from "sury";
import { z } from "zod";
import { loadModule, mapper, type Mappers } from "../scripts/lib/load.js";
import { withFiles } from "../scripts/lib/with-files.js";
import { exportWireFormat } from "../src/export/export.js";
import { generateModule, type Generated } from "../src/generate/generate.js";
import { createHost } from "../src/project/host.js";
import { configFromObject, type Sidecar } from "../src/rules/config.js";

export const OURS = "mapper-codegen";

const DRAFT_7 = "http://json-schema.org/draft-07/schema#";

/** No renames, dates or big integers, which the peers do not do. */
export const WITHOUT_CONVERSIONS: Sidecar = {
  naming: "keep",
  formats: { "date-time": false, int64: false },
};

export function generateFrom(
  kind: "samples" | "schema",
  text: string,
  settings: Sidecar = {},
): Promise<Generated> {
  const config = configFromObject({ types: { Root: { [kind]: "input.json" } }, ...settings });
  return withFiles({ "input.json": text }, (folder) => generateModule(config, createHost(folder)));
}

/** One schema for all tools, in the draft and keywords that all of them read. */
export async function schemaFor(payload: string): Promise<string> {
  const exported = await exportWireFormat(
    await generateFrom("samples", payload, WITHOUT_CONVERSIONS),
    "schema",
  );
  const plain = JSON.parse(
    exported.replaceAll("$defs", "definitions").replaceAll('"integer"', '"number"'),
    (key, value: unknown) => (key === "format" && typeof value === "string" ? undefined : value),
  ) as object;
  return JSON.stringify({ ...plain, $schema: DRAFT_7 });
}

/** What `quicktype -l schema` infers, in which every object is closed. */
export async function closedSchemaFor(payload: string): Promise<string> {
  const input = jsonInputForTargetLanguage("schema");
  await input.addSource({ name: "Root", samples: [payload] });
  const inputData = new InputData();
  inputData.addInput(input);
  const { lines } = await quicktype({ inputData, lang: "schema" });
  return JSON.stringify({ ...(JSON.parse(lines.join("\n")) as object), $schema: DRAFT_7 });
}

export function ajvParser(schema: string): (text: string) => unknown {
  const ajv = new Ajv({ strict: false, validateFormats: false });
  const validate = ajv.compile(JSON.parse(schema) as object);
  return (text) => {
    const json: unknown = JSON.parse(text);
    if (!validate(json)) throw new Error("Ajv refuses the payload");
    return json;
  };
}

export async function quicktypeCode(
  schema: string,
  lang: "typescript" | "typescript-zod" = "typescript",
): Promise<string> {
  const input = new JSONSchemaInput(undefined);
  await input.addSource({ name: "Root", schema });
  const inputData = new InputData();
  inputData.addInput(input);
  return (await quicktype({ inputData, lang })).lines.join("\n");
}

export interface Contenders {
  readonly ours: Mappers;
  readonly parsers: Map<string, (text: string) => unknown>;
  readonly serializers: Map<string, (value: unknown) => unknown>;
}

export async function contendersFor(schema: string): Promise<Contenders> {
  const ours = loadModule((await generateFrom("schema", schema, WITHOUT_CONVERSIONS)).code);
  const parsed = (): never => JSON.parse(schema) as never;
  const zod = z.fromJSONSchema(parsed());
  const zodCompiled = z.core.compile(z.fromJSONSchema(parsed()));
  const surySchema = sury.parseOrThrow(
    sury.fromJSONSchemaOrThrow<unknown>(parsed() as unknown),
  ) as (json: unknown) => unknown;
  const { Convert } = loadModule(await quicktypeCode(schema)) as unknown as { Convert: Mappers };
  return {
    ours,
    parsers: new Map([
      [OURS, mapper(ours, "parseRoot")],
      ["Ajv (checks only)", ajvParser(schema)],
      ["sury", (text: string) => surySchema(JSON.parse(text))],
      ["zod, compiled", (text: string) => zodCompiled.parse(JSON.parse(text))],
      ["zod", (text: string) => zod.parse(JSON.parse(text))],
      ["quicktype", mapper(Convert, "toRoot")],
    ]),
    serializers: new Map([
      [OURS, mapper(ours, "serializeRoot")],
      ["fast-json-stringify", fastJson(parsed())],
      ["quicktype", mapper(Convert, "rootToJson")],
    ]),
  };
}
