import type { Json, JsonKind } from "./json.js";
import type { Shape } from "./shape.js";

/**
 * A condition on a wire value that its type does not state. As in JSON Schema, one that speaks of
 * numbers, text, arrays or objects holds for values of every other kind.
 */
export type Constraint =
  | { readonly kind: "kinds"; readonly kinds: readonly TestedKind[] }
  | { readonly kind: "values"; readonly values: readonly Json[] }
  | Limit
  | { readonly kind: "pattern"; readonly pattern: string }
  | { readonly kind: "format"; readonly format: string }
  | { readonly kind: "required"; readonly key: string }
  | { readonly kind: "property"; readonly key: string; readonly then: Constraint }
  | { readonly kind: "keys"; readonly then: Constraint }
  | Properties
  | { readonly kind: "item"; readonly index: number; readonly then: Constraint }
  | Items
  | Contains
  | { readonly kind: "all" | "any" | "one"; readonly of: readonly Constraint[] }
  | { readonly kind: "not"; readonly of: Constraint }
  | Conditional
  | { readonly kind: "named"; readonly id: string }
  /** The value can be read as this shape. */
  | { readonly kind: "fits"; readonly shape: Shape };

/** The last three are kinds of decoded values, which encoders test to pick a variant. */
export type TestedKind = JsonKind | "integer" | "bigint" | "Date" | "Uint8Array";

export interface Limit {
  readonly kind: "limit";
  readonly name: LimitName;
  readonly limit: number;
}

/** The kind of value that each limit speaks of. */
export const LIMITS = {
  minimum: "number",
  maximum: "number",
  exclusiveMinimum: "number",
  exclusiveMaximum: "number",
  multipleOf: "number",
  safeInteger: "number",
  minLength: "string",
  maxLength: "string",
  minItems: "array",
  maxItems: "array",
  uniqueItems: "array",
  minProperties: "object",
  maxProperties: "object",
} as const;

export type LimitName = keyof typeof LIMITS;

/** Some keys of an object, if `when` holds for that object. */
export interface KeySet {
  readonly when: Constraint;
  readonly keys: readonly string[];
  readonly patterns: readonly string[];
  readonly all?: boolean;
}

/** A condition on the value of every key that matches `pattern` and is in none of `except`. */
export interface Properties {
  readonly kind: "properties";
  readonly pattern?: string;
  readonly except: readonly KeySet[];
  readonly then: Constraint;
}

/** The first `count` elements and those that satisfy `matching`, if `when` holds for the array. */
export interface ItemSet {
  readonly when: Constraint;
  readonly count: number;
  readonly matching?: Constraint;
}

/** A condition on every element that is in none of `except`. */
export interface Items {
  readonly kind: "items";
  readonly except: readonly ItemSet[];
  readonly then: Constraint;
}

export interface Contains {
  readonly kind: "contains";
  readonly of: Constraint;
  readonly min: number;
  readonly max?: number | undefined;
}

export interface Conditional {
  readonly kind: "if";
  readonly test: Constraint;
  readonly then: Constraint;
  readonly otherwise: Constraint;
}

export const ALWAYS: Constraint = { kind: "all", of: [] };
export const NEVER: Constraint = { kind: "any", of: [] };

export const isAlways = (c: Constraint): boolean => c.kind === "all" && c.of.length === 0;
export const isNever = (c: Constraint): boolean => c.kind === "any" && c.of.length === 0;

export function allOf(parts: readonly Constraint[]): Constraint {
  const of = parts.flatMap((part) => (part.kind === "all" ? part.of : [part]));
  if (of.some(isNever)) return NEVER;
  return of.length === 1 && of[0] ? of[0] : { kind: "all", of };
}

export function anyOf(parts: readonly Constraint[]): Constraint {
  const of = parts.flatMap((part) => (part.kind === "any" ? part.of : [part]));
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

/** The one kind of value that a constraint can refuse, if there is just one. */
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
    default:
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
    default:
      return [];
  }
}

/** The helper in `templates/` that checks each limit, and whether it is given the limit. */
export const LIMIT_CHECKS = {
  minimum: ["checkMinimum", true],
  maximum: ["checkMaximum", true],
  exclusiveMinimum: ["checkAbove", true],
  exclusiveMaximum: ["checkBelow", true],
  multipleOf: ["checkMultipleOf", true],
  safeInteger: ["checkSafeInteger", false],
  minLength: ["checkMinLength", true],
  maxLength: ["checkMaxLength", true],
  minItems: ["checkMinItems", true],
  maxItems: ["checkMaxItems", true],
  uniqueItems: ["checkUniqueItems", false],
  minProperties: ["checkMinKeys", true],
  maxProperties: ["checkMaxKeys", true],
} as const satisfies Record<LimitName, readonly [string, boolean]>;
