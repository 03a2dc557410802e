import type { Model } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import type { Schema } from "./json-schema.js";

/** What the parts of one schema document share while it is written. */
export interface Context {
  readonly model: Model;
  /** Only what a type can say is wanted: conditions would come out as noise in other languages. */
  readonly typesOnly: boolean;
  schemaOf(shape: Shape): Schema;
  /** A reference to a definition, which the document then declares. */
  definition(id: string): Schema;
  /** The same for a named constraint. */
  constraint(id: string): Schema;
  /** Whether the shape's schema may accept a value that the parser refuses. */
  isApproximate(shape: Shape): boolean;
}
