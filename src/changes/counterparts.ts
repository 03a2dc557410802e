// Follows two modules from their roots, to find what now stands where each old type stood. Names
// alone do not say: one may have passed to another type, and several types may have become one.

import { append, sum } from "../model/collections.js";
import { MIN_LIKENESS, type Comparison, type Site } from "./comparison.js";
import { leavesOf, named, type Leaf, type Property, type Type } from "./declared-type.js";
import type { ParsedModule } from "./parsed-module.js";

/** A new type, at a site where an old one stood. */
export interface Counterpart {
  readonly name: string;
  /** Unset for a root. */
  readonly site?: Site;
}

/** The counterparts of each old type that has any, nearest to a root first. */
export function findCounterparts(comparison: Comparison): Map<string, Counterpart[]> {
  const { before, after } = comparison;
  const found = new Map<string, Counterpart[]>();
  const pairs = new Map<string, readonly [string, string]>();
  const follow = (old: string, name: string): void => void pairs.set(`${old} ${name}`, [old, name]);
  const add = (old: string, counterpart: Counterpart): void => {
    append(found, old, counterpart);
    follow(old, counterpart.name);
  };
  const [oldLeaves, newLeaves] = [namedLeaves(before), namedLeaves(after)];
  for (const name of before.types.keys())
    if (before.values.has(`parse${name}`) && after.values.has(`parse${name}`)) add(name, { name });

  for (const [oldParent, parent] of pairs.values()) {
    const pairUp = (old: Type, current: Type, property?: Property): void => {
      const [olds, currents] = [oldLeaves(old), newLeaves(current)];
      for (const { type, path } of olds) {
        const here = currents.filter((leaf) => leaf.path === path).map((leaf) => leaf.type);
        const isShared = here.length > 1;
        const isOnlyPair = !isShared && olds.filter((leaf) => leaf.path === path).length === 1;
        const name = mostAlike(comparison, type, here, isOnlyPair)?.text;
        if (name === undefined) continue;
        add(type.text, { name, site: { oldParent, parent, property, path, isShared } });
        // A variant may have been split, and what it held is then spread over the parts.
        for (const part of here)
          if (!comparison.hasOtherTag(type, part) && tagLikeness(comparison, type, part) > 0)
            follow(type.text, part.text);
      }
    };
    // What an alias holds is found through its variant.
    if (before.tagAliases.has(oldParent)) continue;
    const [old, current] = [named(oldParent), named(after.tagAliases.get(parent) ?? parent)];
    for (const [a, b] of comparison.sharedProperties(old, current)) pairUp(a.type, b.type, b);
    const [was = old, is = current] = [before.types.get(old.text), after.types.get(current.text)];
    pairUp(was, is);
    // Where a union has become one object, or the reverse, that object stands for each variant.
    if (was.kind === "union" && after.propertiesOf(current))
      for (const { type } of oldLeaves(was)) follow(type.text, current.text);
    if (is.kind === "union" && before.propertiesOf(old))
      for (const { type } of newLeaves(is)) follow(old.text, type.text);
  }
  return found;
}

/** Returns a function that lists the declared types in a type, each variant with its aliases. */
function namedLeaves(module: ParsedModule): (type: Type) => Leaf[] {
  const aliases = new Map<string, string[]>();
  for (const [alias, variant] of module.tagAliases) append(aliases, variant, alias);
  return (type) =>
    leavesOf(type)
      .filter((leaf) => module.types.has(leaf.type.text))
      .flatMap(({ type: { text }, path }) =>
        [text, ...(aliases.get(text) ?? [])].map((name) => ({ type: named(name), path })),
      );
}

function mostAlike(
  comparison: Comparison,
  old: Type,
  candidates: readonly Type[],
  isOnlyPair: boolean,
): Type | undefined {
  const namesake = candidates.find(({ text }) => text === old.text);
  const ranked = candidates
    .filter((current) => !comparison.hasOtherTag(old, current))
    .map((current) => ({
      current,
      tags: tagLikeness(comparison, old, current),
      properties: comparison.overlap(old, current),
    }))
    .filter(
      ({ current, tags, properties }) =>
        isOnlyPair || current === namesake || tags > 0 || properties >= MIN_LIKENESS,
    )
    .sort(
      (a, b) =>
        b.tags - a.tags ||
        Number(b.current === namesake) - Number(a.current === namesake) ||
        b.properties - a.properties,
    );
  return ranked[0]?.current;
}

/** How many of their listed values two objects share: up to 1 for each property that lists any. */
function tagLikeness(comparison: Comparison, old: Type, current: Type): number {
  const { before, after } = comparison;
  return sum(
    comparison.sharedProperties(old, current).map(([a, b]) => {
      const [was, is] = [before.literalsOf(a.type), after.literalsOf(b.type)];
      const shared = was.filter((tag) => is.includes(tag)).length;
      return shared && shared / (was.length + is.length - shared);
    }),
  );
}
