import { sum } from "../model/collections.js";
import { isJsonObject, type Json, type JsonObject } from "../model/json.js";
import { counted, listed, quoted } from "../model/text.js";
import { lastWordOf } from "../model/words.js";
import { codeFormOf, dataFormOf, isDataKey } from "./key-forms.js";
import { ValueStats } from "./value-stats.js";

/** This many keys that look like codes make a map. For locales and currencies, two are enough. */
const MIN_CODES = 3;
/** This many data-like keys are needed where the object has ordinary fields too. */
const MIN_BESIDE_FIELDS = 2;
/** With this many data-like keys, the values need not have one type. */
const PLENTY_OF_DATA_KEYS = 8;
/** The number of objects needed to tell that their keys vary. */
const MIN_CHANGING_OBJECTS = 3;
/** Keys vary if this share of them occurs in only one object. */
const MIN_SHARE_SEEN_ONCE = 0.7;
/** Keys also vary if there are this many, and the average object has at most `MAX_FILL` of them. */
const LARGE_VOCABULARY = 20;
const MAX_FILL = 0.15;
/** Looser limits, for when no key occurs in most objects. */
const SMALL_VOCABULARY = 8;
const MAX_FILL_WITHOUT_FIELDS = 1 / 3;
/** Names that mean a map with user-chosen keys, and names that often do. */
const MAP_NAME = /^(dependencies|labels|annotations)$/;
const LIKELY_MAP_NAME =
  /^(headers|metadata|env|environment|scripts|tags|variables|vars|translations|services|aliases)$/;
/** This many keys with similar objects, or with similar scalars, make a map. */
const MANY_OBJECTS = 30;
const MANY_SCALARS = 100;
/** Objects are alike when, on average, each has this share of the keys that any has. */
const MIN_VALUE_FILL = 0.4;

/** Keys under which a map's value may repeat its own key. */
const ID_KEYS = ["id", "key", "name", "code", "slug", "symbol"];

export interface MapFinding {
  /** The keys that stay fields. */
  readonly fixed: ReadonlySet<string>;
  readonly evidence: string;
}

/** A map without fixed keys. */
const whole = (evidence: string): MapFinding => ({ fixed: new Set(), evidence });

/**
 * Detects a map by keys such as ids or dates. This is more reliable than a tag, so it runs first.
 */
export function findMapByForm(stats: ValueStats): MapFinding | undefined {
  const keys = stats.keyNames;
  const data = keys.filter(isDataKey);
  const [example = ""] = data;
  const others = data.length === keys.length ? [] : keys.filter((key) => !isDataKey(key));
  if (data.length >= (others.length === 0 ? 1 : MIN_BESIDE_FIELDS)) {
    const values = valuesOf(stats, data);
    const evidence = `its keys are ${dataFormOf(example)}, such as ${quoted(example)}`;
    const isOddSpelling = (key: string): boolean =>
      areAlike(valuesOf(stats, [...data.slice(0, 50), key]));
    // Among many data-like keys, a few ordinary keys with similar values are map keys too.
    const absorbs =
      others.length * 4 <= data.length ||
      keys.length >= MANY_SCALARS ||
      (dataFormOf(example) !== "numbers" && values.kinds.has("object"));
    if (values.kinds.size <= 1 || data.length >= PLENTY_OF_DATA_KEYS) {
      const fixed = others.filter((key) => !(absorbs && isOddSpelling(key)));
      if (fixed.length <= Math.max(data.length, MIN_CODES) * 2)
        return { fixed: new Set(fixed), evidence };
    }
  }
  const form = keys.length > 1 ? codeFormOf(keys) : undefined;
  const isEnough =
    keys.length >= MIN_CODES ||
    form === "locales" ||
    form === "opaque ids" ||
    form === "trading pairs" ||
    (keys.length > 1 && keys.every((key) => codeFormOf([key.toLowerCase()]) === "currencies"));
  if (!form || !isEnough) return undefined;
  const { kinds, items } = valuesOf(stats, keys);
  // `line_1` and `p95` are fields, but `user_1` holding an object is an id.
  const holdsObjects = kinds.has("object") || items.kinds.has("object");
  const areFields = form === "numbered ids" && !holdsObjects && keys.length < PLENTY_OF_DATA_KEYS;
  if (kinds.size > 1 || areFields) return undefined;
  return whole(`its keys are ${form}, such as ${listed(keys.slice(0, 2).map(quoted), "and")}`);
}

