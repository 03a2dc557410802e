import { append, cached } from "../model/collections.js";
import { isScalar, ownValue } from "../model/json.js";
import { areCounterparts, PERSON_ROLES, valueNoun } from "../model/vocabulary.js";
import { singular, wordsOf } from "../model/words.js";
import { differ, kindsConflict } from "./likeness.js";
import { overlap, sharedKeys } from "./profile.js";
import type { Site } from "./site.js";

/** The overlap of keys that suffices under one noun, such as `billing_address` and `address`. */
const MIN_NAMESAKE_OVERLAP = 0.7;
/** Under unrelated keys it takes this overlap, and this many shared keys that few things have; one fewer if all keys agree. */
const MIN_STRANGER_OVERLAP = 0.8;
const MIN_TELLING_KEYS = 4;
/** This many siblings with the same keys, and nothing beside them, are of one type. */
const MIN_NAMELESS_MEMBERS = 6;
/** Each place is compared with at most this many others for each of its keys. */
const MAX_CANDIDATES = 20;

const COMMON_KEY =
  /^(id|name|type|url|href|title|label|description|value|key|code|status|count|slug|created_?at|updated_?at)$/i;
const EMPTY_NOUN =
  /^(data|value|item|payload|attribute|param|result|body|content|detail|info|option|config|setting|meta|metadata|property|object)$/;
/** Pairs of places that hold the same entity. */
export function findEntities(sites: readonly Site[]): [Site, Site][] {
  const pairs: [Site, Site][] = [];
  const firstsByKey = new Map<string, Site[]>();
  // The fullest first, so that each entity is compared in its most complete form.
  for (const site of sites.toSorted((a, b) => b.profile.keys.size - a.profile.keys.size)) {
    const keys = [...site.profile.keys.keys()];
    const candidates = new Set(
      keys.slice(0, 5).flatMap((key) => firstsByKey.get(key)?.slice(-MAX_CANDIDATES) ?? []),
    );
    const same = [...candidates].filter((other) => isSameEntity(site, other));
    if (same[0]) pairs.push([same[0], site]);
    else for (const key of keys) append(firstsByKey, key, site);
  }
  return pairs;
}

const nouns = new WeakMap<Site, string>();
const collections = new WeakMap<Site, boolean>();

function nounOf(site: Site): string {
  return cached(nouns, site, () =>
    singular(wordsOf((site.name ?? "").replace(/[-_]?\d+$/, "")).at(-1) ?? ""),
  );
}

function isSameEntity(a: Site, b: Site): boolean {
  const likeness = overlap(a.profile, b.profile);
  if (likeness < MIN_NAMESAKE_OVERLAP || (a.isRoot && b.isRoot) || !mayMerge(a, b)) return false;
  const shared = sharedKeys(a.profile, b.profile);
  if (shared.some((key) => kindsConflict(a.profile.child(key), b.profile.child(key)))) return false;
  const differing = shared.filter((key) => differ(a.profile.child(key), b.profile.child(key)));
  if (differing.length * 5 > shared.length) return false;

  const [one, other] = [nounOf(a), nounOf(b)];
  if (one === other && one !== "")
    return likeness === 1 || (!EMPTY_NOUN.test(one) && shared.length > 2);
  if (likeness < MIN_STRANGER_OVERLAP) return false;
  if (
    shared.filter((key) => !COMMON_KEY.test(key)).length >=
    MIN_TELLING_KEYS - Number(likeness === 1)
  )
    return true;
  if (likeness === 1 && valueNoun(shared)) return true;
  if (PERSON_ROLES.test(one) && PERSON_ROLES.test(other)) return shared.length > 1;
  const parent = a.parent === b.parent ? a.parent : undefined;
  if (
    parent &&
    (areCounterparts(one, other) || cached(collections, parent, () => isCollection(parent)))
  )
    return true;
  return shareAnInstance(a, b, shared);
}

/** A rule that holds at one place must not spread to the other. */
export function mayMerge({ hint: a }: Site, { hint: b }: Site): boolean {
  const sameRules =
    a.apart.size === b.apart.size && [...a.apart].every((rule) => b.apart.has(rule));
  return sameRules && a.as === b.as && a.tag === b.tag && a.label === b.label;
}

/** An object whose every value is an object: under a plural such as `sizes`, or with many keys. */
function isCollection(site: Site): boolean {
  const { profile, parent, name = "", via = "" } = site;
  const keys = [...profile.keys.keys()];
  if (!keys.every((key) => profile.child(key).kinds.has("object"))) return false;
  if (
    keys.length >= MIN_NAMELESS_MEMBERS &&
    keys.every((key) => overlap(profile.child(key), profile.child(keys[0] ?? "")) === 1)
  )
    return true;
  if (site.isRoot || parent?.profile.child(via).kinds.has("array")) return false;
  return wordsOf(name).at(-1)?.toLowerCase() !== nounOf(site);
}

/** The very same object, by its id and some text, stands at both places. */
function shareAnInstance(a: Site, b: Site, shared: readonly string[]): boolean {
  if (!shared.some((key) => /^(_?id|uuid|url|href)$/i.test(key)) || shared.length < 2) return false;
  const identities = (site: Site): string[] =>
    site.profile.objects.slice(0, 200).flatMap((object) => {
      const scalars = shared.map((key) => ownValue(object, key)).filter(isScalar);
      return scalars.some((value) => typeof value === "string" && value.length > 2)
        ? [JSON.stringify(scalars)]
        : [];
    });
  const known = new Set(identities(a));
  return identities(b).some((identity) => known.has(identity));
}
