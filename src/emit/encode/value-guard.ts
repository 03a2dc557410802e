import {
  allOf,
  ALWAYS,
  anyOf,
  item,
  itemsFrom,
  kinds,
  NEVER,
  otherProperties,
  property,
  required,
} from "../../model/constraint.js";
import { propertiesOf } from "../../model/fields.js";
import { valueKinds } from "../../model/kinds.js";
import type { Model } from "../../model/model.js";
import type { Constraint, Shape } from "../../model/shape.js";
import { edgesOf } from "../../model/traverse.js";
import { propertyNames } from "../../model/variants.js";
import { fitting, isLeaf } from "../checks/wire-guard.js";
import type { Side } from "../context/slot.js";
import { nameOfField, requiredNames } from "../shared/types.js";

/**
 * Tests of decoded values, for unions whose members nothing simpler tells apart. An `exact` test
 * refuses properties that the type does not have; the other lets them be.
 */
export function valueSide(model: Model, exact: boolean): Side {
  return {
    prefix: exact ? "isExactly" : "holds",
    guard: (shape) => valueGuard(model, shape, exact),
  };
}

function valueGuard(model: Model, shape: Shape, exact: boolean): Constraint {
  const inner = (each: Shape): Constraint =>
    isLeaf(each) ? valueGuard(model, each, exact) : fitting(each);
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
        return allOf([kinds("object"), otherProperties([], [], fitting(shape.value))]);
      break;
    case "object": {
      const fields = propertiesOf(model, shape).filter((field) => !field.flatten);
      return allOf([
        kinds("object"),
        ...requiredNames(model, shape).map(required),
        ...fields.map((field) => property(nameOfField(field), inner(field.shape))),
        shape.extra ? property(shape.extraName ?? "extra", fitting(shape.extra)) : ALWAYS,
        exact ? otherProperties(propertyNames(model, shape), [], NEVER) : ALWAYS,
      ]);
    }
    case "ref":
      return fitting(shape);
    case "standIn":
      return anyOf([kinds("null"), fitting(shape.inner)]);
    case "keyed":
    case "union":
    case "tagged":
    case "embedded":
    case "envelope":
    case "upgraded":
      return anyOf(edgesOf(shape).map((edge) => fitting(edge.shape)));
  }
  return anyOf(valueKinds(model, shape).map((kind) => (kind === "any" ? ALWAYS : kinds(kind))));
}
