import { isScalar, ownValue } from "../model/json.js";
import { isKinship } from "../model/vocabulary.js";
import { kindsConflict } from "./likeness.js";
import { overlap, sharedKeys, type Profile } from "./profile.js";
import type { Site } from "./site.js";

/** How many objects up an object's own shape is looked for. */
const FARTHEST_ANCESTOR = 4;
/** The overlap of keys that suffices where the inner objects have the linking key too. */
const MIN_LINKED_OVERLAP = 0.5;
/** Without that key, it takes this overlap over this many keys, or a word of kinship. */
const MIN_LEAF_OVERLAP = 0.8;
const MIN_LEAF_KEYS = 6;
/** Objects under the same key of both must overlap this much, or the likeness is skin-deep. */
const MIN_INNER_OVERLAP = 0.3;

/** Objects of so few keys are compared by what they hold, this far down. */
const MAX_WRAPPER_KEYS = 2;
const MAX_WRAPPER_DEPTH = 2;

/** The object above a site that has the site's own shape, if there is one. */
export function findOwnShape(site: Site): Site | undefined {
  let [below, ancestor] = [site, site.parent];
  for (let distance = 0; ancestor && distance < FARTHEST_ANCESTOR; distance++) {
    if (
      isVariantOf(site, ancestor) ||
      isSameShape(site.profile, ancestor.profile, below.via, ancestor.via)
    )
      return ancestor;
    [below, ancestor] = [ancestor, ancestor.parent];
  }
  return undefined;
}

/** Every object has one of the ancestor's tags, and only keys that go with that tag. */
function isVariantOf({ profile }: Site, { tag }: Site): boolean {
  if (!tag || !profile.always(tag.key)) return false;
  const keysByTag = new Map<unknown, Set<string>>();
  for (const { tags, objects } of tag.variants) {
    const keys = new Set(objects.flatMap(Object.keys));
    for (const each of tags) keysByTag.set(each, keys);
  }
  const known = profile.objects.filter((object) => keysByTag.has(ownValue(object, tag.key)));
  return (
    known.length * 2 >= profile.objects.length &&
    known.every((object) =>
      Object.keys(object).every((key) => keysByTag.get(ownValue(object, tag.key))?.has(key)),
    )
  );
}

function isSameShape(
  inner: Profile,
  outer: Profile,
  link: string | undefined,
  outerKey: string | undefined,
): boolean {
  const shared = sharedKeys(inner, outer);
  if (shared.length === 0) return false;
  const isLinked = link !== undefined && inner.keys.has(link);
  if (
    isLinked &&
    shared.some(
      (key) =>
        /^_*(type|kind|t|op|tag)$/.test(key) &&
        haveCommonScalar(inner.child(key), outer.child(key)),
    )
  ) {
    if (shared.length * 2 >= outer.keys.size) return true;
  }
  if (shared.some((key) => kindsConflict(inner.child(key), outer.child(key)))) return false;
  // Under `items` within `items`, the key itself says that they are of one kind.
  const isKin = isKinship(link ?? "");
  const isEcho = link !== undefined && link === outerKey;
  const agreesInside = shared.every(
    (key) => (isKin && key === link) || agree(inner.child(key), outer.child(key)),
  );
  if (!agreesInside) return false;
  if (isLinked) return overlap(inner, outer) >= MIN_LINKED_OVERLAP;
  const likeness =
    shared.length / Math.max(1, inner.keys.size + outer.keys.size - shared.length - 1);
  return isKin || (isEcho && shared.length > 1)
    ? likeness >= MIN_LEAF_OVERLAP
    : likeness >= MIN_LEAF_OVERLAP && shared.length >= MIN_LEAF_KEYS;
}

function agree(a: Profile, b: Profile, depth = 0): boolean {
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
  const values = (map: Profile): Profile => map.child([...map.keys.keys()][0] ?? "");
  return (
    overlap(a, b) >= MIN_INNER_OVERLAP ||
    (values(a).keys.size > 1 && overlap(values(a), values(b)) >= MIN_LINKED_OVERLAP)
  );
}

function haveCommonScalar(a: Profile, b: Profile): boolean {
  const values = new Set(a.values.filter(isScalar));
  return b.values.some((value) => typeof value === "string" && values.has(value));
}
