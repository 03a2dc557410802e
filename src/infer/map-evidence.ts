// Weighs whether an object whose keys could be field names is a map. No single sign decides:
//
//   "sizes": { "small": {w, h}, "large": {w, h} }             like values alone: a record
//   "cells": { "Due date": {id, type}, "Done?": {id, type} }  and keys that people typed: a map
//
// Each sign counts in bits, roughly how much rarer it is in a record than in a map.

import { concatMap, distinct, sum } from "../model/collections.js";
import { isJsonObject, jsonText, ownValue, type JsonKind, type JsonObject } from "../model/json.js";
import { counted, quoted } from "../model/text.js";
import { lastWordOf, singular } from "../model/words.js";
import { isDataKey } from "./key-forms.js";
import { foreignStyle } from "./key-styles.js";
import type { SampleSite } from "./pass.js";
import { namesOwnKey } from "./tag-evidence.js";
import { ValueStats } from "./value-stats.js";

export const MAP_BITS = 6;
/** A name or a spelling with this many is enough to suggest `as: map`, if nothing speaks against it. */
export const SUGGESTION_BITS = 2.5;

/** For each further key whose value is like the others, up to a limit. Records are often all text. */
const LIKE_VALUES: Readonly<Record<JsonKind, readonly [perKey: number, most: number]>> = {
  null: [0, 0],
  boolean: [0.1, 1],
  string: [0.25, 2],
  number: [0.25, 2],
  array: [0.5, 3],
  object: [1, 4],
};

/** Names for things that their users name. */
const MAP_NAME =
  /^(dependencies|labels|annotations|headers|cookies|env|variables|vars|scripts|translations)$/;
const LIKELY_MAP_NAME = /^(metadata|environment|tags|parameters|params|services|aliases|outputs)$/;

export interface Sign {
  readonly bits: number;
  readonly text: string;
  /** It comes from the object's name or the spelling of its keys, not from its values. */
  readonly isAboutWords?: boolean;
}

/** The signs for a map and against it, strongest first. None unless all values have one type. */
export function mapSigns(stats: ValueStats, site: SampleSite): Sign[] {
  const keys = stats.keyNames;
  if (startsMixed(stats)) return [];
  const values = valuesOf(stats, keys);
  const [kind] = values.kinds;
  if (!kind || !areAlike(values)) return [];
  const [perKey, most] = LIKE_VALUES[values.items.kinds.has("object") ? "object" : kind];
  const style = foreignStyle(keys, site.parent);
  const name = nameSign(site, kind);
  const signs = [
    {
      bits: Math.min(perKey * (keys.length - 1), most),
      text: `its ${keys.length} keys hold like values`,
    },
    {
      bits: style.bits,
      isAboutWords: true,
      text: `keys such as ${quoted(style.example ?? "")} are spelled unlike the API's own`,
    },
    name,
    variationSign(stats, kind, name.bits),
  ];
  return signs.filter(({ bits }) => bits !== 0).sort((a, b) => b.bits - a.bits);
}

/** The first keys of most records hold several kinds, which spares gathering all their values. */
export function startsMixed(stats: ValueStats): boolean {
  const kinds = stats.keyNames.slice(0, 12).flatMap((key) => [...stats.child(key).kinds]);
  return kinds.some((kind) => kind !== kinds[0]);
}

function nameSign({ name = "", isElement, parent }: SampleSite, kind: JsonKind): Sign {
  // A GraphQL query declares its variables.
  const isGraphQl =
    name === "variables" && ["query", "operationName"].some((key) => parent?.stats.keys.has(key));
  const word = isElement || isGraphQl ? "" : lastWordOf(name);
  const sign = (bits: number): Sign => ({
    bits,
    text: `it is called ${quoted(name)}`,
    isAboutWords: true,
  });
  if (MAP_NAME.test(word) && kind !== "boolean")
    return sign(kind === "string" ? MAP_BITS : kind === "number" ? 4 : 5.5);
  if (LIKELY_MAP_NAME.test(word)) return sign(2.5);
  return sign(word !== "" && singular(word) !== word ? 1 : 0);
}

