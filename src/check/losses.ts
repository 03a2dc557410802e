// What a decoder accepts but does not keep, or has no type for yet.

import { valueAt } from "../../templates/json.js";
import { knownKeys, spellingsOf } from "../model/fields.js";
import { isJsonObject, REPEATS, type Json, type JsonPath } from "../model/json.js";
import { builtInOf, isRepeatedKey, type Model } from "../model/model.js";
import { matchesPattern } from "../model/pattern.js";
import type { Step } from "../model/selector.js";
import type { MapShape, ObjectShape, Shape } from "../model/shape.js";
import { tagPath } from "../model/tags.js";
import { quoted } from "../model/text.js";
import { shapesIn } from "../model/traverse.js";
import { KEEP_DIGITS, roundedMessage, type Mismatch } from "./mismatch.js";

/** Takes what is found in one payload. Steps lead on from the value that is being read. */
export interface LossSink {
  note(mismatch: Omit<Mismatch, "path">, steps: JsonPath): void;
  /** Where members of an `anyOf` are merged: this one keeps a key, or with `null` all below it. */
  readonly keep: ((steps: readonly Step[]) => void) | undefined;
  /** If the payload has integers that a double rounds: the digits of one. */
  readonly digitsOf: ((value: unknown) => string | undefined) | undefined;
}

/** Looks at a wire value, and at what it was read as unless that failed. */
export type LossCheck = (value: unknown, steps: JsonPath, result?: unknown) => void;

export const UNKNOWN_KEY = { kind: "unknownKey", message: "unknown key" } as const;

/** Undefined for a shape that loses nothing itself, so that its decoder runs unwatched. */
export function lossCheckOf(model: Model, shape: Shape, sink: LossSink): LossCheck | undefined {
  switch (shape.kind) {
    case "number":
      return sink.digitsOf && ((value, steps) => findBigIntegers(sink, value, steps, KEEP_DIGITS));
    case "unknown":
      if (!shape.unseen && !sink.digitsOf && !sink.keep) return undefined;
      return (value, steps) => {
        if (shape.unseen && value !== undefined && (value !== null || !shape.sawNull))
          sink.note({ kind: "firstValue", message: "the samples had no such value here" }, steps);
        sink.keep?.([...steps, null]);
        findBigIntegers(sink, value, steps);
      };
    case "array": {
      const check = checkOfCopied(model, shape.item, sink);
      return (
        check &&
        ((value, steps) => {
          if (Array.isArray(value)) value.forEach((item, index) => check(item, [...steps, index]));
        })
      );
    }
    case "map":
      return shape.only || sink.keep || checkOfCopied(model, shape.value, sink)
        ? keysCheck(model, () => false, shape, sink)
        : undefined;
    case "enum":
      if (!shape.open) return undefined;
      return (value, steps, result) => {
        if (result === undefined || shape.members.some(({ wire }) => wire === value)) return;
        sink.note(
          { kind: "firstValue", message: `a new value, ${quoted(value)}, which passes as it is` },
          steps,
        );
      };
    case "envelope":
      return keysCheck(
        model,
        (key) => key === shape.key || !!shape.dropped?.includes(key),
        undefined,
        sink,
      );
    case "converted":
      // A rule that asks for a Date has accepted its precision.
      if (shape.origin || builtInOf(shape)?.name !== "dateTime") return undefined;
      return (value, steps) => {
        if (typeof value !== "string" || !/\.\d{3}\d*[1-9]/.test(value)) return;
        const message = `${quoted(value)} is cut to milliseconds`;
        sink.note({ kind: "lostDigits", message, remedy: "convert: string" }, steps);
      };
    case "tagged":
      return (
        shape.fallback &&
        ((value, steps, result) => {
          // The fallback holds the very object that it was given.
          if (
            !isJsonObject(value) ||
            !isJsonObject(result) ||
            !Object.values(result).includes(value)
          )
            return;
          const path = tagPath(shape);
          const message = `a new tag, ${quoted(valueAt(value, ...path))}, which is read as the fallback`;
          sink.note({ kind: "firstValue", message }, [...steps, ...path]);
          findBigIntegers(sink, value, steps);
        })
      );
    case "object":
    case "ref":
    case "never":
    case "null":
    case "boolean":
    case "string":
    case "tuple":
    case "keyed":
    case "union":
    case "embedded":
    case "table":
    case "upgraded":
    case "nullSentinel":
      return undefined;
  }
}

/** Finds the keys of an object that its decoder drops. */
export function objectCheckOf(
  model: Model,
  shape: ObjectShape,
  sink: LossSink,
): LossCheck | undefined {
  // The decoder reports such a key itself.
  if (shape.unknownKeys === "reject" && !shape.extra && !sink.keep) return undefined;
  const spelled = (key: string): string => (shape.ignoreCase ? key.toLowerCase() : key);
  const known = new Set(knownKeys(model, shape).map(spelled));
  return keysCheck(model, (key) => known.has(spelled(key)), shape.extra, sink);
}

function keysCheck(
  model: Model,
  isKnown: (key: string) => boolean,
  dynamic: MapShape | undefined,
  sink: LossSink,
): LossCheck {
  const checkValue = dynamic && checkOfCopied(model, dynamic.value, sink);
  const isDynamic = (key: string): boolean =>
    dynamic !== undefined && (dynamic.only?.some((each) => matchesPattern(each, key)) ?? true);
  return (value, steps) => {
    if (!isJsonObject(value)) return;
    for (const key in value) {
      if (isKnown(key)) sink.keep?.([...steps, key]);
      else if (!isDynamic(key)) sink.note(UNKNOWN_KEY, [...steps, key]);
      else {
        sink.keep?.([...steps, key]);
        checkValue?.(value[key], [...steps, key]);
      }
    }
  };
}

/** Such elements are handed on without a decoder of their own, so their container looks at them. */
function checkOfCopied(model: Model, item: Shape, sink: LossSink): LossCheck | undefined {
  return item.kind === "unknown" || item.kind === "number"
    ? lossCheckOf(model, item, sink)
    : undefined;
}

function findBigIntegers(sink: LossSink, value: unknown, steps: JsonPath, remedy?: string): void {
  if (!sink.digitsOf) return;
  const digits = sink.digitsOf(value);
  if (digits !== undefined)
    sink.note({ kind: "lostDigits", message: roundedMessage(digits), remedy }, steps);
  for (const [step, item] of childrenOf(value))
    findBigIntegers(sink, item, [...steps, step], remedy);
}

/** The keys that stand twice in one object, unless some field reads every occurrence. */
export function findRepeatedKeys(model: Model, root: Json): Mismatch[] {
  const wanted = shapesIn(model)
    .flatMap((shape) => (shape.kind === "object" ? shape.fields : []))
    .flatMap((field) => (isRepeatedKey(field.shape) ? spellingsOf(field) : []))
    .map((key) => key.toLowerCase());
  const message = "a repeated key, of which only the last is read";
  const find = (value: unknown, path: JsonPath): Mismatch[] => [
    ...[...((isJsonObject(value) && value[REPEATS]?.keys()) || [])]
      .filter((key) => !wanted.includes(key.toLowerCase()))
      .map((key): Mismatch => ({ kind: "unknownKey", message, path: [...path, key] })),
    ...childrenOf(value).flatMap(([step, item]) => find(item, [...path, step])),
  ];
  return find(root, []);
}

function childrenOf(value: unknown): [string | number, unknown][] {
  if (Array.isArray(value)) return [...value.entries()];
  return isJsonObject(value) ? Object.entries(value) : [];
}
