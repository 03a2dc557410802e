import { distinct } from "./collections.js";
import { propertiesOf, wireFieldsOf } from "./fields.js";
import { alternativesOf } from "./kinds.js";
import type { Definitions } from "./model.js";
import type { Field, ObjectShape, Shape } from "./shape.js";

/** The objects that a value may be. */
export function objectsOf(model: Definitions, shape: Shape): ObjectShape[] {
  return alternativesOf(model, shape).filter((each) => each.kind === "object");
}

export function declaredKeys(
  model: Definitions,
  shapes: readonly Shape[],
  keyOf: (field: Field) => string,
): string[] {
  return distinct(
    shapes
      .flatMap((shape) => objectsOf(model, shape))
      .flatMap((object) => wireFieldsOf(model, object).map(keyOf)),
  );
}

/** The properties that an object's value may have, lifted ones included. */
export function propertyNames(model: Definitions, object: ObjectShape): string[] {
  return [
    ...(object.keyName === undefined ? [] : [object.keyName]),
    ...propertiesOf(model, object).flatMap((field) =>
      field.flatten
        ? objectsOf(model, field.shape).flatMap((inner) => propertyNames(model, inner))
        : [field.name ?? field.key],
    ),
    ...(object.groups ?? []).map((group) => group.name),
    ...(object.extra ? [object.extraName ?? "extra"] : []),
  ];
}
