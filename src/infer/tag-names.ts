// What the spelling of a key and of its values says about its being a tag.

import type { Scalar } from "../model/json.js";
import { PERSON_ROLES } from "../model/vocabulary.js";
import { lastWordOf, wordsOf } from "../model/words.js";
import { isDataKey } from "./key-forms.js";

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
