// With `open: true`, the later of two `allOf` parts wins where they contradict each other:
//
//   { state: "a" | "b" } and { state: "c" | "d" }   ->   { state: "c" | "d" }

import { canonicalJson } from "../../templates/checks.js";
import { cached, distinct } from "../model/collections.js";
import type { Json } from "../model/json.js";
import type { Constraint, TestedKind } from "../model/shape.js";
import {
  EVERY_KIND,
  flattenAllOf,
  kindsOf,
  schemasForKey,
  statesNull,
  valuesOf,
} from "./conjunction.js";
import { contradictionIn } from "./contradictions.js";
import { branchesOf, idsOf, limitsNamed, type Schema } from "./schema.js";

/** What applies to a value that several parts declare. */
export interface Declarations {
  readonly schemas: readonly Schema[];
  /** A later part allows `null`, which some of `schemas` refuse. */
  readonly addsNull: boolean;
}

export function fieldDeclarations(
  parts: readonly Schema[],
  key: string,
  open: boolean,
): Declarations {
  return applyOverrides(schemasForKey(open ? byPrecedence(parts) : parts, key, open), open);
}

/** Of the declarations of one value, those that no later one overrides. */
export function applyOverrides(given: readonly Schema[], open: boolean): Declarations {
  if (!open || given.length < 2) return { schemas: given, addsNull: false };
  let schemas: Schema[] = [];
  let isNullable = false;
  for (const later of given) {
    schemas = [...schemas.flatMap((earlier) => leftOf(earlier, later) ?? []), later];
    isNullable = statesNull(later) || (isNullable && kindsOf(later).has("null"));
  }
  return { schemas, addsNull: isNullable && schemas.some((each) => !kindsOf(each).has("null")) };
}

/** Whether one part of these schemas overrides a property of another, at any depth. */
export function hasOverrides(schemas: readonly Schema[], seen = new Set<string>()): boolean {
  const parts = flattenAllOf(schemas);
  if (parts.length < 2 || seen.has(idsOf(parts))) return false;
  seen.add(idsOf(parts));
  return distinct(parts.flatMap((part) => [...part.properties.keys()])).some((key) => {
    const given = schemasForKey(parts, key, true);
    if (given.length < 2) return false;
    const left = applyOverrides(given, true);
    return left.addsNull || idsOf(left.schemas) !== idsOf(given) || hasOverrides(given, seen);
  });
}

/** Moves each chosen branch up to its `oneOf` or `anyOf`, so that the parts after that override it. */
function byPrecedence(parts: readonly Schema[]): readonly Schema[] {
  if (parts.every((part) => part.choices.length === 0)) return parts;
  const ordered = new Set<Schema>();
  const add = (part: Schema): void => {
    if (ordered.has(part)) return;
    ordered.add(part);
    flattenAllOf(branchesOf(part).filter((branch) => parts.includes(branch))).forEach(add);
  };
  parts.forEach(add);
  return [...ordered];
}

/** What still applies of an earlier declaration. */
function leftOf(earlier: Schema, later: Schema): Schema | undefined {
  if (addsKind(earlier, later) || addsValue(earlier, later)) return undefined;
  const agrees = (schema: Schema): boolean => !contradictionIn([schema, later], true);
  if (agrees(earlier) && !loosensLimit(earlier, later)) return earlier;
  // A later part that gives only bounds still needs the type.
  const unlimited = withoutLimits(earlier);
  return agrees(unlimited) ? unlimited : undefined;
}

/** `null` does not count: it is added to what both declare, so that objects still merge. */
function addsKind(earlier: Schema, later: Schema): boolean {
  const [before, after] = [kindsOf(earlier), kindsOf(later)];
  const restatesList = (kind: TestedKind): boolean =>
    kind === "number" && before.has("integer") && listedBy(earlier) !== undefined;
  return (
    after !== EVERY_KIND &&
    [...after].some((kind) => kind !== "null" && !before.has(kind) && !restatesList(kind))
  );
}

function addsValue(earlier: Schema, later: Schema): boolean {
  const before = listedBy(earlier)?.map(canonicalJson);
  const isNew = (value: Json): boolean => value !== null && !before?.includes(canonicalJson(value));
  return before !== undefined && (listedBy(later)?.some(isNew) ?? false);
}

/** By `enum` or `const`, or by a choice of those. */
function listedBy(schema: Schema): readonly Json[] | undefined {
  const parts = flattenAllOf([schema]);
  const lists = parts.flatMap(branchesOf).map((branch) => valuesOf(flattenAllOf([branch])));
  const isListed = lists.length > 0 && lists.every((list) => list !== undefined);
  return valuesOf(parts) ?? (isListed ? lists.flat() : undefined);
}

function loosensLimit(earlier: Schema, later: Schema): boolean {
  const limitsOf = (schema: Schema): Constraint[] =>
    flattenAllOf([schema]).flatMap((part) => part.limits);
  return limitsOf(later).some(
    (check) =>
      check.kind === "limit" &&
      limitsNamed(limitsOf(earlier), check.name).some((before) =>
        /^(min|exclusiveMin)/.test(check.name)
          ? check.limit < before
          : /^(max|exclusiveMax)/.test(check.name) && check.limit > before,
      ),
  );
}

const unlimitedCopies = new WeakMap<Schema, Schema>();

/** A copy has a negative id, which no schema of the graph has. */
function withoutLimits(schema: Schema): Schema {
  if (flattenAllOf([schema]).every((part) => part.limits.length === 0)) return schema;
  return cached(unlimitedCopies, schema, () => ({
    ...schema,
    id: -1 - schema.id,
    isNamed: false,
    limits: [],
    all: schema.all.map(withoutLimits),
  }));
}
