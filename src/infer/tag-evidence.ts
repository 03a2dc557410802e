// Whether a key's values are a vocabulary that the API defines, or data that merely repeats:
//
//   "type": "image", "image": {...}        a vocabulary: the value names a key
//   [{ "name": "web" }, { "name": "db" }]  data: it identifies an element of its list

import { distinct } from "../model/collections.js";
import { isJsonObject, jsonText, ownValue, type Json, type JsonObject } from "../model/json.js";
import type { TagGroup } from "./dependents.js";
import type { SampleSite } from "./pass.js";
import type { ValueStats } from "./value-stats.js";

const ID_NAME = /^_?(id|uuid|login|username)$/i;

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
  const isProperNoun = (value: Json): boolean =>
    typeof value === "string" && /^[A-Z][a-z]+$/.test(value);
  const isNamed = [key, ...companions].some((each) => stats.child(each).values.every(isProperNoun));
  return companions.length >= (isNamed ? 1 : 3) || identifiesElements(key, site);
}

/** Whether there are lists of several objects, and none has a value of `key` twice. */
function identifiesElements(key: string, { parent, via = "" }: SampleSite): boolean {
  const lists = (parent?.stats.child(via).arrays ?? []).filter((list) => list.length > 1);
  const isUnique = (list: Json[]): boolean =>
    distinct(list.map((item) => isJsonObject(item) && ownValue(item, key))).length === list.length;
  return lists.length > 0 && lists.every(isUnique);
}
