// Whether a key's values are a vocabulary that the API defines, or data that merely repeats:
//
//   "type": "image", "image": {...}        a vocabulary: the value names a key
//   [{ "name": "web" }, { "name": "db" }]  data: it identifies an element of its list

import { distinct } from "../model/collections.js";
import {
  isJsonObject,
  jsonText,
  ownValue,
  type Json,
  type JsonObject,
  type Scalar,
} from "../model/json.js";
import { PERSON_ROLES } from "../model/vocabulary.js";
import { lastWordOf, wordsOf } from "../model/words.js";
import type { TagGroup } from "./dependents.js";
import { isDataKey } from "./key-forms.js";
import type { SampleSite } from "./pass.js";
import type { ValueStats } from "./value-stats.js";

/** Key names that usually mean a tag, and names that sometimes do. */
const TAG_NAME =
  /^(type|kind|typename|action|event|op|operation|t|tag|object|method|cmd|command|variant|discriminator)$/;
const LIKELY_NAME =
  /^(status|state|ok|success|mode|role|version|v|category|shape|result|class|format|provider|source|channel|code|name)$/;
/** Last words of keys whose values are an open set, and so are never tags. */
const DATA_NAME =
  /^(id|uuid|login|username|qty|quantity|count|amount|age|year|gender|sex|country|city|currency|language|lang|locale)$/;
const ID_NAME = /^_?(id|uuid|login|username)$/i;

/** How strongly a key's name suggests a tag: 2 for `type`, 1 for `status`, 0 for any other. */
export type Rank = 0 | 1 | 2;

export function rankOf(key: string): Rank {
  const words = wordsOf(key).map((word) => word.toLowerCase());
  const [last = "", beforeLast = ""] = words.toReversed();
  const noun = last === "name" ? beforeLast : last;
  const isTagName = words.length === 1 ? TAG_NAME.test(last) : /^(type|kind)$/.test(noun);
  // A media type is one of an open set.
  if (isTagName) return /^(mime|content)$/.test(beforeLast) ? 0 : 2;
  return words.length === 1 && LIKELY_NAME.test(last) ? 1 : 0;
}

/** Whether a key is a usual tag name, perhaps as in `event_name`. */
export function isNamedLikeTag(key: string): boolean {
  return rankOf(key) === 2 || /^(event|action|operation|command|method)[-_]?name$/i.test(key);
}

/** Whether a key is just a usual tag name, such as `type` or `_kind`. */
export function isPlainTagName(key: string): boolean {
  return TAG_NAME.test(key.replace(/^\W+|^_+/, "").toLowerCase());
}

export function looksLikeTag(tag: Scalar, rank: Rank): boolean {
  if (typeof tag === "number")
    return Number.isInteger(tag) && Math.abs(tag) < (rank > 0 ? 100_000 : 100);
  if (typeof tag !== "string") return tag !== null;
  return rank === 2 ? tag.length <= 120 : /^[A-Za-z][\w.:-]{0,39}$/.test(tag) && !isDataKey(tag);
}

export function namesData(key: string): boolean {
  const last = lastWordOf(key);
  return DATA_NAME.test(last) || PERSON_ROLES.test(last);
}

/** Whether most objects have a key that their value of `key` names. */
export function namesOwnKey({ objects }: ValueStats, key: string): boolean {
  const sample = objects.slice(0, 200);
  const naming = sample.filter((object) => {
    const tag = ownValue(object, key);
    return typeof tag === "string" && tag !== key && Object.hasOwn(object, tag);
  });
  return naming.length * 2 > sample.length;
}

/** Whether the groups of a key without a tag's name are things, such as users, and not kinds of thing. */
export function areIndividuals(
  stats: ValueStats,
  key: string,
  groups: readonly TagGroup[],
  site: SampleSite,
): boolean {
  if (groups.some(({ tag }) => typeof tag === "boolean") || namesOwnKey(stats, key)) return false;
  const isOneEach = (identify: (object: JsonObject) => unknown): boolean =>
    groups.every((group) => distinct(group.stats.objects.map(identify)).length === 1);
  const id = stats.keyNames.find((each) => ID_NAME.test(each) && stats.always(each));
  const hasIds = id !== undefined && distinct(stats.child(id).values).length === groups.length;
  if ((hasIds && isOneEach((object) => object[id])) || isOneEach((object) => jsonText(object)))
    return true;

  // A place or a product brings its other details along, as a province does its code and its cities.
  const isText = (other: string): boolean =>
    stats.child(other).values.every((value) => typeof value === "string");
  const companions = stats.keyNames.filter(
    (other) =>
      other !== key &&
      stats.always(other) &&
      isText(other) &&
      distinct(stats.child(other).values).length === groups.length &&
      isOneEach((object) => object[other]),
  );
  const areProperNouns = groups.every(({ tag }) => /^[A-Z][a-z]+$/.test(String(tag)));
  return companions.length >= (areProperNouns ? 1 : 3) || identifiesElements(key, site);
}

/** Whether there are lists of several objects, and none has a value of `key` twice. */
function identifiesElements(key: string, { parent, via = "" }: SampleSite): boolean {
  const lists = (parent?.stats.child(via).arrays ?? []).filter((list) => list.length > 1);
  const isUnique = (list: Json[]): boolean =>
    distinct(list.map((item) => isJsonObject(item) && ownValue(item, key))).length === list.length;
  return lists.length > 0 && lists.every(isUnique);
}
