import { distance } from "fastest-levenshtein";
import { groupBy, sole } from "../model/collections.js";
import { wordsOf } from "../model/words.js";
import { MIN_LIKENESS, unpaired, type Comparison } from "./comparison.js";
import { findCounterparts } from "./counterparts.js";
import { leavesOf, named, type Property, type Type } from "./declared-type.js";
import { PropertyWire } from "./wire-changes.js";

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
  followRoots(comparison);
  const isPaired = (name: string): boolean => after.types.has(name) || renames.has(name);
  const taken = new Set([...before.types.keys()].map((name) => comparison.newName(name)));
  const pending = [...before.types.keys()].filter(isPaired);
  const gone = new Set([...before.types.keys()].filter((name) => !isPaired(name)));
  const added = new Set([...after.types.keys()].filter((name) => !taken.has(name)));
  const overlap = comparison.overlap.bind(comparison);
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

/** Finds the types that have another name at all of their sites, and those that became one. */
function followRoots(comparison: Comparison): void {
  const { before, after, renames, merges } = comparison;
  const moves = [...findCounterparts(comparison)].flatMap(([old, counterparts]) => {
    if (counterparts.some(({ name }) => name === old)) return [];
    const [most] = [...groupBy(counterparts, ({ name }) => name)].sort(
      ([, a], [, b]) => b.length - a.length,
    );
    if (!most) return [];
    const [name] = most;
    // Where a name is in both modules, a site may just as well have come to hold something else.
    const isInBoth = after.types.has(old) || before.types.has(name);
    if (isInBoth && !isContinuedBy(comparison, named(old), named(name))) return [];
    return [{ old, name, sites: most[1].flatMap(({ site }) => site ?? []) }];
  });
  for (const { old, name } of moves) renames.set(old, name);
  for (const [name, rivals] of groupBy(moves, (move) => move.name)) {
    const isKept = before.types.has(name) && !renames.has(name);
    if (rivals.length === 1 && !isKept) continue;
    // Parting a type may take its name away, so only one that no site selects alone goes by it.
    const byName = isKept
      ? undefined
      : rivals.find(({ sites }) => sites.some((site) => site.isShared));
    for (const move of rivals) if (move !== byName) merges.set(move.old, move.sites);
  }
}

/** Whether a type has most properties of an old one, or both are no objects. */
function isContinuedBy(comparison: Comparison, old: Type, current: Type): boolean {
  const was = comparison.before.propertiesOf(old);
  const is = comparison.after.propertiesOf(current);
  if (!was || !is) return was === is;
  const shared = comparison.sharedProperties(old, current).length;
  return shared >= Math.min(was.length, is.length) * MIN_LIKENESS;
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
