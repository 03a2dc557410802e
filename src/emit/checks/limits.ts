import type { HelperName } from "../../../build/helpers.js";
import type { LimitName } from "../../model/limits.js";
import { ref } from "../../model/model.js";
import type { EmitContext } from "../context/context.js";
import { binary, call, id, member, type Expr } from "../syntax/expression.js";

type Holds = (context: EmitContext, value: Expr, limit: Expr) => Expr;

const compare =
  (operator: "<" | "<=" | ">" | ">=", measure?: "length" | HelperName): Holds =>
  (context, value, limit) =>
    binary(
      operator,
      measure === undefined
        ? value
        : measure === "length"
          ? member(value, measure)
          : context.call(measure, value),
      limit,
    );

/** Each limit as a condition on a value of its own kind. */
export const LIMIT_TESTS: Readonly<Record<LimitName, Holds>> = {
  minimum: compare(">="),
  maximum: compare("<="),
  exclusiveMinimum: compare(">"),
  exclusiveMaximum: compare("<"),
  multipleOf: (context, value, limit) => context.call("isMultipleOf", value, limit),
  safeInteger: (_, value) => binary("<=", call("Math.abs", value), id("Number.MAX_SAFE_INTEGER")),
  minLength: compare(">=", "characterCount"),
  maxLength: compare("<=", "characterCount"),
  minItems: compare(">=", "length"),
  maxItems: compare("<=", "length"),
  uniqueItems: (context, value) =>
    context.call("areUnique", limited(context, "uniqueItems", value)),
  minProperties: compare(">=", "keyCount"),
  maxProperties: compare("<=", "keyCount"),
};

/** The value to check a limit on. `uniqueItems` compares big numbers by all their digits. */
export function limited(context: EmitContext, name: LimitName, value: Expr): Expr {
  const keepsDigits = (): boolean =>
    context.model.roots.some((root) => context.traits.digitsWithin(ref(root)));
  return name === "uniqueItems" && keepsDigits() ? context.call("withAllDigits", value) : value;
}
