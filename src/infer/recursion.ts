import { distinct } from "../model/collections.js";
import { isScalar, ownValue } from "../model/json.js";
import { isRecursiveKey } from "../model/vocabulary.js";
import type { FormatFeatures } from "../sidecar/versions.js";
import type { ObjectNode } from "./pass.js";
import { haveOtherTags, kindsConflict, overlap, sharedKeys } from "./similarity.js";
import type { ValueStats } from "./value-stats.js";

/** How many levels up to look for an ancestor of the same type. */
const MAX_ANCESTOR_DISTANCE = 4;
/** Key overlap needed if the inner objects also have the key that leads to them. */
const MIN_LINKED_OVERLAP = 0.5;
/** Otherwise this overlap is needed, with this many keys or under a key such as `children`. */
const MIN_LEAF_OVERLAP = 0.8;
const MIN_LEAF_KEYS = 6;
const MIN_SHARED_TAGS = 0.6;
/** Objects under a shared key must overlap this much too. */
const MIN_INNER_OVERLAP = 0.3;

/** Objects with so few keys are wrappers, and are compared by their content to this depth. */
const MAX_WRAPPER_KEYS = 2;
const MAX_WRAPPER_DEPTH = 2;

/** The nearest ancestor with the same shape, which makes the type recursive. */
export function findRecursiveAncestor(
  node: ObjectNode,
  { narrowsTypes }: FormatFeatures,
): ObjectNode | undefined {
  let [below, ancestor] = [node, node.parent];
  for (let distance = 0; ancestor && distance < MAX_ANCESTOR_DISTANCE; distance++) {
    // A few common tags do not make two vocabularies one.
    const trustsTags = !narrowsTypes || sharesVocabulary(node, ancestor);
    // Things with other tags are one type only where a key leads to itself, as `content` within `content`.
    const mayBeSame =
      !narrowsTypes || node.via === ancestor.via || !haveOtherTags(node.stats, ancestor.stats);
    if (
      (trustsTags && isVariantOf(node, ancestor)) ||
      (mayBeSame && isSameShape(node.stats, ancestor.stats, below.via, ancestor.via, trustsTags))
    )
      return ancestor;
    [below, ancestor] = [ancestor, ancestor.parent];
  }
  return undefined;
}

/** Whether most of the inner objects' different tags occur in the ancestor too. */
function sharesVocabulary({ stats }: ObjectNode, ancestor: ObjectNode): boolean {
  const key = ancestor.tag?.key;
  if (key === undefined) return true;
  const known = new Set(ancestor.stats.child(key).values);
  const own = distinct(stats.child(key).values);
  return own.filter((tag) => known.has(tag)).length > MIN_SHARED_TAGS * own.length;
}

/** Every object has one of the ancestor's tags, and only keys that go with that tag. */
function isVariantOf({ stats }: ObjectNode, { tag }: ObjectNode): boolean {
  if (!tag || !stats.always(tag.key)) return false;
  const keysByTag = new Map<unknown, Set<string>>();
  for (const { tags, objects } of tag.variants) {
    const keys = new Set(objects.flatMap(Object.keys));
    for (const each of tags) keysByTag.set(each, keys);
  }
  const known = stats.objects.filter((object) => keysByTag.has(ownValue(object, tag.key)));
  return (
    known.length * 2 >= stats.objects.length &&
    known.every((object) =>
      Object.keys(object).every((key) => keysByTag.get(ownValue(object, tag.key))?.has(key)),
    )
  );
}

function isSameShape(
  inner: ValueStats,
  outer: ValueStats,
  link: string | undefined,
  outerKey: string | undefined,
  trustsTags: boolean,
): boolean {
  const shared = sharedKeys(inner, outer);
  if (shared.length === 0) return false;
  const isLinked = link !== undefined && inner.keys.has(link);
  const isCommonTag = (key: string): boolean =>
    /^_*(type|kind|t|op|tag)$/.test(key) && haveCommonScalar(inner.child(key), outer.child(key));
  if (trustsTags && isLinked && shared.length * 2 >= outer.keys.size && shared.some(isCommonTag))
    return true;
  if (shared.some((key) => kindsConflict(inner.child(key), outer.child(key)))) return false;
  // A key such as `children`, or `items` within `items`, itself suggests recursion.
  const isRecursiveName = isRecursiveKey(link ?? "");
  const repeatsKey = link !== undefined && link === outerKey;
  const agreesInside = shared.every(
    (key) => (isRecursiveName && key === link) || agree(inner.child(key), outer.child(key)),
  );
  if (!agreesInside) return false;
  if (isLinked) return overlap(inner, outer) >= MIN_LINKED_OVERLAP;
  const similarity =
    shared.length / Math.max(1, inner.keys.size + outer.keys.size - shared.length - 1);
  const hasEnoughKeys = isRecursiveName || shared.length >= (repeatsKey ? 2 : MIN_LEAF_KEYS);
  return hasEnoughKeys && similarity >= MIN_LEAF_OVERLAP;
}

function agree(a: ValueStats, b: ValueStats, depth = 0): boolean {
  if (a.kinds.has("array") && b.kinds.has("array"))
    return !kindsConflict(a.items, b.items) && agree(a.items, b.items, depth);
  if (a.keys.size === 0 || b.keys.size === 0) return true;
  // Wrappers such as GraphQL's `edges` are alike whatever they hold.
  const shared = sharedKeys(a, b);
  const areWrappers =
    Math.max(a.keys.size, b.keys.size) <= MAX_WRAPPER_KEYS && depth < MAX_WRAPPER_DEPTH;
  if (areWrappers && !shared.every((key) => agree(a.child(key), b.child(key), depth + 1)))
    return false;
  // Where either holds a map, the keys say nothing.
  const values = (map: ValueStats): ValueStats => map.child(map.keyNames[0] ?? "");
  return (
    overlap(a, b) >= MIN_INNER_OVERLAP ||
    (values(a).keys.size > 1 && overlap(values(a), values(b)) >= MIN_LINKED_OVERLAP)
  );
}

function haveCommonScalar(a: ValueStats, b: ValueStats): boolean {
  const values = new Set(a.values.filter(isScalar));
  return b.values.some((value) => typeof value === "string" && values.has(value));
}
