import { isDateTime } from "../../templates/dates.js";
import { append, cached, groupBy } from "../model/collections.js";
import { isScalar, ownValue } from "../model/json.js";
import { areCounterparts, PERSON_ROLES, valueNoun } from "../model/vocabulary.js";
import { singular, wordsOf } from "../model/words.js";
import type { FormatFeatures } from "../sidecar/versions.js";
import type { ObjectNode } from "./pass.js";
import { differ, haveOtherTags, kindsConflict, overlap, sharedKeys } from "./similarity.js";
import { ValueStats } from "./value-stats.js";

/** Key overlap needed where both keys end in one noun, such as `billing_address` and `address`. */
const MIN_SAME_NOUN_OVERLAP = 0.7;
/**
 * Needed under unrelated keys: overlap, and uncommon keys in common (one fewer if all keys match).
 */
const MIN_OTHER_NOUN_OVERLAP = 0.8;
const MIN_DISTINCTIVE_KEYS = 4;
/** An object with this many children, all with the same keys, holds values of one type. */
const MIN_NAMELESS_MEMBERS = 6;
const MIN_LOOK_ALIKE_OVERLAP = 0.5;
/** A key that a site always has may be optional, unless the chance of that is below this. */
const MIN_CHANCE = 0.05;
/** Each site is compared with at most this many others for each of its keys. */
const MAX_CANDIDATES = 20;

const COMMON_KEY =
  /^(id|name|type|url|href|title|label|description|value|key|code|status|count|slug|created_?at|updated_?at)$/i;
const GENERIC_NOUN =
  /^(data|value|item|payload|attribute|param|result|body|content|detail|info|option|config|setting|meta|metadata|property|object)$/;
/** Pairs of sites that hold the same entity, such as `author` and `assignee`. */
export function findEntities(
  nodes: readonly ObjectNode[],
  features: FormatFeatures,
): [ObjectNode, ObjectNode][] {
  const optionalKeys = ({ stats }: ObjectNode): number =>
    features.mergesLookAlikes ? stats.keyNames.filter((key) => !stats.always(key)).length : 0;
  const areOneType = (a: ObjectNode, b: ObjectNode): boolean =>
    !(a.isRoot && b.isRoot) &&
    mayMerge(a, b) &&
    ((features.mergesLookAlikes && (isOneOrMany(a, b) || isPartOf(a, b) || isPartOf(b, a))) ||
      ((isSameEntity(a, b, features) ||
        (features.mergesLookAlikes && areLookAlikes(a, b, features))) &&
        !(features.narrowsTypes && wouldWeaken(a.stats, b.stats))));
  const pairs: [ObjectNode, ObjectNode][] = [];
  const firstsByKey = new Map<string, ObjectNode[]>();
  // Most keys first, so that each entity is compared in its most complete form.
  for (const node of nodes.toSorted(
    (a, b) => b.stats.keys.size - a.stats.keys.size || optionalKeys(b) - optionalKeys(a),
  )) {
    const keys = node.stats.keyNames;
    const candidates = new Set(
      keys.slice(0, 5).flatMap((key) => firstsByKey.get(key)?.slice(-MAX_CANDIDATES) ?? []),
    );
    const same = [...candidates].find((other) => areOneType(node, other));
    if (same) pairs.push([same, node]);
    else for (const key of keys) append(firstsByKey, key, node);
  }
  return pairs;
}

const nouns = new WeakMap<ObjectNode, string>();
const collections = new WeakMap<ObjectNode, boolean>();

function nounOf(node: ObjectNode): string {
  return cached(nouns, node, () =>
    singular(wordsOf((node.name ?? "").replace(/[-_]?\d+$/, "")).at(-1) ?? ""),
  );
}

/** A lone object and the elements of an array at one site. */
function isOneOrMany(a: ObjectNode, b: ObjectNode): boolean {
  const isOneSite = a.parent === b.parent && a.via === b.via && a.isElement !== b.isElement;
  const smaller = Math.min(a.stats.keys.size, b.stats.keys.size);
  return (
    isOneSite && sharedKeys(a.stats, b.stats).length * 2 >= smaller && !differ(a.stats, b.stats)
  );
}

/** Whether a site holds just some variants of a union that stands under the same key elsewhere. */
function isPartOf({ stats, via }: ObjectNode, union: ObjectNode): boolean {
  const { tag } = union;
  if (!tag || via === undefined || via !== union.via || !stats.always(tag.key)) return false;
  return [...groupBy(stats.objects, (object) => ownValue(object, tag.key))].every(
    ([value, objects]) => {
      const variant = tag.variants.find(({ tags }) => tags.some((each) => each === value));
      if (!variant) return false;
      const [own, known] = [new ValueStats(objects), new ValueStats(variant.objects)];
      return own.keyNames.every(
        (key) => known.keys.has(key) && !kindsConflict(own.child(key), known.child(key)),
      );
    },
  );
}

