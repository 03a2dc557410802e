import type { Shape, Variant } from "../model/shape.js";
import type { Conjunction } from "./conjunction.js";
import { Constraints } from "./constraints.js";
import type { Schema } from "./schema.js";

export interface BuildOptions {
  readonly impliedTypes: boolean;
  readonly schemaCount: number;
}

/** What the shape of one kind of value needs of the whole, which recurs into its subschemas. */
export interface Builder {
  readonly constraints: Constraints;
  readonly options: BuildOptions;
  /** The variants that a `discriminator` picks, to be told their tags. */
  readonly discriminated: (Variant & { key: string })[];
  /** The schemas whose `discriminator` has no tag of its own for some variant. */
  readonly undiscriminated: Set<Schema>;
  /** The id of a named schema's definition. */
  named(schema: Schema): string;
  define(id: string, shape: Shape, source: Schema | undefined): Shape;
  /** The shape of a value that all of `schemas` apply to, with the fields of the `possible` ones. */
  shapeOf(schemas: readonly Schema[], possible?: readonly Schema[]): Shape;
  /** The same, where some choices have been made. */
  merged(conjunction: Conjunction, given: readonly Schema[]): Shape;
}
