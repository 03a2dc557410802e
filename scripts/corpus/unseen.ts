import { readFileSync } from "node:fs";
import { isJsonObject, type Json, type JsonObject } from "../../src/model/json.js";
import { accepts, loadModule, mapper } from "../lib/load.js";
import { withFiles } from "../lib/with-files.js";
import { faultOf, Tally } from "./tally.js";
import { entriesOf, generateIn, shortName } from "./trial.js";

const MIN_ITEMS = 20;
const MAX_ITEMS = 100;

/** Infers from the first half of each payload's longest array of objects, and reads the second. */
export async function measureUnseen(corpus: string): Promise<Tally[]> {
  const read = new Tally("Unseen items read");
  const refused = new Tally("... and refused with [[true]] in place of a scalar field");
  for (const file of [
    ...entriesOf(corpus, "payloads", "misc"),
    ...entriesOf(corpus, "payloads", "samples"),
  ]) {
    const items = longestArray(JSON.parse(readFileSync(file, "utf8")) as Json).slice(0, MAX_ITEMS);
    if (items.length < MIN_ITEMS) continue;
    const half = Math.floor(items.length / 2);
    const { code } = await withFiles({ "seen.json": items.slice(0, half) }, (folder) =>
      generateIn(folder, { types: { Root: { samples: "seen.json" } } }),
    );
    const parse = mapper(loadModule(code), "parseRoot");
    for (const item of items.slice(half)) {
      const fault = faultOf(() => void parse(JSON.stringify([item])));
      read.add(shortName(file), fault);
      const scalars = Object.keys(item).filter((key) => typeof item[key] !== "object");
      for (const key of fault === undefined ? scalars : []) {
        refused.add(
          shortName(file),
          accepts(parse, JSON.stringify([{ ...item, [key]: [[true]] }]))
            ? `${key} is not checked`
            : undefined,
        );
      }
    }
  }
  return [read, refused];
}

function longestArray(value: Json): JsonObject[] {
  if (typeof value !== "object" || value === null) return [];
  const own = Array.isArray(value) && value.every(isJsonObject) ? value : [];
  return Object.values(value)
    .map(longestArray)
    .reduce((best, other) => (other.length > best.length ? other : best), own);
}
