import { sum } from "../model/collections.js";
import type { JsonObject } from "../model/json.js";
import { counted, listed, quoted } from "../model/text.js";
import { codeFormOf, dataFormOf, dataKeysAmong, isDataKey } from "./key-forms.js";
import {
  areAlike,
  fieldRepeatingKey,
  MANY_OBJECTS,
  MAP_BITS,
  mapSigns,
  startsMixed,
  SUGGESTION_BITS,
  valuesOf,
  type Sign,
} from "./map-evidence.js";
import type { SampleSite } from "./pass.js";
import { overlap } from "./similarity.js";
import type { ValueStats } from "./value-stats.js";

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
/** This many keys with scalars of one kind make a map, unless most objects have most of them. */
const MANY_SCALARS = 100;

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
  const data = dataKeysAmong(keys);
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
      const outlines = new Set(data.slice(0, 50).map(outlineOf));
      const isEntry = (key: string): boolean =>
        absorbs || (/\d/.test(key) && outlines.has(outlineOf(key)));
      const fixed = others.filter((key) => !(isEntry(key) && isOddSpelling(key)));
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

/** `P31` and `P1082` have one outline. */
const outlineOf = (key: string): string => key.replace(/\d+/g, "0");

/** Detects a map whose keys could be field names, by what it holds and where it stands. */
export function findMapByEvidence(stats: ValueStats, site: SampleSite): MapFinding | undefined {
  const field = fieldRepeatingKey(stats);
  if (field !== undefined)
    return whole(`each of its values repeats its key under ${quoted(field)}`);
  const signs = mapSigns(stats, site);
  if (totalBits(signs) < MAP_BITS) return undefined;
  const evidence = listed(
    signs.filter(({ bits }) => bits >= 1).map(({ text }) => text),
    "and",
  );
  return { fixed: new Set(oddFields(stats)), evidence };
}

/** The keys that every object has, with a value unlike those of the keys that come and go. */
function oddFields(stats: ValueStats): string[] {
  const passing = stats.keyNames.filter((key) => !stats.always(key));
  const entries = valuesOf(stats, passing);
  const isOdd = (key: string): boolean => overlap(stats.child(key), entries) === 0;
  if (entries.keys.size === 0 || !entries.keyNames.some((key) => entries.always(key))) return [];
  return stats.keyNames.filter((key) => stats.always(key) && isOdd(key));
}

/** Whether there is enough evidence to suggest `as: map`, though not to infer a map. */
export function mayBeMap(stats: ValueStats, site: SampleSite): boolean {
  const signs = mapSigns(stats, site);
  // Like values that come and go are as often optional fields, so the keys or the name must say more.
  return signs.some(
    ({ bits, isAboutWords }) => isAboutWords && bits >= SUGGESTION_BITS && bits <= totalBits(signs),
  );
}

const totalBits = (signs: readonly Sign[]): number => sum(signs.map(({ bits }) => bits));

/** Detects a map by the number of its keys, or dynamic keys beside fields by how they vary. */
export function findMapByUse(stats: ValueStats, name: string | undefined): MapFinding | undefined {
  const keys = stats.keyNames;
  // That the keys recur says nothing here: a table of many like objects is no record.
  const all =
    keys.length >= MANY_OBJECTS && !startsMixed(stats) ? valuesOf(stats, keys) : undefined;
  if (all?.kinds.has("object") && areAlike(all))
    return whole(`it has ${counted(keys.length, "key")} over like values`);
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
  if (keys.length >= MANY_SCALARS)
    return whole(`it has ${counted(keys.length, "key")} over like values`);
  // `users_by_id` is indexed by ids, but `updated_by_id` is an id, and `GetUserByIdResponse` a body.
  const isBody = /(Request|Response|Error)$/.test(name ?? "");
  return name !== undefined && !isBody && /(?<!ed)(_by_|(?<=[a-z])By[A-Z])\w+$/.test(name)
    ? whole(`its name, ${quoted(name)}, says what its keys are`)
    : undefined;
}
