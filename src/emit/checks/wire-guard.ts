import { distinct } from "../../model/collections.js";
import {
  allOf,
  ALWAYS,
  anyOf,
  conditional,
  item,
  itemsFrom,
  kinds,
  NEVER,
  oneOf,
  otherProperties,
  property,
  required,
} from "../../model/constraint.js";
import { isRequired, knownKeys, wireFieldsOf } from "../../model/fields.js";
import { kindOf } from "../../model/json.js";
import { contested, wireKinds } from "../../model/kinds.js";
import { builtInOf, casesOf, type Model } from "../../model/model.js";
import type { Constraint, MapShape, ObjectShape, Shape } from "../../model/shape.js";
import { objectsOf } from "../../model/variants.js";

export const fitting = (shape: Shape): Constraint =>
  shape.kind === "unknown" && !shape.checks ? ALWAYS : { kind: "fits", shape };

/**
 * What a wire value must satisfy to be read as a shape, one level deep. `undefined` where only
 * the decoder can tell, as with a converter.
 */
export function wireGuard(model: Model, shape: Shape): Constraint | undefined {
  const guard = structureOf(model, shape);
  return guard && allOf([guard, ...(shape.checks ?? [])]);
}

function structureOf(model: Model, shape: Shape): Constraint | undefined {
  const inner = (each: Shape): Constraint =>
    (isLeaf(each) && wireGuard(model, each)) || fitting(each);
  switch (shape.kind) {
    case "unknown":
      return ALWAYS;
    case "never":
      return NEVER;
    case "null":
    case "boolean":
    case "string":
      return kinds(shape.kind);
    case "number":
      return kinds(shape.integer ? "integer" : "number");
    case "enum": {
      const values = shape.members.map((member) => member.wire);
      return shape.open ? kinds(...distinct(values.map(kindOf))) : { kind: "values", values };
    }
    case "array":
      return shape.form ? undefined : allOf([kinds("array"), itemsFrom(0, inner(shape.item))]);
    case "tuple":
      return allOf([
        kinds("array"),
        shape.required > 0 ? { kind: "limit", name: "minItems", limit: shape.required } : ALWAYS,
        ...shape.items.map((each, index) => item(index, inner(each))),
        itemsFrom(shape.items.length, shape.rest ? inner(shape.rest) : NEVER),
      ]);
    case "map":
      return shape.readsEmptyArray
        ? undefined
        : allOf([kinds("object"), ...dynamicKeys(shape, [], inner)]);
    case "object":
      return isPlain(model, shape) ? objectGuard(model, shape, inner) : undefined;
    case "union": {
      if (shape.choice === "keys") return undefined;
      const exclusive =
        shape.choice === "only" &&
        contested(shape.members, (each) => wireKinds(model, each)).size > 0;
      return (exclusive ? oneOf : anyOf)(shape.members.map(inner));
    }
    case "tagged": {
      if (shape.fallback || !objectsOf(model, shape).every((variant) => isPlain(model, variant)))
        return undefined;
      const hasTag = (values: readonly (string | number | boolean | null)[]): Constraint =>
        allOf([
          kinds("object"),
          required(shape.key),
          property(shape.key, { kind: "values", values }),
        ]);
      return anyOf(
        shape.variants.map((variant) => allOf([hasTag(variant.tags), fitting(variant.shape)])),
      );
    }
    case "ref":
      return fitting({ kind: "ref", id: shape.id });
    case "standIn":
      return conditional(
        { kind: "values", values: [null, ...shape.values] },
        ALWAYS,
        inner(shape.inner),
      );
    case "converted":
      return builtInOf(shape)?.read.helper === "dateTime"
        ? allOf([kinds("string"), { kind: "format", format: "date-time" }])
        : undefined;
    default:
      return undefined;
  }
}

export function isLeaf(shape: Shape): boolean {
  return ["never", "null", "boolean", "string", "number", "enum"].includes(shape.kind);
}

function isPlain(model: Model, shape: ObjectShape): boolean {
  const isTable = (each: Shape): boolean =>
    each.kind === "table" || (each.kind === "union" && each.members.some(isTable));
  return (
    !shape.ignoreCase &&
    wireFieldsOf(model, shape).every((field) => !field.aliases && !isTable(field.shape))
  );
}

function objectGuard(
  model: Model,
  shape: ObjectShape,
  inner: (shape: Shape) => Constraint,
): Constraint {
  const fields = wireFieldsOf(model, shape).filter(
    (field) => field.skip !== "read" && !field.tentative,
  );
  const known = knownKeys(model, shape);
  return allOf([
    kinds("object"),
    ...fields.filter(isRequired).map(({ key }) => required(key)),
    ...fields.map((field) => property(field.key, inner(field.shape))),
    ...(shape.extra
      ? dynamicKeys(shape.extra, known, inner)
      : shape.unknownKeys === "reject"
        ? [otherProperties(known, [], NEVER)]
        : []),
  ]);
}

function dynamicKeys(
  map: MapShape,
  known: readonly string[],
  inner: (shape: Shape) => Constraint,
): Constraint[] {
  const cases = casesOf(map);
  return cases.map(({ pattern, shape }, index) => {
    const guard = otherProperties(
      known,
      cases.slice(0, index).map((earlier) => earlier.pattern),
      inner(shape),
    );
    return guard.kind === "properties" && pattern !== "" ? { ...guard, pattern } : guard;
  });
}
