import { isJsonObject } from "../model/json.js";
import { counted, listed, quoted } from "../model/text.js";
import { wordsOf } from "../model/words.js";
import { codeFormOf, dataFormOf, isDataKey } from "./key-forms.js";
import { Profile } from "./profile.js";

/** Keys in the form of codes are data from this many on; locales and currencies from two. */
const MIN_CODES = 3;
/** Keys in the form of data stand beside fixed ones from this many on. */
const MIN_BESIDE_FIELDS = 2;
/** From this many keys in the form of data, their values need not be alike. */
const PLENTY_OF_DATA_KEYS = 8;
/** Keys can be seen to change only over this many objects. */
const MIN_CHANGING_OBJECTS = 3;
/** Keys change when this share of them stands in one object only. */
const MIN_SHARE_SEEN_ONCE = 0.7;
/** Or when there are this many, and an object has at most `MAX_FILL` of them. */
const LARGE_VOCABULARY = 20;
const MAX_FILL = 0.15;
/** Or, with no key in most objects, when there are this many and an object has at most this share. */
const SMALL_VOCABULARY = 8;
const MAX_FILL_WITHOUT_FIELDS = 1 / 3;
/** Names of collections whose keys their users choose, and names that are often so. */
const MAP_NAME = /^(dependencies|labels|annotations)$/;
const LIKELY_MAP_NAME =
  /^(headers|metadata|env|environment|scripts|tags|variables|vars|translations|services|aliases)$/;
/** One object with this many keys over like objects, or like scalars, is a map. */
const MANY_OBJECTS = 30;
const MANY_SCALARS = 100;
/** Objects are alike when, on average, each has this share of the keys that any has. */
const MIN_VALUE_FILL = 0.4;

export interface MapFinding {
  /** The keys that are fields all the same. */
  readonly fixed: ReadonlySet<string>;
  readonly evidence: string;
}

