import type { Model } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import type { JsonSchema } from "./json-schema.js";

/** What the parts of one schema document share while it is written. */
export interface ExportContext {
  readonly model: Model;
  /** Leave out checks, which code generators for other languages would turn into noise. */
  readonly typesOnly: boolean;
  schemaOf(shape: Shape): JsonSchema;
  /** A reference to a definition, which the document then declares. */
  definition(id: string): JsonSchema;
  /** A reference to a named constraint, which the document then declares. */
  constraint(id: string): JsonSchema;
  /** Whether the shape's schema may accept a value that the parser refuses. */
  isApproximate(shape: Shape): boolean;
}
