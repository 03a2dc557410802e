import { distinct, groupBy } from "../model/collections.js";
import { isScalar, jsonText, kindOf, type JsonObject, type Scalar } from "../model/json.js";
import { counted, listed, quoted } from "../model/text.js";
import {
  areExclusive,
  dependentsOf,
  varyingKeys,
  type Dependent,
  type Group,
} from "./dependents.js";
import { Profile } from "./profile.js";
import { isPlainTagName, looksLikeTag, namesData, rankOf, type Rank } from "./tag-names.js";

const ID_NAME = /^_?(id|uuid|login|username)$/i;

const MAX_NAMED_TAGS = 300;
const MAX_OTHER_TAGS = 12;
/** Evidence is counted in bits: `n` bits would arise by chance once in 2^n sets of samples. */
const SOME_BITS = 4;
const STRONG_BITS = 8;
/** The share of the varying keys that a named tag, and any other, must account for. */
const MIN_EXPLAINED_BY_NAMED = 0.25;
const MIN_EXPLAINED_BY_OTHER = 0.5;
/** Where more objects than this have a tag of their own, tomorrow's will probably have a new one. */
const MAX_LONE_SHARE = 0.5;

/** An object with this many required keys offers many fields that could pass for a tag. */
const LARGE_OBJECT = 8;

export interface TagFinding {
  readonly key: string;
  /** Tags whose objects have one shape share a variant. */
  readonly variants: readonly {
    readonly tags: readonly Scalar[];
    readonly objects: JsonObject[];
  }[];
  readonly evidence: string;
  /** Chance could well have made the samples look so. */
  readonly isThin?: boolean;
}

