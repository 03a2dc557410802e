import * as helpers from "../../templates/checks.js";
import { present } from "../model/collections.js";
import { expectedOf } from "../model/expectation.js";
import { isJsonObject, kindOf, ownValue, type Json, type JsonObject } from "../model/json.js";
import { LIMIT_CHECKS } from "../model/limits.js";
import { compilePattern, matchesPattern } from "../model/pattern.js";
import type { Constraint, TestedKind } from "../model/shape.js";
import { FORMATS } from "../sidecar/formats.js";
import type { Walker } from "./walker.js";

function mapBigIntegers(value: Json, map: (big: bigint) => Json): Json {
  if (typeof value === "bigint") return map(value);
  if (Array.isArray(value)) return value.map((item) => mapBigIntegers(item, map));
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, mapBigIntegers(item, map)]),
  );
}

/** Generated code sees what `JSON.parse` gives, except that elements differ by all their digits. */
const rounded = (value: Json): Json => mapBigIntegers(value, Number);
const spelled = (value: Json): Json => mapBigIntegers(value, (big) => ({ digits: String(big) }));

export function checkConstraint(walker: Walker, constraint: Constraint, given: Json): void {
  const value = typeof given === "bigint" ? Number(given) : given;
  const holds = (part: Constraint, subject: Json = value): boolean =>
    walker.passes(part, subject, () => checkConstraint(walker, part, subject));
  const demand = (isMet: boolean): void =>
    void (isMet || walker.fail(expectedOf(constraint), value));
  switch (constraint.kind) {
    case "kinds":
      return demand(constraint.kinds.some((kind) => isOfKind(value, kind)));
    case "values":
      return demand(helpers.equalsOneOf(rounded(value), constraint.values));
    case "limit": {
      const [name, takesLimit] = LIMIT_CHECKS[constraint.name];
      const check: (value: unknown, limit: never) => void = helpers[name];
      return walker.attempt(() =>
        check(
          constraint.name === "uniqueItems" ? spelled(value) : value,
          (takesLimit ? constraint.limit : undefined) as never,
        ),
      );
    }
    case "pattern":
      return walker.attempt(() =>
        helpers.checkPattern(value, present(compilePattern(constraint.pattern), "pattern")),
      );
    case "format": {
      const { test, expected } = present(FORMATS[constraint.format], constraint.format);
      return walker.attempt(() => helpers.checkFormat(value, test, expected));
    }
    case "all":
      return constraint.of.forEach((part) => checkConstraint(walker, part, value));
    case "any":
      return demand(constraint.of.some((part) => holds(part)));
    case "one":
      return demand(constraint.of.filter((part) => holds(part)).length === 1);
    case "not":
      return demand(!holds(constraint.of));
    case "if":
      return checkConstraint(
        walker,
        holds(constraint.test) ? constraint.then : constraint.otherwise,
        value,
      );
    case "named": {
      const body = present(walker.model.constraints.get(constraint.id), constraint.id).constraint;
      if (holds(body)) return;
      return walker.isTesting ? demand(false) : checkConstraint(walker, body, value);
    }
    case "fits":
      return walker.check(constraint.shape, given);
    default:
      if (Array.isArray(value)) checkItems(walker, constraint, value, holds);
      else if (isJsonObject(value)) checkKeys(walker, constraint, value, holds);
  }
}

type Holds = (constraint: Constraint, value?: Json) => boolean;

function isOfKind(value: Json, kind: TestedKind): boolean {
  return kind === "integer" ? Number.isInteger(value) : kindOf(value) === kind;
}

function checkAt(
  walker: Walker,
  step: string | number,
  constraint: Constraint,
  value: Json | undefined,
): void {
  if (value === undefined) return;
  walker.path.push(step);
  checkConstraint(walker, constraint, value);
  walker.path.pop();
}

function checkKeys(walker: Walker, constraint: Constraint, object: JsonObject, holds: Holds): void {
  if (constraint.kind === "required" && ownValue(object, constraint.key) === undefined)
    walker.fail("a value", undefined, constraint.key);
  if (constraint.kind === "property")
    checkAt(walker, constraint.key, constraint.then, ownValue(object, constraint.key));
  if (constraint.kind === "keys")
    for (const key of Object.keys(object)) checkAt(walker, key, constraint.then, key);
  if (constraint.kind !== "properties") return;
  const { pattern, except, then } = constraint;
  for (const [key, item] of Object.entries(object)) {
    const isExempt = except.some(
      (set) =>
        (set.all ||
          set.keys.includes(key) ||
          set.patterns.some((each) => matchesPattern(each, key))) &&
        holds(set.when),
    );
    if (!isExempt && (pattern === undefined || matchesPattern(pattern, key)))
      checkAt(walker, key, then, item);
  }
}

function checkItems(
  walker: Walker,
  constraint: Constraint,
  items: readonly Json[],
  holds: Holds,
): void {
  if (constraint.kind === "item")
    checkAt(walker, constraint.index, constraint.then, items[constraint.index]);
  if (constraint.kind === "contains") {
    const count = items.filter((item) => holds(constraint.of, item)).length;
    if (count < constraint.min || count > (constraint.max ?? Infinity))
      walker.fail(expectedOf(constraint), items);
  }
  if (constraint.kind !== "items") return;
  for (const [index, item] of items.entries()) {
    const isExempt = constraint.except.some(
      (set) =>
        (index < set.count || (set.matching && holds(set.matching, item))) && holds(set.when),
    );
    if (!isExempt) checkAt(walker, index, constraint.then, item);
  }
}
