import type { Origin } from "../model/annotations.js";
import type { JsonPath } from "../model/json.js";

export interface Mismatch {
  /**
   * The generated parser refuses an `error`. It reads the others, but drops an `unknownKey`, rounds
   * a number with `lostDigits`, and has no type yet for a `firstValue`. A value is `leftOut` where
   * `tolerant` or `dropInvalid` gets past an error.
   */
  readonly kind: "error" | "leftOut" | "unknownKey" | "lostDigits" | "firstValue";
  readonly path: JsonPath;
  readonly message: string;
  /** For `lostDigits`, the rule that would keep them, if there is one. */
  readonly remedy?: string | undefined;
  /** For an `error`, the nearest rule that applies to the value. */
  readonly origin?: Origin | undefined;
}

export const KEEP_DIGITS = "convert: decimal";

export function roundedMessage(digits: string): string {
  return `${digits} is read as ${Number(digits)}`;
}
