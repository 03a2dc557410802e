import type { HelperName } from "../../build/helpers.js";

/** The JSON kind that each limit applies to. */
export const LIMITS = {
  minimum: "number",
  maximum: "number",
  exclusiveMinimum: "number",
  exclusiveMaximum: "number",
  multipleOf: "number",
  safeInteger: "number",
  minLength: "string",
  maxLength: "string",
  minItems: "array",
  maxItems: "array",
  uniqueItems: "array",
  minProperties: "object",
  maxProperties: "object",
} as const;

export type LimitName = keyof typeof LIMITS;

/** The helper in `templates/` that checks each limit, and whether it is given the limit. */
export const LIMIT_CHECKS = {
  minimum: ["checkMinimum", true],
  maximum: ["checkMaximum", true],
  exclusiveMinimum: ["checkAbove", true],
  exclusiveMaximum: ["checkBelow", true],
  multipleOf: ["checkMultipleOf", true],
  safeInteger: ["checkSafeInteger", false],
  minLength: ["checkMinLength", true],
  maxLength: ["checkMaxLength", true],
  minItems: ["checkMinItems", true],
  maxItems: ["checkMaxItems", true],
  uniqueItems: ["checkUniqueItems", false],
  minProperties: ["checkMinKeys", true],
  maxProperties: ["checkMaxKeys", true],
} as const satisfies Record<LimitName, readonly [HelperName, boolean]>;
