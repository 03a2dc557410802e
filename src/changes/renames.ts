import { distance } from "fastest-levenshtein";
import { sole } from "../model/collections.js";
import { wordsOf } from "../model/words.js";
import { unpaired, type Comparison } from "./comparison.js";
import { leavesOf, named, type Property, type Type } from "./declared-type.js";
import { PropertyWire } from "./wire-changes.js";

/** How alike, from 0 to 1, two names or two sets of properties must be to count as a rename. */
export const MIN_LIKENESS = 0.5;

/** Pairs each item at most once, the highest scores first. */
export function bestPairs<T>(
  olds: readonly T[],
  currents: readonly T[],
  scoreOf: (old: T, current: T) => number,
): Map<T, T> {
  const candidates = olds
    .flatMap((old) => currents.map((current) => ({ old, current, score: scoreOf(old, current) })))
    .filter(({ score }) => score >= MIN_LIKENESS)
    .sort((a, b) => b.score - a.score);
  const [pairs, free] = [new Map<T, T>(), new Set(currents)];
  for (const { old, current } of candidates)
    if (!pairs.has(old) && free.delete(current)) pairs.set(old, current);
  return pairs;
}

/** Pairs the types that are gone with new ones in the same place or with the same properties. */
export function findTypeRenames(comparison: Comparison): void {
  const { before, after, renames } = comparison;
  const pending = [...before.types.keys()].filter((name) => after.types.has(name));
  const gone = new Set([...before.types.keys()].filter((name) => !after.types.has(name)));
  const added = new Set([...after.types.keys()].filter((name) => !before.types.has(name)));
  const overlap = (old: Type, current: Type): number => {
    const shared = comparison.sharedProperties(old, current).length;
    const all =
      (before.propertiesOf(old)?.length ?? 0) + (after.propertiesOf(current)?.length ?? 0);
    return shared && shared / (all - shared);
  };
  const rename = (old: string, current: string): void => {
    if (!gone.has(old) || !added.delete(current)) return;
    gone.delete(old);
    renames.set(old, current);
    pending.push(old);
  };
  const renameInside = (old: Type, current: Type): void => {
    const olds = leavesOf(old).filter(({ type }) => type.kind === "name");
    const currents = leavesOf(current).filter(({ type }) => type.kind === "name");
    const moved = unpaired(olds, currents, (a, b) => comparison.isSameName(a.type, b.type));
    const pairs = bestPairs(...moved, (a, b) => {
      if (a.path !== b.path || comparison.hasOtherTag(a.type, b.type)) return 0;
      const isOnlyPair = [...olds, ...currents].filter(({ path }) => path === a.path).length === 2;
      return isOnlyPair ? 1 : overlap(a.type, b.type);
    });
    pairs.forEach((b, a) => rename(a.type.text, b.type.text));
  };
  const followPending = (): void => {
    for (let name = pending.shift(); name !== undefined && gone.size > 0; name = pending.shift()) {
      const newName = comparison.newName(name);
      const properties = after.propertiesOf(named(newName)) ?? [];
      for (const a of before.propertiesOf(named(name)) ?? []) {
        const b =
          properties.find((each) => each.name === a.name) ??
          properties.find((each) => readsOldKey(comparison, a, each));
        if (b) renameInside(a.type, b.type);
      }
      renameInside(before.types.get(name) ?? named(name), after.types.get(newName) ?? named(name));
    }
  };

  followPending();
  for (const name of gone) {
    const old = named(name);
    const twin = sole(
      [...added]
        .map(named)
        .filter((each) => overlap(old, each) === 1 || comparison.isSame(old, each)),
    );
    if (twin && !comparison.hasOtherTag(old, twin)) rename(name, twin.text);
    followPending();
  }
}

export function readsOldKey(
  { before, after }: Comparison,
  old: Property,
  current: Property,
): boolean {
  const [key] = new PropertyWire(before, old).keys;
  return key !== undefined && new PropertyWire(after, current).keys.includes(key);
}

/** From 0 to 1, by letters or by words. An abbreviation counts as its word: `qty`, `quantity`. */
export function likeness(a: string, b: string): number {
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
