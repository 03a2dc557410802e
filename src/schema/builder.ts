import type { Shape, Variant } from "../model/shape.js";
import type { Conjunction } from "./conjunction.js";
import type { Constraints } from "./constraints.js";
import type { Declarations } from "./overrides.js";
import type { Schema } from "./schema.js";

export interface BuilderOptions {
  readonly impliedTypes: boolean;
  /** The setting `checks`. */
  readonly checks: boolean;
  /** Listed `propertyNames` type a map's keys. */
  readonly typesKeys: boolean;
}

/** The part of `ShapeBuilder` that other files call back into, declared here to avoid an import cycle. */
export interface Builder {
  readonly constraints: Constraints;
  readonly options: BuilderOptions;
  readonly impliedTypes: boolean;
  readonly open: boolean;
  /** The variants that a `discriminator` picks, for `narrowTags`. */
  readonly discriminated: (Variant & { key: string })[];
  /** The schemas whose `discriminator` has no tag of its own for some variant. */
  readonly undiscriminated: Set<Schema>;
  /** The id of a named schema's definition. */
  named(schema: Schema): string;
  define(id: string, shape: Shape, source: Schema | undefined): Shape;
  /** The shape of a value that all of `schemas` apply to, with the fields of the `possible` ones. */
  shapeOf(schemas: readonly Schema[], possible?: readonly Schema[]): Shape;
  /** Like `shapeOf`, for a property or element that several parts may declare. */
  declaredShape(declarations: Declarations, possible: readonly Schema[]): Shape;
  /** Like `shapeOf`, for schemas in which some `oneOf` or `anyOf` branches are already chosen. */
  merged(conjunction: Conjunction): Shape;
}
