import { isJsonObject, isScalar, type Json, type Scalar } from "../../model/json.js";
import type { EmitContext } from "../context/context.js";
import { FALSE, or, type Expr } from "../syntax/expression.js";

/** Tests for a null sentinel. `listOf` gives the array that holds the scalar ones. */
export function testSentinels(
  context: EmitContext,
  value: Expr,
  sentinels: readonly Json[],
  listOf: (scalars: Scalar[]) => Expr,
): Expr {
  const scalars = sentinels.filter(isScalar);
  return or(
    scalars.length > 0 ? context.call("isOneOf", value, listOf(scalars)) : FALSE,
    sentinels.some(Array.isArray) ? context.call("isEmptyArray", value) : FALSE,
    sentinels.some(isJsonObject) ? context.call("isEmptyObject", value) : FALSE,
  );
}
