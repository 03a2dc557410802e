import type { HelperName } from "../../build/helpers.js";
import type { Json } from "./json.js";

/** A call of a helper in `templates/`, with the arguments that follow the value and its key. */
export interface HelperCall {
  readonly helper: HelperName;
  readonly args: readonly Json[];
  /** It cannot fail, so it takes no key. */
  readonly keyless?: boolean;
}

export type ValueType = "string" | "number" | "boolean" | "bigint" | "Date" | "Uint8Array";

export interface BuiltInConverter {
  readonly origin: "builtIn";
  readonly name: string;
  readonly type: ValueType | "string[]";
  readonly reads: readonly ("string" | "number" | "boolean")[];
  readonly read: HelperCall;
  /** Absent where the value is written as it is. */
  readonly write?: HelperCall | undefined;
  /** The kind that is written. */
  readonly writes: "string" | "number" | "boolean";
  /** It needs the number's own text: for integers past 2^53, or for every number. */
  readonly digits?: "big" | "all";
  /** The JSON Schema `format` of what is written. */
  readonly format?: string | undefined;
}

export interface Import {
  /** A package's name, or a path from the generated module that starts with a dot. */
  readonly from: string;
  /** The source file's extension, which a path in `from` lacks: `.ts`, `.mts`, `.js`, ... */
  readonly extension?: string;
  readonly name: string;
}

export interface UserExport {
  /** The file, as the host names it. */
  readonly file: string;
  readonly import: Import;
  /** A converter's value type, as TypeScript text between the types that it must import. */
  readonly type: readonly (string | Import)[];
  /** How to recognise a value of that type at run time. */
  readonly runtimeType: ValueType | "array" | "object" | "any";
}
