import { concatMap, distinct } from "../model/collections.js";
import type { Json } from "../model/json.js";
import type { LimitName } from "../model/limits.js";
import { matchesPattern } from "../model/pattern.js";
import type { Constraint, TestedKind } from "../model/shape.js";
import { quoted } from "../model/text.js";
import {
  flattenAllOf,
  intersect,
  kindOfValue,
  kindsOf,
  schemasForKey,
  valuesOf,
} from "./conjunction.js";
import { isEmpty, isFalse, limitsNamed, type Schema } from "./schema.js";

/** Why nothing fits, and what to do about it. Contradictions with one remedy share a notice. */
export interface Contradiction {
  readonly cause: string;
  readonly remedy: string;
}

/** Whether a schema refuses everything on purpose, as `false` and `not: {}` do. */
export function forbidsAll(schema: Schema): boolean {
  return isFalse(schema) || (!!schema.not && isEmpty(schema.not));
}

/** Why no value fits all of these schemas, where their own keywords prove that. */
export function contradictionIn(
  schemas: readonly Schema[],
  open: boolean,
): Contradiction | undefined {
  const parts = flattenAllOf(schemas);
  const kinds = intersect(schemas.map(kindsOf));
  if (kinds.has("null") && parts.some((part) => part.nullable)) return undefined;
  const values = valuesOf(parts)?.filter((value) => kinds.has(kindOfValue(value)));
  if (values?.length === 0 && kinds.size > 0)
    return { cause: "no value is in all of its lists", remedy: 'Add the value to each "enum".' };
  if (parts.some((part) => part.values?.length === 0))
    return { cause: "it lists no value", remedy: 'Add the value to each "enum".' };
  if (kinds.size === 0)
    return {
      cause: "its parts have no type in common",
      remedy:
        'Every part of an "allOf" applies, and none overrides another, so make their types agree.',
    };
  if (values?.some((value) => isWithinLimits(value, parts))) return undefined;
  if (values)
    return {
      cause: "its limits refuse every listed value",
      remedy: "Correct the list or the limits.",
    };
  const tested = [...kinds].filter((kind) => kind !== "integer" || !kinds.has("number"));
  const found = tested.map((kind) => contradictionFor(kind, parts, open));
  return found.includes(undefined) ? undefined : found[0];
}

function contradictionFor(
  kind: TestedKind,
  parts: readonly Schema[],
  open: boolean,
): Contradiction | undefined {
  const crossed = (least: LimitName, most: LimitName): Contradiction | undefined =>
    highest(parts, least) > lowest(parts, most)
      ? { cause: `"${least}" is above "${most}"`, remedy: CORRECT_BOUNDS }
      : undefined;
  switch (kind) {
    case "number":
    case "integer":
      return hasNumberWithin(parts, kind === "integer")
        ? undefined
        : { cause: `no ${kind} lies within its bounds`, remedy: CORRECT_BOUNDS };
    case "string":
      return crossed("minLength", "maxLength");
    case "array":
      return crossed("minItems", "maxItems") ?? forbiddenItem(parts);
    case "object":
      return crossed("minProperties", "maxProperties") ?? forbiddenKey(parts, open);
    case "null":
    case "boolean":
    case "bigint":
    case "Date":
    case "Uint8Array":
      return undefined;
  }
}

const CORRECT_BOUNDS = "Correct one of the bounds.";

const limitsOf = ({ limits }: Schema): Constraint[] => limits;
const highest = (parts: readonly Schema[], name: LimitName): number =>
  Math.max(...limitsNamed(concatMap(parts, limitsOf), name));
const lowest = (parts: readonly Schema[], name: LimitName): number =>
  Math.min(...limitsNamed(concatMap(parts, limitsOf), name));

function hasNumberWithin(parts: readonly Schema[], isInteger: boolean): boolean {
  const [least, above] = [highest(parts, "minimum"), highest(parts, "exclusiveMinimum")];
  const [most, below] = [lowest(parts, "maximum"), lowest(parts, "exclusiveMaximum")];
  if (!isInteger) return least <= most && least < below && above < most && above < below;
  return (
    Math.max(Math.ceil(least), Math.floor(above) + 1) <=
    Math.min(Math.floor(most), Math.ceil(below) - 1)
  );
}

function isWithinLimits(value: Json, parts: readonly Schema[]): boolean {
  if (parts.every((part) => part.limits.length === 0)) return true;
  if (typeof value === "number")
    return (
      value >= highest(parts, "minimum") &&
      value > highest(parts, "exclusiveMinimum") &&
      value <= lowest(parts, "maximum") &&
      value < lowest(parts, "exclusiveMaximum")
    );
  if (typeof value !== "string") return true;
  const { length } = [...value];
  return (
    length >= highest(parts, "minLength") &&
    length <= lowest(parts, "maxLength") &&
    parts.every(({ limits }) =>
      limits.every((each) => each.kind !== "pattern" || matchesPattern(each.pattern, value)),
    )
  );
}

function forbiddenItem(parts: readonly Schema[]): Contradiction | undefined {
  const isTooShort = ({ items, prefixItems }: Schema): boolean =>
    !!items && forbidsAll(items) && prefixItems.length < highest(parts, "minItems");
  return parts.some(isTooShort)
    ? { cause: '"minItems" asks for more elements than "items" allows', remedy: CORRECT_BOUNDS }
    : undefined;
}

function forbiddenKey(parts: readonly Schema[], open: boolean): Contradiction | undefined {
  const required = distinct(parts.flatMap((part) => part.required));
  if (required.length > lowest(parts, "maxProperties"))
    return { cause: 'it requires more keys than "maxProperties" allows', remedy: CORRECT_BOUNDS };
  const refusesKey = ({ not }: Schema, key: string): boolean =>
    not?.required.length === 1 && not.required[0] === key && isEmpty({ ...not, required: [] });
  const decisive = (key: string): Schema[] =>
    open ? schemasForKey(parts, key, open).slice(-1) : schemasForKey(parts, key);
  const key = required.find(
    (each) => decisive(each).some(forbidsAll) || parts.some((part) => refusesKey(part, each)),
  );
  if (key === undefined) return undefined;
  const remedy = 'Allow it under "properties", or take it out of "required".';
  return { cause: `${quoted(key)} is required but not allowed`, remedy };
}
