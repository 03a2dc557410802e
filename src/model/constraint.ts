import { concatMap, distinct } from "./collections.js";
import { kindOf, type Json, type JsonKind } from "./json.js";
import { LIMITS } from "./limits.js";
import type { Constraint, TestedKind } from "./shape.js";

export const ALWAYS: Constraint = { kind: "all", of: [] };
export const NEVER: Constraint = { kind: "any", of: [] };

export const isAlways = (c: Constraint): boolean => c.kind === "all" && c.of.length === 0;
export const isNever = (c: Constraint): boolean => c.kind === "any" && c.of.length === 0;

export function allOf(parts: readonly Constraint[]): Constraint {
  // Most parts say nothing, and `flatMap` is slow.
  const said = parts.filter((part) => !isAlways(part));
  const isFlat = said.every((part) => part.kind !== "all");
  const of = isFlat ? said : said.flatMap((part) => (part.kind === "all" ? part.of : [part]));
  if (of.some(isNever)) return NEVER;
  return of.length === 1 && of[0] ? of[0] : { kind: "all", of };
}

export function anyOf(parts: readonly Constraint[]): Constraint {
  const of = concatMap(parts, (part) => (part.kind === "any" ? part.of : [part]));
  if (of.some(isAlways)) return ALWAYS;
  return of.length === 1 && of[0] ? of[0] : { kind: "any", of };
}

export function oneOf(parts: readonly Constraint[]): Constraint {
  const of = parts.filter((part) => !isNever(part));
  return of.length < 2 ? anyOf(of) : { kind: "one", of };
}

export function not(of: Constraint): Constraint {
  if (isAlways(of)) return NEVER;
  if (isNever(of)) return ALWAYS;
  return of.kind === "not" ? of.of : { kind: "not", of };
}

export function conditional(test: Constraint, then: Constraint, otherwise: Constraint): Constraint {
  if (isAlways(test)) return then;
  if (isNever(test)) return otherwise;
  return isAlways(then) && isAlways(otherwise) ? ALWAYS : { kind: "if", test, then, otherwise };
}

export function kinds(...allowed: readonly TestedKind[]): Constraint {
  return allowed.length === 0 ? NEVER : { kind: "kinds", kinds: allowed };
}

/** Whether `open` lets a list grow. A constant cannot, nor can `null` or a boolean. */
export function isVocabulary(values: readonly Json[]): boolean {
  return values.filter((value) => value !== null && typeof value !== "boolean").length > 1;
}

/** With `open`, a list that can grow asks only for the kinds of its values. */
export function amongValues(values: readonly Json[], open: boolean): Constraint {
  return open && isVocabulary(values)
    ? kinds(...distinct(values.map(kindOf)))
    : { kind: "values", values };
}

export const required = (key: string): Constraint => ({ kind: "required", key });

export function hasKey(key: string): Constraint {
  return allOf([kinds("object"), required(key)]);
}

export function property(key: string, then: Constraint): Constraint {
  return isAlways(then) ? ALWAYS : { kind: "property", key, then };
}

export function item(index: number, then: Constraint): Constraint {
  return isAlways(then) ? ALWAYS : { kind: "item", index, then };
}

export function itemsFrom(count: number, then: Constraint): Constraint {
  if (isAlways(then)) return ALWAYS;
  if (isNever(then)) return { kind: "limit", name: "maxItems", limit: count };
  return { kind: "items", except: count > 0 ? [{ when: ALWAYS, count }] : [], then };
}

export function otherProperties(
  keys: readonly string[],
  patterns: readonly string[],
  then: Constraint,
): Constraint {
  if (isAlways(then)) return ALWAYS;
  const none = keys.length + patterns.length === 0;
  return { kind: "properties", except: none ? [] : [{ when: ALWAYS, keys, patterns }], then };
}

/** The JSON kind that a constraint applies to, if there is only one. */
export function subjectOf(constraint: Constraint): JsonKind | undefined {
  switch (constraint.kind) {
    case "limit":
      return LIMITS[constraint.name];
    case "pattern":
    case "format":
      return "string";
    case "required":
    case "property":
    case "keys":
    case "properties":
      return "object";
    case "item":
    case "items":
    case "contains":
      return "array";
    case "kinds":
    case "values":
    case "all":
    case "any":
    case "one":
    case "not":
    case "if":
    case "named":
    case "fits":
      return undefined;
  }
}

/** The constraints directly inside one. */
export function partsOf(constraint: Constraint): readonly Constraint[] {
  switch (constraint.kind) {
    case "property":
    case "keys":
    case "item":
      return [constraint.then];
    case "properties":
      return [constraint.then, ...constraint.except.map((set) => set.when)];
    case "items":
      return [constraint.then, ...constraint.except.flatMap((s) => [s.when, s.matching ?? ALWAYS])];
    case "contains":
    case "not":
      return [constraint.of];
    case "all":
    case "any":
    case "one":
      return constraint.of;
    case "if":
      return [constraint.test, constraint.then, constraint.otherwise];
    case "kinds":
    case "values":
    case "limit":
    case "pattern":
    case "format":
    case "required":
    case "named":
    case "fits":
      return [];
  }
}
