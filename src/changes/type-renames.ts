import { sole } from "../model/collections.js";
import type { Comparison } from "./comparison.js";
import { hasOtherTag } from "./type-changes.js";
import { named, type Type } from "./type.js";

/** The share of their properties that two variants of one union must have in common to be one. */
const MIN_OVERLAP = 0.5;

/** Pairs the types that are gone with new ones in the same place or with the same properties. */
export function findTypeRenames(comparison: Comparison): void {
  const { before, after, renames } = comparison;
  const gone = new Set(before.declarations.types.keys());
  const added = new Set(after.declarations.types.keys());
  const pending = [...gone].filter((name) => added.has(name));
  for (const name of pending) [gone, added].forEach((names) => names.delete(name));
  const pair = (old: string, current: string): void => {
    if (!gone.has(old) || !added.has(current)) return;
    gone.delete(old);
    added.delete(current);
    renames.set(old, current);
    pending.push(old);
  };
  const followPlaces = (): void => {
    for (let name = pending.shift(); name !== undefined && gone.size > 0; name = pending.shift())
      for (const [old, current] of placesIn(comparison, name))
        align(comparison, old, current, pair);
  };

  followPlaces();
  for (const old of gone) {
    const isTwin = (name: string): boolean =>
      overlap(comparison, named(old), named(name)) === 1 ||
      comparison.isSame(named(old), named(name));
    const twin = sole([...added].filter(isTwin));
    if (twin !== undefined && !hasOtherTag(comparison, named(old), named(twin))) pair(old, twin);
    followPlaces();
  }
}

/** The old and new type of each place in a type that both modules have. */
function placesIn(comparison: Comparison, name: string): [Type, Type][] {
  const { before, after } = comparison;
  const newName = comparison.newName(name);
  const old = before.declarations.types.get(name);
  const current = after.declarations.types.get(newName);
  const newProperties = after.declarations.propertiesOfName(newName) ?? [];
  const places = (before.declarations.propertiesOfName(name) ?? []).flatMap((a): [Type, Type][] => {
    const [key] = before.keys.of(a).reads;
    const b =
      newProperties.find((each) => each.name === a.name) ??
      newProperties.find((each) => key !== undefined && after.keys.of(each).reads.includes(key));
    return b ? [[a.type, b.type]] : [];
  });
  return old && current ? [...places, [old, current]] : places;
}

function align(
  comparison: Comparison,
  old: Type,
  current: Type,
  pair: (old: string, current: string) => void,
): void {
  if (old.kind === "union" || current.kind === "union") {
    for (const [a, b] of likeMembers(comparison, old, current)) align(comparison, a, b, pair);
  } else if (old.kind === "name" && current.kind === "name" && old.parts.length === 0) {
    if (!hasOtherTag(comparison, old, current)) pair(old.name, current.name);
  } else if ("parts" in old && "parts" in current && old.kind === current.kind) {
    old.parts.forEach((part, at) => align(comparison, part, current.parts[at] ?? part, pair));
  }
}

function likeMembers(comparison: Comparison, old: Type, current: Type): [Type, Type][] {
  const membersOf = (type: Type): Type[] =>
    (type.kind === "union" ? type.parts : [type]).filter((member) => "parts" in member);
  const [olds, currents] = [membersOf(old), membersOf(current)];
  const gone = olds.filter((a) => !currents.some((b) => comparison.isSameName(a, b)));
  const added = currents.filter((b) => !olds.some((a) => comparison.isSameName(a, b)));
  const isOnlyPlace = olds.length === 1 && currents.length === 1;
  const likeness = (a: Type, b: Type): number => {
    if (a.kind !== b.kind || hasOtherTag(comparison, a, b)) return 0;
    return isOnlyPlace || a.kind !== "name" ? 1 : overlap(comparison, a, b);
  };
  return gone
    .flatMap((a) => added.map((b) => ({ a, b, score: likeness(a, b) })))
    .filter(({ score }) => score >= MIN_OVERLAP)
    .sort((first, second) => second.score - first.score)
    .map(({ a, b }) => [a, b]);
}

/** The share of their property names that two objects have in common. */
function overlap({ before, after }: Comparison, old: Type, current: Type): number {
  const names = [
    ...(before.declarations.propertiesOf(old) ?? []),
    ...(after.declarations.propertiesOf(current) ?? []),
  ].map((property) => property.name);
  const all = new Set(names).size;
  return all === 0 ? 0 : (names.length - all) / all;
}
