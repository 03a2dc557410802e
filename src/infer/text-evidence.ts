// Whether the text at a site behaves as a vocabulary or a quantity, or as data that names something.

import { cached, distinct, distinctBy, groupBy } from "../model/collections.js";
import { jsonText, ownValue, type Json, type JsonObject } from "../model/json.js";
import { PERSON_ROLES } from "../model/vocabulary.js";
import { lastWordOf, singular } from "../model/words.js";
import type { Nesting } from "./pass.js";
import type { ValueStats } from "./value-stats.js";

/** A vocabulary has at most this many words, each seen in this many objects on average. */
const MAX_WORDS = 8;
const MIN_REPEATS = 5;
/** Words of letters, which may end in a digit or two. Generated ids mix the two. */
const WORD = /^(?=.{1,30}$)[A-Za-z]+\d{0,2}([_ -]([A-Za-z]+\d{0,2}|\d{1,2}))*$/;

const NUMERAL = /^-?(0|[1-9]\d*)(\.\d+)?$/;
/** Whole numbers with this many digits are more often ids than amounts. */
const ID_DIGITS = 10;
/** A double keeps this many digits. */
const MAX_DIGITS = 15;

const NAMES_THING = /^(id|uid|uuid|guid|login|username|name|slug|handle|key|token|sha|hash)$/;
const NUMBERS_THING = /^(str|code|zip|phone|version|number|no|num|last4)$/;

const nounOf = (key: string | undefined): string => lastWordOf(singular(key ?? ""));

/** Whether text comes from a short list of words, and does not just repeat with its entity. */
export function isVocabulary(seen: readonly string[], { name, parent, via }: Nesting): boolean {
  if (seen.length < 2 * MIN_REPEATS) return false;
  const words = new Set<string>();
  for (const text of seen) if (words.add(text).size > MAX_WORDS || !WORD.test(text)) return false;
  const needed = words.size * MIN_REPEATS;
  if (words.size < 2 || seen.length < needed) return false;
  const noun = nounOf(name);
  if (NAMES_THING.test(noun) || PERSON_ROLES.test(noun)) return false;
  if (!parent || via === undefined) return true;
  const all = parent.stats.count(via);
  const holders = differentObjects(parent.stats).filter((object) => Object.hasOwn(object, via));
  // Copies of one object are one piece of evidence.
  return (seen.length * holders.length) / all >= needed && !followsIdentity(holders, via);
}

const differing = new WeakMap<ValueStats, JsonObject[]>();

/** Objects count as copies by their plain values alone, since printing what is nested is slow. */
function differentObjects(stats: ValueStats): JsonObject[] {
  const print = (object: JsonObject): string =>
    Object.values(object)
      .map((value) => (typeof value === "object" ? "" : String(value)))
      .join("\n");
  return cached(differing, stats, () => distinctBy(stats.objects, print));
}

/** Whether each value goes with one value of an id beside it, as a login does with its user's id. */
function followsIdentity(holders: readonly JsonObject[], key: string): boolean {
  const groups = [...groupBy(holders, (object) => jsonText(object[key])).values()];
  return Object.keys(holders[0] ?? {}).some((other) => {
    if (other === key || !groups.every((group) => isConstant(group, other))) return false;
    const values = distinct(holders.map((object) => ownValue(object, other)));
    return values.length > 1 && (values.every(isOpaque) || NAMES_THING.test(nounOf(other)));
  });
}

function isConstant(objects: readonly JsonObject[], key: string): boolean {
  const first = objects[0] && ownValue(objects[0], key);
  return objects.every((object) => ownValue(object, key) === first);
}

function isOpaque(value: Json | undefined): boolean {
  return typeof value === "string" ? /\d{3}|:\/\/|@/.test(value) : Number(value) >= 1000;
}

/** Whether these are numerals that nothing marks as identifiers, and that a double keeps. */
export function mayBeQuantities(seen: readonly string[], key: string | undefined): boolean {
  const areNumerals = seen.every((text) => {
    if (!NUMERAL.test(text)) return false;
    const [whole = "", fraction = ""] = text.replace("-", "").split(".");
    const digits = whole.length + fraction.replace(/0+$/, "").length;
    return digits <= MAX_DIGITS && (whole.length < ID_DIGITS || !!fraction);
  });
  if (!areNumerals) return false;
  const noun = nounOf(key);
  return !NAMES_THING.test(noun) && !NUMBERS_THING.test(noun);
}

/** Amounts have fractions, signs, zeros or varying lengths. Ids and codes tend to one length. */
export function areQuantities(seen: readonly string[], key: string | undefined): boolean {
  if (!mayBeQuantities(seen, key)) return false;
  return (
    seen.some((text) => /[.-]|^0$|00$/.test(text)) ||
    distinct(seen.map((text) => text.length)).length > 1
  );
}
