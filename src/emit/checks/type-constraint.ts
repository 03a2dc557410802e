import { cached } from "../../model/collections.js";
import {
  allOf,
  ALWAYS,
  anyOf,
  item,
  itemsFrom,
  kinds,
  NEVER,
  not,
  otherProperties,
  property,
  required,
} from "../../model/constraint.js";
import { ownProperties } from "../../model/fields.js";
import { valueKinds } from "../../model/kinds.js";
import { builtInOf, type Model } from "../../model/model.js";
import type { Constraint, Shape } from "../../model/shape.js";
import { edgesOf, shapesIn } from "../../model/traverse.js";
import { isOptionalProperty, nameOfField, requiredNames } from "../shared/types.js";

export const fitting = (shape: Shape): Constraint =>
  shape.kind === "unknown" ? ALWAYS : { kind: "fits", shape };

const converted = new WeakMap<Model, Constraint>();

/** A `Date` is an object too, and would pass for one that needs no property. */
function notConverted(model: Model): Constraint {
  return cached(converted, model, () => {
    const types = shapesIn(model).map((shape) => builtInOf(shape)?.type);
    return not(kinds(...(["Date", "Uint8Array"] as const).filter((type) => types.includes(type))));
  });
}

/** What a decoded value of a shape's type satisfies, one level deep. Spare properties are allowed. */
export function typeConstraint(model: Model, shape: Shape): Constraint {
  const inner = (each: Shape): Constraint =>
    each.kind !== "ref" && edgesOf(each).length === 0 ? typeConstraint(model, each) : fitting(each);
  switch (shape.kind) {
    case "enum":
      if (!shape.open)
        return { kind: "values", values: shape.members.map((member) => member.value) };
      break;
    case "array":
      return allOf([kinds("array"), itemsFrom(0, fitting(shape.item))]);
    case "tuple":
      if (shape.names)
        return allOf([kinds("object"), ...shape.names.slice(0, shape.required).map(required)]);
      return allOf([
        kinds("array"),
        { kind: "limit", name: "minItems", limit: shape.required },
        ...shape.items.map((each, index) => item(index, fitting(each))),
        itemsFrom(shape.items.length, shape.rest ? fitting(shape.rest) : NEVER),
      ]);
    case "map":
      if (shape.keyName === undefined)
        return allOf([
          kinds("object"),
          notConverted(model),
          otherProperties([], [], fitting(shape.value)),
        ]);
      break;
    case "object": {
      const fields = ownProperties(model, shape);
      if (
        fields.some(
          (each) => !isOptionalProperty(each) && valueKinds(model, each.shape).length === 0,
        )
      )
        return NEVER;
      return allOf([
        kinds("object"),
        requiredNames(model, shape).length === 0 ? notConverted(model) : ALWAYS,
        ...requiredNames(model, shape).map(required),
        ...fields.map((field) => property(nameOfField(field), inner(field.shape))),
        shape.extra ? property(shape.extraName ?? "extra", fitting(shape.extra)) : ALWAYS,
      ]);
    }
    case "ref":
      return fitting(shape);
    case "nullSentinel":
      return anyOf([kinds("null"), fitting(shape.inner)]);
    case "keyed":
    case "union":
    case "tagged":
    case "embedded":
    case "envelope":
    case "upgraded":
      return anyOf(edgesOf(shape).map((edge) => fitting(edge.shape)));
    case "unknown":
    case "never":
    case "null":
    case "boolean":
    case "number":
    case "string":
    case "converted":
    case "table":
      break;
  }
  return anyOf(valueKinds(model, shape).map((kind) => (kind === "any" ? ALWAYS : kinds(kind))));
}
