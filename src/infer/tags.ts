import { distinct, groupBy, sum } from "../model/collections.js";
import { isScalar, kindOf, type JsonObject, type Scalar } from "../model/json.js";
import { compareScalars, counted, listed, quoted } from "../model/text.js";
import type { FormatFeatures } from "../sidecar/versions.js";
import {
  areExclusive,
  dependentsOf,
  varyingKeys,
  type DependentKey,
  type TagGroup,
} from "./dependents.js";
import type { SampleSite, TagFinding } from "./pass.js";
import { areIndividuals, namesOwnKey } from "./tag-evidence.js";
import {
  isNamedLikeTag,
  isPlainTagName,
  looksLikeTag,
  namesData,
  rankOf,
  type Rank,
} from "./tag-names.js";
import { ValueStats } from "./value-stats.js";

const HTTP_METHOD = /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)$/;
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

/** A key may still be a tag if at most this share of objects lack it. */
const MAX_UNTAGGED_SHARE = 0.2;
const MIN_VARIANTS_BESIDE_UNTAGGED = 3;

export function findTag(
  stats: ValueStats,
  site: SampleSite,
  features: FormatFeatures,
): TagFinding | undefined {
  const repeated = findRepeatedTag(stats, site, features);
  if (repeated || !features.narrowsTypes) return repeated;
  return findTagByShapes(stats, features) ?? findAbsentTag(stats, site, features);
}

/** A key with a tag's name that a few objects lack, and that clearly parts the others. */
function findAbsentTag(
  stats: ValueStats,
  site: SampleSite,
  features: FormatFeatures,
): TagFinding | undefined {
  for (const key of stats.keyNames.filter(isPlainTagName)) {
    const untagged = stats.objects.filter((object) => !Object.hasOwn(object, key));
    if (untagged.length === 0 || untagged.length > MAX_UNTAGGED_SHARE * stats.objects.length)
      continue;
    const tagged = new ValueStats(stats.objects.filter((object) => Object.hasOwn(object, key)));
    const found = findRepeatedTag(tagged, site, features) ?? findTagByShapes(tagged, features);
    if (
      found?.key === key &&
      !found.isWeak &&
      found.variants.length >= MIN_VARIANTS_BESIDE_UNTAGGED
    )
      return withUntagged(found, untagged);
  }
  return undefined;
}

/** Adds the variant for objects that lack the tag, if there are any. */
export function withUntagged(found: TagFinding, objects: JsonObject[]): TagFinding {
  if (objects.length === 0) return found;
  return { ...found, variants: [...found.variants, { tags: [], objects }] };
}

/** A key whose values recur, each time with the same other keys. */
function findRepeatedTag(
  stats: ValueStats,
  site: SampleSite,
  features: FormatFeatures,
): TagFinding | undefined {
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
    const dependents = dependentsOf(groups, others, features);
    const isTag =
      isConvincing(stats, groups, dependents, rank) &&
      !isDetail(stats, key, dependents) &&
      (rank === 2 || !areIndividuals(stats, key, groups, site));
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

/** Objects differ too much for optional fields if, on average, each has less than this share of the keys. */
const MAX_FILL = 0.7;

/** A key with a tag's name, over objects that one type describes badly, even if few values recur. */
function findTagByShapes(stats: ValueStats, features: FormatFeatures): TagFinding | undefined {
  for (const { key, groups, dependents } of unprovenTags(stats, features)) {
    const keys = stats.keyNames.filter((each) => each !== key);
    const fill = sum(keys.map((each) => stats.count(each))) / (keys.length * stats.objects.length);
    const differInType = dependents.some(({ by, sides }) => by === "type" && sides.length > 2);
    const isEvident = groups.length > 2 && (fill < MAX_FILL || differInType);
    if (isEvident || namesOwnKey(stats, key)) return split(key, groups, dependents);
  }
  return undefined;
}

/** A key that would be a tag if more of its values had been seen twice. */
export function findUnprovenTag(stats: ValueStats): string | undefined {
  return unprovenTags(stats)[0]?.key;
}

/** The keys with a tag's name and identifiers as values, each of which comes with keys of its own. */
function unprovenTags(
  stats: ValueStats,
  features?: FormatFeatures,
): { key: string; groups: TagGroup[]; dependents: DependentKey[] }[] {
  return stats.keyNames.filter(isNamedLikeTag).flatMap((key) => {
    const tags = tagsAt(stats, key, MAX_NAMED_TAGS) ?? [];
    const areNames = tags.every((tag) => looksLikeTag(tag, 2) && !/\s/.test(String(tag)));
    if (tags.length < 2 || !areNames) return [];
    const groups = groupsBy(stats, key);
    const dependents = dependentsOf(
      groups,
      varyingKeys(stats).filter((other) => other !== key),
      features,
    );
    return areExclusive(dependents) ? [{ key, groups, dependents }] : [];
  });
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
  // That a POST has a body does not make it another kind of thing than a PUT would be.
  if (!isExclusive && groups.every(({ tag }) => HTTP_METHOD.test(String(tag)))) return false;
  // A number under `kind` is as often an enum, and one key more in some objects is no proof.
  const areNumbers = groups.every(({ tag }) => typeof tag === "number");
  if (areNumbers && !isExclusive && bits < STRONG_BITS) return false;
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

/** Whether a weak correlation in a large object is likely to be chance. */
function isDetail(stats: ValueStats, key: string, dependents: readonly DependentKey[]): boolean {
  const common = stats.keyNames.filter((each) => stats.always(each)).length;
  const isWeak = dependents.every(({ bits }) => bits < SOME_BITS);
  return isWeak && common >= LARGE_OBJECT && !isPlainTagName(key);
}

export function split(
  key: string,
  groups: readonly TagGroup[],
  dependents: readonly DependentKey[],
): TagFinding {
  const byShape = groupBy(groups, (group) =>
    dependents.map(({ sides }) => sides.findIndex((side) => side.includes(group))).join(),
  );
  const variants = [...byShape.values()]
    .map((same) => ({
      tags: same.map((group) => group.tag).sort(compareScalars),
      objects: same.flatMap((group) => group.stats.objects),
    }))
    .sort((a, b) => compareScalars(a.tags[0], b.tags[0]));
  const follows = listed([...new Set(dependents.map((each) => quoted(each.key)))], "and", 3);
  const total = groups.reduce((sum, group) => sum + group.stats.objects.length, 0);
  const evidence = `${quoted(key)} has ${counted(groups.length, "value")} in ${counted(total, "object")}, and decides ${follows || "nothing"}`;
  return { key, variants, evidence };
}
