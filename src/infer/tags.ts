import { distinct, groupBy } from "../model/collections.js";
import { isScalar, jsonText, kindOf, type JsonObject, type Scalar } from "../model/json.js";
import { counted, listed, quoted } from "../model/text.js";
import { PERSON_ROLES } from "../model/vocabulary.js";
import { lastWordOf, wordsOf } from "../model/words.js";
import {
  areExclusive,
  dependentsOf,
  varyingKeys,
  type DependentKey,
  type TagGroup,
} from "./dependents.js";
import { isDataKey } from "./key-forms.js";
import { ValueStats } from "./value-stats.js";

const ID_NAME = /^_?(id|uuid|login|username)$/i;

const MAX_NAMED_TAGS = 300;
const MAX_OTHER_TAGS = 12;
/** Evidence is counted in bits: `n` bits would arise by chance once in 2^n sets of samples. */
const SOME_BITS = 4;
const STRONG_BITS = 8;
/** The share of varying keys that a tag must explain, with a usual tag name and without. */
const MIN_EXPLAINED_BY_NAMED = 0.25;
const MIN_EXPLAINED_BY_OTHER = 0.5;
/** If more than this share of objects have a unique tag, new tags are likely to appear. */
const MAX_LONE_SHARE = 0.5;

/** With this many required keys, one may look like a tag by chance. */
const LARGE_OBJECT = 8;

export interface TagFinding {
  readonly key: string;
  /** Tags whose objects have one shape share a variant. */
  readonly variants: readonly {
    readonly tags: readonly Scalar[];
    readonly objects: JsonObject[];
  }[];
  readonly evidence: string;
  /** The evidence could be chance. */
  readonly isWeak?: boolean;
}

export function findTag(stats: ValueStats): TagFinding | undefined {
  if (stats.objects.length < 3) return undefined;
  const varying = varyingKeys(stats);
  if (varying.length === 0) return undefined;
  const candidates = stats.keyNames.flatMap((key) => {
    const rank = rankOf(key);
    const tags = tagsAt(stats, key, rank === 2 ? MAX_NAMED_TAGS : MAX_OTHER_TAGS) ?? [];
    const areRepeated = tags.length > 1 && tags.length < stats.objects.length;
    if (!areRepeated || namesData(key) || !tags.every((tag) => looksLikeTag(tag, rank))) return [];
    const groups = groupsBy(stats, key, varying);
    const others = varying.filter((other) => other !== key);
    const dependents = dependentsOf(groups, others);
    const isTag =
      isConvincing(stats, groups, dependents, rank) &&
      !isDetail(stats, key, dependents) &&
      (rank === 2 || !areIndividuals(stats, groups));
    return isTag ? [{ key, rank, groups, dependents }] : [];
  });
  const [best] = candidates.sort(
    (a, b) =>
      b.rank - a.rank ||
      b.dependents.length - a.dependents.length ||
      a.groups.length - b.groups.length,
  );
  if (!best) return undefined;
  const { key, rank, groups, dependents } = best;
  const isWeak =
    dependents.every(({ bits }) => bits < SOME_BITS) && !(rank === 2 && areExclusive(dependents));
  return { ...split(key, groups, dependents), isWeak };
}

/** Splits objects by the key of a `tag` rule, if each has a scalar there. */
export function forceTag(stats: ValueStats, key: string): TagFinding | undefined {
  if (!tagsAt(stats, key, Infinity)) return undefined;
  const groups = groupsBy(stats, key);
  const others = varyingKeys(stats).filter((other) => other !== key);
  return split(key, groups, dependentsOf(groups, others));
}

/** A key that would be a tag if any of its values had been seen twice. */
export function findUnprovenTag(stats: ValueStats): string | undefined {
  const count = stats.objects.length;
  if (count < 2 || count > MAX_OTHER_TAGS) return undefined;
  return stats.keyNames.find(
    (key) =>
      rankOf(key) === 2 &&
      tagsAt(stats, key, count)?.length === count &&
      areExclusive(dependentsOf(groupsBy(stats, key), varyingKeys(stats))),
  );
}

/** The distinct values of a key, if every object has a scalar there and they are few enough. */
function tagsAt(stats: ValueStats, key: string, most: number): Scalar[] | undefined {
  if (!stats.always(key)) return undefined;
  const tags = [...new Set(stats.keys.get(key))];
  if (tags.length > most || !tags.every(isScalar)) return undefined;
  if (tags.some((tag) => tag === Infinity || tag === -Infinity)) return undefined;
  return most === Infinity || distinct(tags.map(kindOf)).length === 1 ? tags : undefined;
}

function groupsBy(stats: ValueStats, key: string, only?: readonly string[]): TagGroup[] {
  return [...groupBy(stats.objects, (object) => object[key] as Scalar)].map(([tag, objects]) => ({
    tag,
    stats: new ValueStats(objects, only),
  }));
}

