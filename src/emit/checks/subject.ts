import { changed } from "../../model/collections.js";
import { partsOf, subjectOf } from "../../model/constraint.js";
import { isScalar, kindOf, type Json } from "../../model/json.js";
import type { Constraint, TestedKind } from "../../model/shape.js";
import type { EmitContext } from "../context/context.js";
import type { TestInput } from "../context/input.js";
import { valueList } from "../shared/tables.js";
import {
  binary,
  call,
  equals,
  FALSE,
  id,
  isNull,
  literal,
  or,
  prefix,
  someExpr,
  TRUE,
  UNDEFINED,
  type Expr,
} from "../syntax/expression.js";

export function assuming<S extends TestInput>(subject: S, ...conditions: readonly Expr[]): S {
  return changed<TestInput>(subject, { given: [...(subject.given ?? []), ...conditions] }) as S;
}

/** After earlier tests of a value's kind, the compiler may think it impossible, and refuse to look inside it. */
export function mayBeNarrowed({ value, known, given = [] }: TestInput): boolean {
  const testsKind = (expr: Expr): boolean => {
    if (expr.kind === "prefix")
      return expr.operator === "typeof " && expr.operand.flat === value.flat;
    if (expr.kind !== "call") return isComparison(expr, value);
    return KIND_GUARDS.includes(expr.callee.flat) && expr.args[0]?.flat === value.flat;
  };
  return known === undefined && given.some((condition) => someExpr(condition, testsKind));
}

const KIND_GUARDS = ["Array.isArray", "isObject"];

/** Whether an expression compares the value with something other than `undefined`. */
function isComparison(expr: Expr, value: Expr): boolean {
  if (expr.kind !== "binary" || (expr.operator !== "===" && expr.operator !== "!==")) return false;
  return expr.operands[0]?.flat === value.flat && expr.operands[1] !== UNDEFINED;
}

export const typeOfIs = (value: Expr, type: string): Expr =>
  equals(prefix("typeof ", value), literal(type));

export function isKind(
  context: EmitContext,
  kind: TestedKind,
  { value, known }: Pick<TestInput, "value" | "known">,
): Expr {
  if (known === kind || (known === "integer" && kind === "number")) return TRUE;
  const isSubkind =
    known === "number"
      ? kind === "integer"
      : known === "object" && (kind === "Date" || kind === "Uint8Array");
  if (known !== undefined && !isSubkind) return FALSE;
  switch (kind) {
    case "null":
      return isNull(value);
    case "integer":
      return call("Number.isInteger", value);
    case "array":
      return call("Array.isArray", value);
    case "object":
      return context.call("isObject", value);
    case "Date":
    case "Uint8Array":
      return binary("instanceof", value, id(kind));
    case "string":
    case "number":
    case "boolean":
    case "bigint":
      return typeOfIs(value, kind);
  }
}

export function isAmong(
  context: EmitContext,
  allowed: readonly Json[],
  { value, known, given = [], stem }: TestInput,
): Expr {
  const kind = known === "integer" ? "number" : known;
  const values = allowed.filter((each) => kind === undefined || kindOf(each) === kind);
  if (!values.every(isScalar))
    return context.call("equalsOneOf", value, valueList(context, `${stem} values`, values));
  // The compiler refuses `===` between literals that it knows to differ.
  const isNarrowed =
    mayBeNarrowed({ value, known, given, stem }) ||
    given.some((condition) => someExpr(condition, (expr) => isComparison(expr, value)));
  if (values.length === 0 || (values.length === 1 && !isNarrowed))
    return or(...values.map((each) => equals(value, literal(each))));
  return context.call("isOneOf", value, valueList(context, `${stem} values`, values));
}

/** Whether a test looks inside a value, which reads better in a function of its own. */
export function isStructured(constraint: Constraint): boolean {
  const subject = subjectOf(constraint);
  return subject === "object" || subject === "array" || partsOf(constraint).some(isStructured);
}