export function findTag(profile: Profile): TagFinding | undefined {
  if (profile.objects.length < 3) return undefined;
  const varying = varyingKeys(profile);
  if (varying.length === 0) return undefined;
  const candidates = [...profile.keys.keys()].flatMap((key) => {
    const rank = rankOf(key);
    const tags = tagsAt(profile, key, rank === 2 ? MAX_NAMED_TAGS : MAX_OTHER_TAGS) ?? [];
    const areRepeated = tags.length > 1 && tags.length < profile.objects.length;
    if (!areRepeated || namesData(key) || !tags.every((tag) => looksLikeTag(tag, rank))) return [];
    const groups = groupsBy(profile, key, varying);
    const dependents = dependentsOf(
      groups,
      varying.filter((other) => other !== key),
    );
    const isTag =
      isConvincing(profile, groups, dependents, rank) &&
      !isDetail(profile, key, dependents) &&
      (rank === 2 || !areIndividuals(profile, groups));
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
  const isThin =
    dependents.every(({ bits }) => bits < SOME_BITS) && !(rank === 2 && areExclusive(dependents));
  return { ...split(key, groups, dependents), isThin };
}

/** The split by a key that a rule names, if every object has a scalar there. */
export function forceTag(profile: Profile, key: string): TagFinding | undefined {
  if (!tagsAt(profile, key, Infinity)) return undefined;
  const groups = groupsBy(profile, key);
  const others = varyingKeys(profile).filter((other) => other !== key);
  return split(key, groups, dependentsOf(groups, others));
}

/** A key that would be a tag if any of its values had been seen twice. */
export function findUnprovenTag(profile: Profile): string | undefined {
  const count = profile.objects.length;
  if (count < 2 || count > MAX_OTHER_TAGS) return undefined;
  return [...profile.keys.keys()].find(
    (key) =>
      rankOf(key) === 2 &&
      tagsAt(profile, key, count)?.length === count &&
      areExclusive(dependentsOf(groupsBy(profile, key), varyingKeys(profile))),
  );
}

/** The distinct values of a key, if every object has a scalar there and they are few enough. */
function tagsAt(profile: Profile, key: string, most: number): Scalar[] | undefined {
  if (!profile.always(key)) return undefined;
  const tags = [...new Set(profile.keys.get(key))];
  if (tags.length > most || !tags.every(isScalar)) return undefined;
  if (tags.some((tag) => tag === Infinity || tag === -Infinity)) return undefined;
  return most === Infinity || distinct(tags.map(kindOf)).length === 1 ? tags : undefined;
}

function groupsBy(profile: Profile, key: string, only?: readonly string[]): Group[] {
  return [...groupBy(profile.objects, (object) => object[key] as Scalar)].map(([tag, objects]) => ({
    tag,
    profile: new Profile(objects, only),
  }));
}

function isConvincing(
  profile: Profile,
  groups: readonly Group[],
  dependents: readonly Dependent[],
  rank: Rank,
): boolean {
  const isRepeated = (group: Group): boolean => group.profile.objects.length > 1;
  const lone = groups.filter((group) => !isRepeated(group)).length;
  const isExclusive = areExclusive(dependents);
  const isSupported = dependents.some(({ by, sides }) =>
    (by === "type" ? sides.flat() : (sides[0] ?? [])).some(isRepeated),
  );
  if (!isSupported && !(rank === 2 && isExclusive && dependents.length * 2 >= groups.length))
    return false;

  const bits = Math.max(...dependents.map((each) => each.bits));
  const optional = [...profile.keys.keys()].filter((key) => !profile.always(key));
  const explained =
    dependents.length / new Set([...optional, ...dependents.map((each) => each.key)]).size;
  if (rank === 2) {
    const areNames = groups.every(({ tag }) => !/\s/.test(String(tag)));
    const isSettled = areNames
      ? lone <= MAX_LONE_SHARE * profile.objects.length || isExclusive
      : lone <= 1;
    return isSettled && (explained >= MIN_EXPLAINED_BY_NAMED || bits >= STRONG_BITS);
  }
  if (explained < MIN_EXPLAINED_BY_OTHER || lone > MAX_LONE_SHARE * profile.objects.length)
    return false;
  if (rank === 1)
    return (
      isExclusive ||
      (bits >= STRONG_BITS && lone === 0 && groups.every(({ tag }) => typeof tag === "boolean"))
    );
  return isExclusive && (lone === 0 || (lone === 1 && (bits >= SOME_BITS || explained === 1)));
}

/** Feeds show one user or product many times. That is one object again, not another of its kind. */
function areIndividuals(profile: Profile, groups: readonly Group[]): boolean {
  const isOneEach = (identify: (object: JsonObject) => unknown): boolean =>
    groups.every((group) => distinct(group.profile.objects.map(identify)).length === 1);
  const id = [...profile.keys.keys()].find((key) => ID_NAME.test(key) && profile.always(key));
  const hasIds = id !== undefined && distinct(profile.child(id).values).length === groups.length;
  const isNamedThing = groups.every(({ tag }) => typeof tag !== "boolean");
  return (
    isNamedThing &&
    ((hasIds && isOneEach((object) => object[id])) || isOneEach((object) => jsonText(object)))
  );
}

/** A few keys of a large object go with one of its many fields by chance, unless the evidence is firm. */
function isDetail(profile: Profile, key: string, dependents: readonly Dependent[]): boolean {
  const common = [...profile.keys.keys()].filter((each) => profile.always(each)).length;
  return (
    !isPlainTagName(key) &&
    common >= LARGE_OBJECT &&
    dependents.every(({ bits }) => bits < SOME_BITS)
  );
}

function split(
  key: string,
  groups: readonly Group[],
  dependents: readonly Dependent[],
): TagFinding {
  const byShape = groupBy(groups, (group) =>
    dependents.map(({ sides }) => sides.findIndex((side) => side.includes(group))).join(),
  );
  const variants = [...byShape.values()].map((same) => ({
    tags: same.map((group) => group.tag),
    objects: same.flatMap((group) => group.profile.objects),
  }));
  const follows = listed([...new Set(dependents.map((each) => quoted(each.key)))], "and", 3);
  const total = groups.reduce((sum, group) => sum + group.profile.objects.length, 0);
  return {
    key,
    variants,
    evidence: `${quoted(key)} has ${counted(groups.length, "value")} in ${counted(total, "object")}, and decides ${follows || "nothing"}`,
  };
}
