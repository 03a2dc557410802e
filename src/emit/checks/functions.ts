import { ALWAYS, isAlways, isNever } from "../../model/constraint.js";
import { definitionOf, fingerprint } from "../../model/model.js";
import type { Constraint, Shape } from "../../model/shape.js";
import { pascal } from "../../model/words.js";
import type { EmitContext } from "../context/context.js";
import { VALUE, type TestInput } from "../context/input.js";
import { typeOf, UNKNOWN_TYPE } from "../shared/types.js";
import { call, FALSE, mentions, plainArrow, TRUE, type Expr } from "../syntax/expression.js";
import { returns } from "../syntax/statement.js";
import { isIdentifier } from "../syntax/text.js";
import { affixed, atom, type TypeNode } from "../syntax/type.js";
import { mustMemoize } from "./memoization.js";
import { isStructured } from "./subject.js";
import { fitting, typeConstraint } from "./type-constraint.js";

interface TestRequest {
  readonly key: string;
  readonly name: string;
  readonly body: Constraint;
  /** For a type guard, the type that it narrows to. */
  readonly type?: TypeNode;
  /** The constraint that the function stands for, which decides whether it is memoized. */
  readonly whole: Constraint;
}

export function callTest(
  context: EmitContext,
  { key, name, body, type, whole }: TestRequest,
  { value, stem }: TestInput,
): Expr {
  const build = (self: Expr): Expr => {
    const holds = context.test(body, { value: VALUE, stem });
    return mustMemoize(context.model, whole)
      ? context.call("memoized", self, VALUE, plainArrow([], holds))
      : holds;
  };
  const tester = context.declare({
    section: "check",
    key,
    name,
    build: (self) => {
      const holds = build(self);
      const parameter = mentions(holds, "value") ? "value" : "_value";
      return {
        params: [["value", UNKNOWN_TYPE]],
        result: type ? affixed(`${parameter} is `, type, "") : atom("boolean"),
        body: [returns(holds)],
      };
    },
  });
  return call(tester, value);
}

/** Tests a value inside another. The compiler narrows only simple paths, so the rest get a function. */
export function testInside(context: EmitContext, constraint: Constraint, subject: TestInput): Expr {
  const isCall =
    subject.value.kind === "call" &&
    !["kinds", "values", "fits", "named"].includes(constraint.kind);
  if (!isCall && !isStructured(constraint)) return context.test(constraint, subject);
  return callMatcher(context, constraint, subject);
}

/** Tests a constraint in a function of its own. */
export function callMatcher(context: EmitContext, body: Constraint, subject: TestInput): Expr {
  const request = { key: fingerprint(body), name: `matches${subject.stem}`, body, whole: ALWAYS };
  return callTest(context, request, subject);
}

const MAX_TYPE_IN_NAME = 40;

/** Calls the type guard for a shape's decoded values, such as `isCat(value)`. */
export function typeGuard(context: EmitContext, shape: Shape, value: Expr, outer: string): Expr {
  const isNamed = shape.kind === "ref";
  const target = isNamed ? definitionOf(context.model, shape.id).shape : shape;
  const type = typeOf(context, shape);

  const body = typeConstraint(context.model, target);
  if (isAlways(body) || isNever(body)) return isAlways(body) ? TRUE : FALSE;
  const words = pascal(type.flat.replaceAll("[]", " array"));
  const isShort = words.length <= MAX_TYPE_IN_NAME && isIdentifier(words);
  const stem = context.stemOf(shape, isShort ? words : outer);
  const request = {
    key: `type ${isNamed ? shape.id : fingerprint(shape)}`,
    name: `is${stem}`,
    body,
    type,
    whole: fitting(shape),
  };
  return callTest(context, request, { value, stem });
}
