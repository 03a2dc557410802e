import { ALWAYS } from "../../model/constraint.js";
import { fingerprint } from "../../model/model.js";
import type { Constraint, RefShape, Shape } from "../../model/shape.js";
import { Context } from "../context/context.js";
import { VALUE, type Subject } from "../context/slot.js";
import { UNKNOWN_TYPE } from "../shared/types.js";
import { call, plainArrow, type Expr } from "../syntax/expression.js";
import { returns } from "../syntax/statement.js";
import { atom } from "../syntax/type.js";
import { mustRemember } from "./recall.js";
import { isStructured } from "./subject.js";

interface TestRequest {
  readonly key: string;
  readonly name: string;
  /** A reference stands for trying to decode it. */
  readonly body: Constraint | RefShape;
  /** What the function answers, to judge whether it must remember that. */
  readonly whole: Constraint;
}

export function callTest(
  context: Context,
  { key, name, body, whole }: TestRequest,
  { value, place, side }: Subject,
): Expr {
  const build = (self: Expr): Expr => {
    const subject = { value: VALUE, place, side };
    const holds =
      body.kind === "ref" ? decodes(context, body, subject) : context.test(body, subject);
    return mustRemember(context.model, whole)
      ? context.call("remembered", self, VALUE, plainArrow([], holds))
      : holds;
  };
  const tester = context.declare({
    section: "check",
    key,
    name,
    build: (self) => ({
      params: [["value", UNKNOWN_TYPE]],
      result: atom("boolean"),
      body: [returns(build(self))],
    }),
  });
  return call(tester, value);
}

/** Tests a value inside another. The compiler narrows only simple paths, so the rest get a function. */
export function testInside(context: Context, constraint: Constraint, subject: Subject): Expr {
  const isCall =
    subject.value.kind === "call" &&
    !["kinds", "values", "fits", "named"].includes(constraint.kind);
  if (!isCall && !isStructured(constraint)) return context.test(constraint, subject);
  const prefix = subject.side?.prefix ?? "matches";
  return callTest(
    context,
    {
      key: prefix + fingerprint(constraint),
      name: prefix + subject.place,
      body: constraint,
      whole: ALWAYS,
    },
    subject,
  );
}

export function decodes(context: Context, shape: Shape, { value, place }: Subject): Expr {
  const isPart = shape.kind === "ref" && context.traits.isPart(shape.id);
  // Digits that are missing here may be there when the value is read.
  const digits = (): Expr => call("String", value);
  return context.call(
    "succeeds",
    plainArrow(
      [],
      context.decode(shape, {
        value: isPart ? context.call("object", value) : value,
        place,
        digits,
      }),
    ),
  );
}
