import type { Origin } from "../model/annotations.js";
import type { UserExport } from "../model/converter.js";
import type { Json, JsonPath } from "../model/json.js";

export interface Mismatch {
  /**
   * The generated parser refuses an `error`. It reads the others, but drops an `unknownKey`, rounds
   * a number with `lostDigits`, and has no type yet for a `firstValue`.
   */
  readonly kind: "error" | "unknownKey" | "lostDigits" | "firstValue";
  readonly path: JsonPath;
  readonly message: string;
  /** For `lostDigits`, the rule that would keep them, if there is one. */
  readonly cure?: string | undefined;
  /** The nearest rule that has a say here. */
  readonly origin?: Origin | undefined;
}

/** Runs the user's converters and upgrades. Without it, they are taken to accept anything. */
export interface UserCode {
  decode(converter: UserExport, value: Json): void;
  upgrade(upgrade: UserExport, value: Json): Json;
}
