import { isDeepStrictEqual } from "node:util";
import { loadModule, mapper } from "../scripts/lib/load.js";
import { isSameJson } from "../scripts/lib/same-json.js";
import { append } from "../src/model/collections.js";
import { contendersFor, generateFrom, OURS, schemaFor, WITHOUT_CONVERSIONS } from "./contenders.js";
import { event, payloadsOf } from "./payloads.js";
import { demand, printRatios, record, type Results } from "./results.js";
import { printTable, ratiosTo } from "./timing.js";

async function compare(
  name: string,
  text: string,
  reading: Results,
  writing: Results,
  wanted: (name: string) => boolean,
): Promise<void> {
  const json: unknown = JSON.parse(text);
  const { ours, parsers, serializers } = await contendersFor(await schemaFor(text));
  const readers = [...parsers].filter(([tool]) => wanted(tool));
  for (const [tool, parse] of readers)
    demand(isDeepStrictEqual(JSON.parse(JSON.stringify(parse(text))), json), `${tool} on ${name}`);
  const decode = mapper(ours, "decodeRoot");
  record(reading, () => JSON.parse(text), [
    ...readers.map(([tool, parse]) => [tool, () => parse(text)] as const),
    [`${OURS}, decode alone`, () => decode(json)],
  ]);

  const writers = [...serializers]
    .filter(([tool]) => wanted(tool))
    .map(([tool, serialize]) => {
      const value = (parsers.get(tool) ?? JSON.parse)(text) as unknown;
      demand(isDeepStrictEqual(JSON.parse(String(serialize(value))), json), `${tool} on ${name}`);
      // A result that is a rope of pieces has yet to be joined, which whoever sends it pays for.
      return [tool, () => Buffer.byteLength(String(serialize(value)))] as const;
    });
  record(writing, () => Buffer.byteLength(JSON.stringify(json)), writers);
}

/** Inferred with the defaults, as a user would. `keepDigits` leaves big integers as they are. */
async function withConversions(
  text: string,
  reading: Results,
  writing: Results,
  keepDigits: boolean,
): Promise<void> {
  const plain = keepDigits ? text : withoutBigIntegers(text);
  const module = loadModule(
    (await generateFrom("samples", plain, keepDigits ? WITHOUT_CONVERSIONS : {})).code,
  );
  const [parse, serialize] = [mapper(module, "parseRoot"), mapper(module, "serializeRoot")];
  const [json, value] = [JSON.parse(plain) as unknown, parse(plain)];
  const label = `${OURS}, ${keepDigits ? "big integers" : "renames and dates"}`;
  demand(isSameJson(String(serialize(value)), plain), label);
  record(reading, () => JSON.parse(plain), [[label, () => parse(plain)]]);
  record(writing, () => Buffer.byteLength(JSON.stringify(json)), [
    [label, () => Buffer.byteLength(String(serialize(value)))],
  ]);
}

/** A tolerant parser's time over the strict one's, on a payload that fits. */
async function toleranceCost(text: string): Promise<[fresh: number, afterDrift: number]> {
  const parserWith = async (tolerant: boolean): Promise<(text: unknown) => unknown> =>
    mapper(loadModule((await generateFrom("samples", text, { tolerant })).code), "parseRoot");
  const [strict, tolerant] = [await parserWith(false), await parserWith(true)];
  demand(isDeepStrictEqual(tolerant(text), strict(text)), "The tolerant parser");
  const ratio = (): number =>
    ratiosTo(() => strict(text), new Map([["", () => tolerant(text)]])).get("") ?? NaN;
  const fresh = ratio();
  // Drift must not leave the parser slower.
  const drifted = tolerant(text.replace(/"\w+":/, '"renamed":'));
  demand(!isDeepStrictEqual(drifted, strict(text)), "A renamed key");
  return [fresh, ratio()];
}

export async function benchTolerance(corpus: string | undefined): Promise<void> {
  const payloads = payloadsOf(corpus);
  const results: Results = new Map();
  for (const text of payloads.values()) {
    const [fresh, afterDrift] = await toleranceCost(withoutBigIntegers(text));
    append(results, "tolerant", fresh);
    append(results, "... after a value was left out", afterDrift);
  }
  printRatios("parse: time over the strict parser's", [...payloads.keys()], results);
}

function withoutBigIntegers(text: string): string {
  return text.replace(/(?<=[:,[])(\d{15})\d+(?=[,\]}])/g, "$1");
}

export async function benchMappers(corpus: string | undefined, withPeers = true): Promise<void> {
  const wanted = (tool: string): boolean => withPeers || tool === OURS;
  const payloads = payloadsOf(corpus);
  const [reading, writing]: [Results, Results] = [new Map(), new Map()];
  for (const [name, text] of payloads) await compare(name, text, reading, writing, wanted);
  for (const text of payloads.values()) await withConversions(text, reading, writing, false);
  printRatios("parse: time over JSON.parse", [...payloads.keys()], reading);
  printRatios("serialize: time over JSON.stringify", [...payloads.keys()], writing);

  const small = JSON.stringify({ events: [0, 1, 4].map(event) });
  const big =
    payloads.get("twitter") ??
    JSON.stringify(Array.from({ length: 1000 }, (_, n) => event(n))).replace(
      /"id":"(\d+)"/g,
      '"id":922337203$1',
    );
  for (const [title, measure] of [
    [
      `A payload of ${small.length} bytes`,
      (a: Results, b: Results) => compare("small", small, a, b, wanted),
    ],
    [
      "Every digit of big integers kept",
      (a: Results, b: Results) => withConversions(big, a, b, true),
    ],
  ] as const) {
    const [a, b]: [Results, Results] = [new Map(), new Map()];
    await measure(a, b);
    const tools = [...new Set([...a.keys(), ...b.keys()])];
    printTable(
      `${title}: time over the native call's`,
      ["", "parse", "serialize"],
      tools.map((tool) => [tool, a.get(tool)?.[0] ?? "", b.get(tool)?.[0] ?? ""]),
    );
  }
}
