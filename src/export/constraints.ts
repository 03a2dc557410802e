import { distinct } from "../model/collections.js";
import { ALWAYS, isAlways } from "../model/constraint.js";
import type { Constraint, Items, ItemSet, KeySet, Limit, Properties } from "../model/shape.js";
import type { ExportContext } from "./context.js";
import {
  allOf,
  anyOf,
  forEachKey,
  isAnything,
  ofTypes,
  ofValues,
  type JsonSchema,
  type Keywords,
} from "./json-schema.js";
import { patternExcept, portablePattern } from "./patterns.js";

/** Past this many conditions on the elements of one array, the rest are taken to hold. */
const MAX_SPLITS = 6;

export function constraintSchema(context: ExportContext, constraint: Constraint): JsonSchema {
  const of = (part: Constraint): JsonSchema => constraintSchema(context, part);
  const unlessAlways = (part: Constraint): JsonSchema | undefined =>
    isAlways(part) ? undefined : of(part);
  switch (constraint.kind) {
    case "kinds":
      return ofTypes(constraint.kinds);
    case "values":
      return ofValues(constraint.values);
    case "limit":
      return limitSchema(constraint);
    case "pattern":
      return { pattern: portablePattern(constraint.pattern) };
    case "format":
      return { format: constraint.format };
    case "required":
      return { required: [constraint.key] };
    case "property":
      return { properties: { [constraint.key]: of(constraint.then) } };
    case "keys":
      return { propertyNames: of(constraint.then) };
    case "properties":
      return otherKeysSchema(context, constraint);
    case "item":
      return { prefixItems: [...anyItems(constraint.index), of(constraint.then)] };
    case "items":
      return otherItemsSchema(context, constraint);
    case "contains": {
      const { min, max } = constraint;
      if (min === 0 && max === undefined) return true;
      return {
        contains: of(constraint.of),
        minContains: min === 1 ? undefined : min,
        maxContains: max,
      };
    }
    case "all":
      return allOf(constraint.of.map(of));
    case "any":
      return anyOf(constraint.of.map(of));
    case "one":
      return { oneOf: constraint.of.map(of) };
    case "not":
      return { not: of(constraint.of) };
    case "if":
      return {
        if: of(constraint.test),
        then: unlessAlways(constraint.then),
        else: unlessAlways(constraint.otherwise),
      };
    case "named":
      return context.constraint(constraint.id);
    case "fits":
      return context.schemaOf(constraint.shape);
  }
}

function limitSchema({ name, limit }: Limit): JsonSchema {
  if (name === "uniqueItems") return { uniqueItems: true };
  if (name !== "safeInteger") return { [name]: limit };
  return { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
}

function anyItems(count: number): JsonSchema[] {
  return Array.from({ length: count }, () => true);
}

/** Marks keys or elements as evaluated, under a condition that itself evaluates none. */
function evaluating(context: ExportContext, when: Constraint, marks: JsonSchema): JsonSchema {
  if (isAlways(when) || isAnything(marks)) return marks;
  return { if: { not: constraintSchema(context, when) }, then: true, else: marks };
}

function exemptKeys(sets: readonly KeySet[]): Keywords {
  const patterns = sets.flatMap((set) => set.patterns).map(portablePattern);
  return {
    properties: forEachKey(distinct(sets.flatMap((set) => set.keys)), true),
    patternProperties: forEachKey(patterns, true),
  };
}

function otherKeysSchema(
  context: ExportContext,
  { pattern, except, then }: Properties,
): JsonSchema {
  const value = constraintSchema(context, then);
  if (pattern !== undefined) {
    const keys = except.flatMap((set) => set.keys);
    const patterns = except.flatMap((set) => (set.all ? [""] : set.patterns));
    return { patternProperties: { [patternExcept(pattern, keys, patterns)]: value } };
  }
  if (except.every((set) => isAlways(set.when) && !set.all))
    return { ...exemptKeys(except), additionalProperties: value };
  const marks = (set: KeySet): JsonSchema =>
    evaluating(context, set.when, set.all ? { additionalProperties: true } : exemptKeys([set]));
  return { allOf: except.map(marks), unevaluatedProperties: value };
}

/** Each condition splits the schema in two, as validators disagree on `unevaluatedItems`. */
function otherItemsSchema(context: ExportContext, constraint: Items, splits = 0): JsonSchema {
  const { except, then } = constraint;
  const of = (part: Constraint): JsonSchema => constraintSchema(context, part);
  const open = except.find((set) => !isAlways(set.when));
  if (open && splits < MAX_SPLITS) {
    const others = except.filter((set) => set !== open);
    const given = (sets: readonly ItemSet[]): JsonSchema =>
      otherItemsSchema(context, { ...constraint, except: sets }, splits + 1);
    return {
      if: of(open.when),
      then: given([...others, { ...open, when: ALWAYS }]),
      else: given(others),
    };
  }
  const count = Math.max(0, ...except.map((set) => set.count));
  if (count === Infinity) return true;
  return {
    prefixItems: count > 0 ? anyItems(count) : undefined,
    items: anyOf([then, ...except.flatMap((set) => set.matching ?? [])].map(of)),
  };
}