/** Detects a map of strings by a name such as `labels`, if its keys vary between objects. */
export function findMapByName(stats: ValueStats, name: string | undefined): MapFinding | undefined {
  if (!MAP_NAME.test(lastWordOf(name))) return undefined;
  const keys = stats.keyNames;
  const isText = valuesOf(stats, keys).values.every((value) => typeof value === "string");
  if (!isText || keys.every((key) => stats.always(key) && !isDataKey(key))) return undefined;
  return whole(`it is called ${quoted(name)}, and holds text under keys that are data`);
}

/** Whether there is enough evidence to suggest `as: map`, though not to infer a map. */
export function mayBeMap(stats: ValueStats, name: string | undefined): boolean {
  const word = lastWordOf(name);
  if (!MAP_NAME.test(word) && !LIKELY_MAP_NAME.test(word)) return false;
  const keys = stats.keyNames;
  const areSettled =
    stats.objects.length >= MIN_CHANGING_OBJECTS && keys.every((key) => stats.always(key));
  return !areSettled && areAlike(valuesOf(stats, keys));
}

/** Detects a map whose keys look like field names, by how they vary and what they hold. */
export function findMapByUse(stats: ValueStats, name: string | undefined): MapFinding | undefined {
  const keys = stats.keyNames;
  const filled = stats.objects.filter((object) => Object.keys(object).length > 0).length;
  const stable =
    filled >= MIN_CHANGING_OBJECTS ? keys.filter((key) => stats.count(key) * 2 > filled) : [];
  const stableKeys = new Set(stable);
  const rest = keys.filter((key) => !stableKeys.has(key));
  const values = valuesOf(stats, rest);
  if (rest.length === 0 || !areAlike(values)) return undefined;

  if (filled >= MIN_CHANGING_OBJECTS && rest.length >= MIN_CHANGING_OBJECTS) {
    const seenOnce = rest.filter((key) => stats.count(key) === 1).length / rest.length;
    const fill = values.values.length / (rest.length * filled);
    const isSparse =
      (rest.length >= LARGE_VOCABULARY && fill <= MAX_FILL) ||
      (stable.length === 0 && rest.length >= SMALL_VOCABULARY && fill <= MAX_FILL_WITHOUT_FIELDS);
    // A few rare fields are just optional: dynamic keys are in most of the objects.
    const hasRareKey = (object: JsonObject): boolean =>
      Object.keys(object).some((key) => !stableKeys.has(key));
    const isUsual = stats.objects.filter(hasRareKey).length >= 0.8 * filled;
    if (isUsual && (seenOnce >= MIN_SHARE_SEEN_ONCE || isSparse)) {
      const evidence = `its keys change: ${rest.length} different ones in ${filled} objects`;
      const areCommonEntries =
        stable.every((key) => !stats.always(key)) && areAlike(valuesOf(stats, keys));
      return areCommonEntries ? whole(evidence) : { fixed: stableKeys, evidence };
    }
  }
  if (stable.length > 0) return undefined;
  if (keys.length >= (values.kinds.has("object") ? MANY_OBJECTS : MANY_SCALARS))
    return whole(`it has ${counted(keys.length, "key")} over like values`);
  const holdsKey = (value: Json, key: string): boolean =>
    isJsonObject(value) && ID_KEYS.some((field) => value[field] === key);
  const repeatsKey = (key: string): boolean =>
    stats.child(key).values.every((value) => holdsKey(value, key));
  if (keys.length > 1 && keys.every(repeatsKey)) return whole("each of its values repeats its key");
  return name !== undefined && /(_by_|[a-z]By[A-Z])\w+$/.test(name)
    ? whole(`its name, ${quoted(name)}, says what its keys are`)
    : undefined;
}

function valuesOf(stats: ValueStats, keys: readonly string[]): ValueStats {
  return new ValueStats(keys.flatMap((key) => stats.keys.get(key) ?? []));
}

function areAlike(values: ValueStats): boolean {
  if (values.kinds.size !== 1) return false;
  if (values.kinds.has("array")) return !values.items.kinds.has("object") || areAlike(values.items);
  const keys = values.keyNames;
  if (keys.length === 0 || keys.every(isDataKey)) return true;
  const count = values.objects.length;
  const coreShare = count < PLENTY_OF_DATA_KEYS ? 1 : 0.8;
  const hasCore = keys.some((key) => values.count(key) >= coreShare * count);
  if (!hasCore) return count >= MANY_OBJECTS && areAlike(valuesOf(values, keys));
  const occurrences = sum(keys.map((key) => values.count(key)));
  return count >= MANY_OBJECTS || occurrences >= MIN_VALUE_FILL * keys.length * count;
}
