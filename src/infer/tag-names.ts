import type { Scalar } from "../model/json.js";
import { PERSON_ROLES } from "../model/vocabulary.js";
import { wordsOf } from "../model/words.js";
import { isDataKey } from "./key-forms.js";

/** Names that authors give to tags, and names that are tags now and then. */
const TAG_NAME =
  /^(type|kind|typename|action|event|op|operation|t|tag|object|method|cmd|command|variant|discriminator)$/;

const LIKELY_NAME =
  /^(status|state|ok|success|mode|role|version|v|category|shape|result|class|format|provider|source|channel|code|name)$/;

/** Last words that name a thing, a person or an amount, of which tomorrow brings others. */
const DATA_NAME =
  /^(id|uuid|login|username|qty|quantity|count|amount|age|year|gender|sex|country|city|currency|language|lang|locale)$/;

/** How sure a key's name makes it a tag. */
export type Rank = 0 | 1 | 2;

export function rankOf(key: string): Rank {
  const words = wordsOf(key).map((word) => word.toLowerCase());
  const [last = "", beforeLast = ""] = words.toReversed();
  if (
    words.length === 1
      ? TAG_NAME.test(last)
      : /^(type|kind)$/.test(last === "name" ? beforeLast : last)
  ) {
    // A media type is one of an open set.
    return /^(mime|content)$/.test(beforeLast) ? 0 : 2;
  }
  return words.length === 1 && LIKELY_NAME.test(last) ? 1 : 0;
}

export function looksLikeTag(tag: Scalar, rank: Rank): boolean {
  if (typeof tag === "number")
    return Number.isInteger(tag) && Math.abs(tag) < (rank > 0 ? 100_000 : 100);
  if (typeof tag !== "string") return tag !== null;
  return rank === 2 ? tag.length <= 120 : /^[A-Za-z][\w.:-]{0,39}$/.test(tag) && !isDataKey(tag);
}

export function namesData(key: string): boolean {
  const last = wordsOf(key).at(-1)?.toLowerCase() ?? "";
  return DATA_NAME.test(last) || PERSON_ROLES.test(last);
}

/** One of the names that authors give to tags, with no other word. */
export function isPlainTagName(key: string): boolean {
  return TAG_NAME.test(key.replace(/^\W+|^_+/, "").toLowerCase());
}
