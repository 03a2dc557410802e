import type { HelperName } from "../../../build/helpers.js";
import type { BuiltInConverter, HelperCall } from "../../model/converter.js";
import type { Json, JsonKind } from "../../model/json.js";

export interface BuiltInOption {
  readonly description: string;
  /** `scalars` is a list of strings, numbers and booleans. */
  readonly type: "string" | "integer" | "scalars";
}

/** How a converter reads and writes. `reads` defaults to its `appliesTo`, and `writes` to text. */
export type Conversion = Omit<BuiltInConverter, "origin" | "name" | "reads" | "writes"> &
  Partial<Pick<BuiltInConverter, "reads" | "writes">>;

export interface BuiltIn<Result = Conversion> {
  /** Hover text. */
  readonly description: string;
  readonly options?: Readonly<Record<string, BuiltInOption>>;
  /** The JSON kinds that it can read. */
  readonly appliesTo: BuiltInConverter["reads"];
  /**
   * The conversion, or a problem with its remedy. The options have their declared names and types.
   * `wire` holds the kinds other than null that the samples or the schema had.
   */
  resolve(options: Record<string, Json>, wire: readonly JsonKind[]): Result | string;
}

export const TEXT = ["string"] as const;
export const NUMBER_OR_TEXT = ["number", "string"] as const;
export const ANY_SCALAR = ["boolean", "number", "string"] as const;

export function call(helper: HelperName, ...args: Json[]): HelperCall {
  return { helper, args };
}

export function infallible(helper: HelperName): HelperCall {
  return { helper, args: [], keyless: true };
}

export function textOption(options: Record<string, Json>, name: string): string | undefined {
  const value = options[name];
  return typeof value === "string" ? value : undefined;
}

/** Writes the kind that the wire had: a number where it had both, `otherwise` where neither. */
export function writerFor(
  wire: readonly JsonKind[],
  writers: Record<"number" | "string", HelperCall>,
  otherwise: "number" | "string" = "number",
): Pick<BuiltInConverter, "write" | "writes"> {
  const writes = NUMBER_OR_TEXT.find((kind) => wire.includes(kind)) ?? otherwise;
  return { write: writers[writes], writes };
}