/** The keys of a record recur in most of its objects. Those of a map come and go. */
function variationSign(stats: ValueStats, kind: JsonKind, nameBits: number): Sign {
  const keys = stats.keyNames;
  const filled = stats.objects.filter((object) => Object.keys(object).length > 0);
  const emptyBits = filled.length < stats.objects.length && nameBits > 1 ? 3.5 : 0;
  const fill = sum(keys.map((key) => stats.count(key))) / (keys.length * filled.length);
  const text = `its keys change: ${keys.length} different ones in ${counted(stats.objects.length, "object")}`;
  if (fill > 0.9 && emptyBits === 0) {
    // Repeats of one object, or of one whose name says that it is a map, show nothing.
    const different = countDifferent(filled.slice(0, 16));
    return {
      bits: nameBits > 2.5 ? 0 : -1.5 * Math.log2(different),
      text: "its keys are always the same",
    };
  }
  // Text or numbers beside a key that is always there are a record's optional fields.
  const hasCore = keys.some((key) => stats.count(key) === filled.length);
  if (hasCore && kind !== "object" && kind !== "array" && nameBits <= 1) return { bits: 0, text };
  const seenOnce = keys.filter((key) => stats.count(key) === 1).length / keys.length;
  const weight = filled.length > 2 ? 1 : filled.length > 1 ? 0.6 : 0;
  return { bits: emptyBits + weight * (3 * (1 - fill) + 2 * seenOnce), text };
}

function countDifferent(objects: readonly JsonObject[]): number {
  // A single object may be a whole large sample, which is slow to serialize.
  if (objects.length === 1) return 1;
  return distinct(objects.map((object) => jsonText(object))).length;
}

/** The field under which each value repeats its own key, as in `{ "en": { "language": "en" } }`. */
export function fieldRepeatingKey(stats: ValueStats): string | undefined {
  const keys = stats.keyNames.slice(0, 200);
  const objectsAt = (key: string): JsonObject[] =>
    (stats.keys.get(key) ?? []).slice(0, 20).flat().filter(isJsonObject);
  if (keys.length < 2 || !keys.every((key) => objectsAt(key).length > 0)) return undefined;
  const repeats = (field: string, key: string): boolean =>
    objectsAt(key).every((object) => ownValue(object, field) === key);
  return Object.keys(objectsAt(keys[0] ?? "")[0] ?? {}).find(
    (field) => keys.filter((key) => repeats(field, key)).length >= Math.max(2, 0.8 * keys.length),
  );
}

export function valuesOf(stats: ValueStats, keys: readonly string[]): ValueStats {
  const { keyNames } = stats;
  if (keys.length === keyNames.length && keys.every((key, at) => key === keyNames[at]))
    return stats.entries;
  return new ValueStats(concatMap(keys, (key) => stats.keys.get(key) ?? []));
}

/** With this many objects, a key that most of them have is enough to make them one type. */
export const MANY_OBJECTS = 30;
/** Fewer objects are alike when, on average, each has this share of the keys that any has. */
const MIN_VALUE_FILL = 0.4;
/** Among fewer objects than this, a common key must be in all of them. */
const MIN_FOR_EXCEPTIONS = 8;

/** Whether values could have one type: one kind, and for objects a common core or a common tag. */
export function areAlike(values: ValueStats): boolean {
  if (values.kinds.size !== 1) return false;
  if (values.kinds.has("array")) return !values.items.kinds.has("object") || areAlike(values.items);
  const keys = values.keyNames;
  if (keys.length === 0 || keys.every(isDataKey)) return true;
  const count = values.objects.length;
  const core = keys.filter(
    (key) => values.count(key) >= (count < MIN_FOR_EXCEPTIONS ? 1 : 0.8) * count,
  );
  // Without a core, they may be maps themselves.
  if (core.length === 0) return count >= MANY_OBJECTS && areAlike(valuesOf(values, keys));
  const occurrences = sum(keys.map((key) => values.count(key)));
  return (
    count >= MANY_OBJECTS ||
    occurrences >= MIN_VALUE_FILL * keys.length * count ||
    core.some((key) => namesOwnKey(values, key))
  );
}