/** Objects under unrelated keys whose types would be equal, or equal but for optional keys. */
function areLookAlikes(a: ObjectNode, b: ObjectNode, features: FormatFeatures): boolean {
  const similarity = overlap(a.stats, b.stats);
  const shared = sharedKeys(a.stats, b.stats);
  const isSubset = shared.length === Math.min(a.stats.keys.size, b.stats.keys.size);
  if (!isSubset || similarity < MIN_LOOK_ALIKE_OVERLAP || a.tag?.key !== b.tag?.key) return false;
  const children = shared.map((key) => [a.stats.child(key), b.stats.child(key)] as const);
  const areUnlike = ([one, other]: readonly [ValueStats, ValueStats]): boolean =>
    differ(one, other, features) ||
    differInForm(one, other) ||
    (one.keys.size > 0 && other.keys.size > 0 && overlap(one, other) < MIN_LOOK_ALIKE_OVERLAP);
  if (children.some(areUnlike)) return false;
  // Members of a union are not merged with other things, which would then join that union.
  if ((a.isElement || b.isElement) && a.via !== b.via && haveOtherTags(a.stats, b.stats))
    return false;
  // One plain value, such as `{ id }` or `{ url }`, says too little about what a thing is.
  const isTelling = (key: string): boolean =>
    (!COMMON_KEY.test(key) && (shared.length > 1 || key !== "text")) ||
    a.stats.child(key).kinds.has("object");
  return (similarity === 1 && shared.length > 1) || shared.some(isTelling);
}

/** Dates and other text get different types, though they are of one JSON kind. */
function differInForm(a: ValueStats, b: ValueStats): boolean {
  const areDates = ({ values }: ValueStats): boolean =>
    values.every((value) => value === null || isDateTime(value));
  return (
    a.kinds.size > 0 &&
    b.kinds.size > 0 &&
    (a.kinds.size !== b.kinds.size || areDates(a) !== areDates(b))
  );
}

/** Whether one type for both would make a key optional that one site has too regularly for chance. */
function wouldWeaken(a: ValueStats, b: ValueStats): boolean {
  const weakens = (site: ValueStats, other: ValueStats): boolean =>
    site.keyNames.some(
      (key) =>
        site.always(key) &&
        (other.count(key) / other.objects.length) ** site.objects.length < MIN_CHANCE,
    );
  return weakens(a, b) || weakens(b, a);
}

function isSameEntity(a: ObjectNode, b: ObjectNode, features: FormatFeatures): boolean {
  const similarity = overlap(a.stats, b.stats);
  if (similarity < MIN_SAME_NOUN_OVERLAP) return false;
  const shared = sharedKeys(a.stats, b.stats);
  if (shared.some((key) => kindsConflict(a.stats.child(key), b.stats.child(key)))) return false;
  const differing = shared.filter((key) =>
    differ(a.stats.child(key), b.stats.child(key), features),
  );
  if (differing.length * 5 > shared.length) return false;

  const [one, other] = [nounOf(a), nounOf(b)];
  if (one === other && one !== "")
    return similarity === 1 || (!GENERIC_NOUN.test(one) && shared.length > 2);
  if (similarity < MIN_OTHER_NOUN_OVERLAP) return false;
  const distinctive = shared.filter((key) => !COMMON_KEY.test(key));
  if (distinctive.length >= MIN_DISTINCTIVE_KEYS - Number(similarity === 1)) return true;
  if (similarity === 1 && valueNoun(shared)) return true;
  if (PERSON_ROLES.test(one) && PERSON_ROLES.test(other)) return shared.length > 1;
  const parent = a.parent === b.parent ? a.parent : undefined;
  if (parent && areCounterparts(one, other)) return true;
  if (parent && cached(collections, parent, () => isCollection(parent))) return true;
  return shareAnInstance(a, b, shared);
}

/**
 * Sites with different rules stay separate, so that a rule does not spread from one to the other.
 */
export function mayMerge({ hint: a }: ObjectNode, { hint: b }: ObjectNode): boolean {
  const sameRules =
    a.apart.size === b.apart.size && [...a.apart].every((rule) => b.apart.has(rule));
  return sameRules && a.as === b.as && a.tag === b.tag && a.label === b.label;
}

/** An object whose every value is an object: under a plural such as `sizes`, or with many keys. */
function isCollection(node: ObjectNode): boolean {
  const { stats, parent, name = "", via = "" } = node;
  const keys = stats.keyNames;
  if (!keys.every((key) => stats.child(key).kinds.has("object"))) return false;
  if (
    keys.length >= MIN_NAMELESS_MEMBERS &&
    keys.every((key) => overlap(stats.child(key), stats.child(keys[0] ?? "")) === 1)
  )
    return true;
  if (node.isRoot || parent?.stats.child(via).kinds.has("array")) return false;
  return wordsOf(name).at(-1)?.toLowerCase() !== nounOf(node);
}

/** Whether one object, identified by its id and some text, occurs at both sites. */
function shareAnInstance(a: ObjectNode, b: ObjectNode, shared: readonly string[]): boolean {
  if (!shared.some((key) => /^(_?id|uuid|url|href)$/i.test(key)) || shared.length < 2) return false;
  const identities = (node: ObjectNode): string[] =>
    node.stats.objects.slice(0, 200).flatMap((object) => {
      const scalars = shared.map((key) => ownValue(object, key)).filter(isScalar);
      return scalars.some((value) => typeof value === "string" && value.length > 2)
        ? [JSON.stringify(scalars)]
        : [];
    });
  const known = new Set(identities(a));
  return identities(b).some((identity) => known.has(identity));
}