function isConvincing(
  stats: ValueStats,
  groups: readonly TagGroup[],
  dependents: readonly DependentKey[],
  rank: Rank,
): boolean {
  const isRepeated = (group: TagGroup): boolean => group.stats.objects.length > 1;
  const lone = groups.filter((group) => !isRepeated(group)).length;
  const isExclusive = areExclusive(dependents);
  const isSupported = dependents.some(({ by, sides }) =>
    (by === "type" ? sides.flat() : (sides[0] ?? [])).some(isRepeated),
  );
  if (!isSupported && !(rank === 2 && isExclusive && dependents.length * 2 >= groups.length))
    return false;

  const bits = Math.max(...dependents.map((each) => each.bits));
  const optional = stats.keyNames.filter((key) => !stats.always(key));
  const explained =
    dependents.length / new Set([...optional, ...dependents.map((each) => each.key)]).size;
  if (rank === 2) {
    const areNames = groups.every(({ tag }) => !/\s/.test(String(tag)));
    const isSettled = areNames
      ? lone <= MAX_LONE_SHARE * stats.objects.length || isExclusive
      : lone <= 1;
    return isSettled && (explained >= MIN_EXPLAINED_BY_NAMED || bits >= STRONG_BITS);
  }
  if (explained < MIN_EXPLAINED_BY_OTHER || lone > MAX_LONE_SHARE * stats.objects.length)
    return false;
  if (rank === 1)
    return (
      isExclusive ||
      (bits >= STRONG_BITS && lone === 0 && groups.every(({ tag }) => typeof tag === "boolean"))
    );
  return isExclusive && (lone === 0 || (lone === 1 && (bits >= SOME_BITS || explained === 1)));
}

/** Whether each group is one object repeated, as a user is in a feed. Repeats are no evidence. */
function areIndividuals(stats: ValueStats, groups: readonly TagGroup[]): boolean {
  const isOneEach = (identify: (object: JsonObject) => unknown): boolean =>
    groups.every((group) => distinct(group.stats.objects.map(identify)).length === 1);
  const id = stats.keyNames.find((key) => ID_NAME.test(key) && stats.always(key));
  const hasIds = id !== undefined && distinct(stats.child(id).values).length === groups.length;
  if (groups.some(({ tag }) => typeof tag === "boolean")) return false;
  return (hasIds && isOneEach((object) => object[id])) || isOneEach((object) => jsonText(object));
}

/** Whether a weak correlation in a large object is likely to be chance. */
function isDetail(stats: ValueStats, key: string, dependents: readonly DependentKey[]): boolean {
  const common = stats.keyNames.filter((each) => stats.always(each)).length;
  const isWeak = dependents.every(({ bits }) => bits < SOME_BITS);
  return isWeak && common >= LARGE_OBJECT && !isPlainTagName(key);
}

function split(
  key: string,
  groups: readonly TagGroup[],
  dependents: readonly DependentKey[],
): TagFinding {
  const byShape = groupBy(groups, (group) =>
    dependents.map(({ sides }) => sides.findIndex((side) => side.includes(group))).join(),
  );
  const variants = [...byShape.values()].map((same) => ({
    tags: same.map((group) => group.tag),
    objects: same.flatMap((group) => group.stats.objects),
  }));
  const follows = listed([...new Set(dependents.map((each) => quoted(each.key)))], "and", 3);
  const total = groups.reduce((sum, group) => sum + group.stats.objects.length, 0);
  const evidence = `${quoted(key)} has ${counted(groups.length, "value")} in ${counted(total, "object")}, and decides ${follows || "nothing"}`;
  return { key, variants, evidence };
}

/** Key names that usually mean a tag, and names that sometimes do. */
const TAG_NAME =
  /^(type|kind|typename|action|event|op|operation|t|tag|object|method|cmd|command|variant|discriminator)$/;

const LIKELY_NAME =
  /^(status|state|ok|success|mode|role|version|v|category|shape|result|class|format|provider|source|channel|code|name)$/;

/** Last words of keys whose values are an open set, and so are never tags. */
const DATA_NAME =
  /^(id|uuid|login|username|qty|quantity|count|amount|age|year|gender|sex|country|city|currency|language|lang|locale)$/;

/** How strongly a key's name suggests a tag: 2 for `type`, 1 for `status`, 0 for any other. */
export type Rank = 0 | 1 | 2;

function rankOf(key: string): Rank {
  const words = wordsOf(key).map((word) => word.toLowerCase());
  const [last = "", beforeLast = ""] = words.toReversed();
  const noun = last === "name" ? beforeLast : last;
  const isTagName = words.length === 1 ? TAG_NAME.test(last) : /^(type|kind)$/.test(noun);
  // A media type is one of an open set.
  if (isTagName) return /^(mime|content)$/.test(beforeLast) ? 0 : 2;
  return words.length === 1 && LIKELY_NAME.test(last) ? 1 : 0;
}

function looksLikeTag(tag: Scalar, rank: Rank): boolean {
  if (typeof tag === "number")
    return Number.isInteger(tag) && Math.abs(tag) < (rank > 0 ? 100_000 : 100);
  if (typeof tag !== "string") return tag !== null;
  return rank === 2 ? tag.length <= 120 : /^[A-Za-z][\w.:-]{0,39}$/.test(tag) && !isDataKey(tag);
}

function namesData(key: string): boolean {
  const last = lastWordOf(key);
  return DATA_NAME.test(last) || PERSON_ROLES.test(last);
}

/** Whether a key is just a usual tag name, such as `type` or `_kind`. */
function isPlainTagName(key: string): boolean {
  return TAG_NAME.test(key.replace(/^\W+|^_+/, "").toLowerCase());
}
