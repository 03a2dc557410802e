import { distance } from "fastest-levenshtein";
import { distinct } from "../model/collections.js";
import { formatRule, formatSelector, formatWord } from "../model/selector.js";
import { wordsOf } from "../model/words.js";
import type { Comparison } from "./comparison.js";
import type { Property } from "./declarations.js";

/** The properties of one type in the old module and in the new. */
export interface Versions {
  readonly old: readonly Property[];
  readonly current: readonly Property[];
}

const MIN_LIKENESS = 0.5;
/** Outweighs likeness and position together. */
const SAME_KEY = 3;

/** For each property that is gone, the new one that seems to be it. */
export function renamedProperties(
  comparison: Comparison,
  versions: Versions,
): Map<Property, Property> {
  const { before, after } = comparison;
  const { old, current } = versions;
  const gone = lacking(old, current);
  const added = lacking(current, old);
  // Counting only those that stayed, so that other arrivals and departures do not shift it.
  const position = (property: Property, all: readonly Property[]): number =>
    all.slice(0, all.indexOf(property)).filter((each) => !moved.has(each)).length;
  const moved = new Set([...gone, ...added]);
  return bestPairs(gone, added, (a, b) => {
    const [key] = before.keys.of(a).reads;
    if (key !== undefined && after.keys.of(b).reads.includes(key)) return SAME_KEY;
    if (!comparison.isSame(a.type, b.type)) return 0;
    const isInPlace = position(a, old) === position(b, current);
    return likeness(a.name, b.name) + (isInPlace ? MIN_LIKENESS : 0);
  });
}

/** While old samples are still there, a renamed key shows as two optional properties. */
export function supersededProperties(
  comparison: Comparison,
  { old, current }: Versions,
  added: readonly Property[],
): Map<Property, Property> {
  const loosened = old.filter(
    (a) => !a.optional && current.some((b) => b.name === a.name && b.optional),
  );
  const arrivals = added.filter((each) => each.optional);
  const isOnlyPair = loosened.length === 1 && arrivals.length === 1;
  return bestPairs(loosened, arrivals, (a, b) => {
    if (!comparison.isSame(a.type, b.type)) return 0;
    return isOnlyPair ? 1 : likeness(a.name, b.name);
  });
}

/** The rule that reads the new property's key into the old property. */
export function renameRule(
  { before, after }: Comparison,
  old: Property,
  current: Property,
): { rule?: string } {
  const [key, ...newAliases] = after.keys.of(current).reads;
  const start = current.lineage.at(-1);
  if (key === undefined || start === undefined) return {};
  const aliases = distinct([...before.keys.of(old).reads, ...newAliases]).filter(
    (alias) => alias !== key,
  );
  const settings = [
    `name: ${formatWord(old.name)}`,
    ...(aliases.length > 0 ? [`aliases: [${aliases.map(formatWord).join(", ")}]`] : []),
  ];
  return { rule: formatRule(formatSelector({ start, steps: [key] }), settings.join(", ")) };
}

export function lacking(properties: readonly Property[], others: readonly Property[]): Property[] {
  const names = new Set(others.map((each) => each.name));
  return properties.filter((each) => !names.has(each.name));
}

function bestPairs(
  olds: readonly Property[],
  currents: readonly Property[],
  scoreOf: (old: Property, current: Property) => number,
): Map<Property, Property> {
  const candidates = olds
    .flatMap((old) => currents.map((current) => ({ old, current, score: scoreOf(old, current) })))
    .filter(({ score }) => score >= MIN_LIKENESS)
    .sort((a, b) => b.score - a.score);
  const pairs = new Map<Property, Property>();
  const taken = new Set<Property>();
  for (const { old, current } of candidates) {
    if (pairs.has(old) || taken.has(current)) continue;
    pairs.set(old, current);
    taken.add(current);
  }
  return pairs;
}

/** From 0 to 1, by letters or by words. An abbreviation counts as its word: `qty`, `quantity`. */
function likeness(a: string, b: string): number {
  const byLetters = 1 - distance(a.toLowerCase(), b.toLowerCase()) / Math.max(a.length, b.length);
  const [first = [], second = []] = [a, b].map((name) => wordsOf(name).map((w) => w.toLowerCase()));
  const shared = first.filter((x) => second.some((y) => abbreviates(x, y) || abbreviates(y, x)));
  return Math.max(byLetters, Math.min(1, shared.length / Math.max(first.length, second.length, 1)));
}

function abbreviates(short: string, word: string): boolean {
  let matched = 0;
  for (const letter of word.split("")) if (letter === short[matched]) matched++;
  return short[0] === word[0] && matched === short.length && (matched > 1 || short === word);
}