/** Keys whose form alone shows that they are data. This is surer than a tag, so it is asked first. */
export function findMapByForm(profile: Profile): MapFinding | undefined {
  const keys = [...profile.keys.keys()];
  const data = keys.filter(isDataKey);
  const [example = ""] = data;
  const others = data.length === keys.length ? [] : keys.filter((key) => !isDataKey(key));
  if (data.length >= (others.length === 0 ? 1 : MIN_BESIDE_FIELDS)) {
    const values = valuesOf(profile, data);
    const evidence = `its keys are ${dataFormOf(example)}, such as ${quoted(example)}`;
    const isOddSpelling = (key: string): boolean =>
      areAlike(valuesOf(profile, [...data.slice(0, 50), key]));
    // Among many such keys, or in a long list of names, a few plain ones with like values are data too.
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
  const { kinds, items } = valuesOf(profile, keys);
  // `line_1` and `p95` are fields; `user_1` over objects is an id.
  if (
    kinds.size > 1 ||
    (form === "numbered ids" &&
      !kinds.has("object") &&
      !items.kinds.has("object") &&
      keys.length < PLENTY_OF_DATA_KEYS)
  )
    return undefined;
  return {
    fixed: new Set(),
    evidence: `its keys are ${form}, such as ${listed(keys.slice(0, 2).map(quoted), "and")}`,
  };
}

const lastWordOf = (name = ""): string => wordsOf(name).at(-1)?.toLowerCase() ?? "";

/** Text under a name such as `labels`, whose keys are not the same in all objects. */
export function findMapByName(profile: Profile, name: string | undefined): MapFinding | undefined {
  if (!MAP_NAME.test(lastWordOf(name))) return undefined;
  const keys = [...profile.keys.keys()];
  const isText = valuesOf(profile, keys).values.every((value) => typeof value === "string");
  if (!isText || keys.every((key) => profile.always(key) && !isDataKey(key))) return undefined;
  return {
    fixed: new Set(),
    evidence: `it is called ${quoted(name)}, and holds text under keys that are data`,
  };
}

/** Too little to decide on, but enough to mention. */
export function mayBeMap(profile: Profile, name: string | undefined): boolean {
  const word = lastWordOf(name);
  if (!MAP_NAME.test(word) && !LIKELY_MAP_NAME.test(word)) return false;
  const keys = [...profile.keys.keys()];
  const areSettled =
    profile.objects.length >= MIN_CHANGING_OBJECTS && keys.every((key) => profile.always(key));
  return !areSettled && areAlike(valuesOf(profile, keys));
}

/** Keys that look like fields, but behave like data. */
export function findMapByUse(profile: Profile, name: string | undefined): MapFinding | undefined {
  const keys = [...profile.keys.keys()];
  const filled = profile.objects.filter((object) => Object.keys(object).length > 0).length;
  const stable =
    filled >= MIN_CHANGING_OBJECTS ? keys.filter((key) => profile.count(key) * 2 > filled) : [];
  const stableKeys = new Set(stable);
  const rest = keys.filter((key) => !stableKeys.has(key));
  const values = valuesOf(profile, rest);
  if (rest.length === 0 || !areAlike(values)) return undefined;
  const whole = (evidence: string): MapFinding => ({ fixed: new Set(), evidence });

  if (filled >= MIN_CHANGING_OBJECTS && rest.length >= MIN_CHANGING_OBJECTS) {
    const seenOnce = rest.filter((key) => profile.count(key) === 1).length / rest.length;
    const fill = values.values.length / (rest.length * filled);
    const isSparse =
      (rest.length >= LARGE_VOCABULARY && fill <= MAX_FILL) ||
      (stable.length === 0 && rest.length >= SMALL_VOCABULARY && fill <= MAX_FILL_WITHOUT_FIELDS);
    // A few rare fields are just optional: dynamic keys are in most of the objects.
    const isUsual =
      profile.objects.filter((object) => Object.keys(object).some((key) => !stableKeys.has(key)))
        .length >=
      0.8 * filled;
    if (isUsual && (seenOnce >= MIN_SHARE_SEEN_ONCE || isSparse)) {
      const evidence = `its keys change: ${rest.length} different ones in ${filled} objects`;
      const areCommonEntries =
        stable.every((key) => !profile.always(key)) && areAlike(valuesOf(profile, keys));
      return areCommonEntries ? whole(evidence) : { fixed: stableKeys, evidence };
    }
  }
  if (stable.length > 0) return undefined;
  if (keys.length >= (values.kinds.has("object") ? MANY_OBJECTS : MANY_SCALARS))
    return whole(`it has ${counted(keys.length, "key")} over like values`);
  const echoes = (key: string): boolean =>
    profile
      .child(key)
      .values.every(
        (value) =>
          isJsonObject(value) &&
          ["id", "key", "name", "code", "slug", "symbol"].some((field) => value[field] === key),
      );
  if (keys.length > 1 && keys.every(echoes)) return whole("each of its values repeats its key");
  return name !== undefined && /(_by_|[a-z]By[A-Z])\w+$/.test(name)
    ? whole(`its name, ${quoted(name)}, says what its keys are`)
    : undefined;
}

function valuesOf(profile: Profile, keys: readonly string[]): Profile {
  return new Profile(keys.flatMap((key) => profile.keys.get(key) ?? []));
}

function areAlike(values: Profile): boolean {
  if (values.kinds.size !== 1) return false;
  if (values.kinds.has("array"))
    return (
      values.items.kinds.size === 0 || !values.items.kinds.has("object") || areAlike(values.items)
    );
  const keys = [...values.keys.keys()];
  if (keys.length === 0 || keys.every(isDataKey)) return true;
  const occurrences = keys.reduce((sum, key) => sum + values.count(key), 0);
  const hasCore = keys.some(
    (key) =>
      values.count(key) >=
      (values.objects.length < PLENTY_OF_DATA_KEYS ? 1 : 0.8) * values.objects.length,
  );
  if (hasCore)
    return (
      occurrences >= MIN_VALUE_FILL * keys.length * values.objects.length ||
      values.objects.length >= MANY_OBJECTS
    );
  return values.objects.length >= MANY_OBJECTS && areAlike(valuesOf(values, keys));
}
