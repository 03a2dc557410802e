import { isDeepStrictEqual } from "node:util";
import { loadModule, mapper } from "../scripts/lib/load.js";
import {
  ajvParser,
  closedSchemaFor,
  generateFrom,
  OURS,
  WITHOUT_CONVERSIONS,
} from "./contenders.js";
import { payloadsOf } from "./payloads.js";
import { demand, printRatios, record, type Results } from "./results.js";

/** Parsers from schemas that refuse unknown keys, as inferred by `quicktype -l schema`. */
export async function benchClosed(corpus: string | undefined): Promise<void> {
  const payloads = payloadsOf(corpus);
  const results: Results = new Map();
  for (const [name, text] of payloads) {
    const json: unknown = JSON.parse(text);
    const schema = await closedSchemaFor(text);
    const ours = loadModule((await generateFrom("schema", schema, WITHOUT_CONVERSIONS)).code);
    const [parse, decode] = [mapper(ours, "parseRoot"), mapper(ours, "decodeRoot")];
    const parseWithAjv = ajvParser(schema);
    demand(isDeepStrictEqual(parse(text), json), `${OURS} on ${name}`);
    record(results, () => JSON.parse(text), [
      [OURS, () => parse(text)],
      ["Ajv (checks only)", () => parseWithAjv(text)],
      [`${OURS}, decode alone`, () => decode(json)],
    ]);
  }
  printRatios("parse, from closed schemas: time over JSON.parse", [...payloads.keys()], results);
}
