// Constraints as code. This file gives a condition, and `assert.ts` gives statements that throw:
//
//   minimum: 1   ->   typeof value !== "number" || value >= 1
//                ->   checkMinimum(json.qty, 1, "qty");

import { groupBy, present } from "../../model/collections.js";
import { allOf, subjectOf } from "../../model/constraint.js";
import type { Constraint, Shape } from "../../model/shape.js";
import { pascal } from "../../model/words.js";
import type { EmitContext } from "../context/context.js";
import type { TestInput } from "../context/input.js";
import { and, array, FALSE, negate, or, ternary, TRUE, type Expr } from "../syntax/expression.js";
import { callMatcher, callTest, typeGuard } from "./functions.js";
import { assuming, isAmong, isKind, isStructured, mayBeNarrowed, typeOfIs } from "./subject.js";
import { testWithinKind } from "./test-parts.js";
import { typeConstraint } from "./type-constraint.js";

/** A constraint as a boolean expression. */
export function test(context: EmitContext, constraint: Constraint, subject: TestInput): Expr {
  switch (constraint.kind) {
    case "kinds":
      return or(...constraint.kinds.map((kind) => isKind(context, kind, subject)));
    case "values":
      return isAmong(context, constraint.values, subject);
    case "all":
      return testAll(context, constraint.of, subject);
    case "any":
      return constraint.of.reduce((earlier: Expr, part) => {
        // A test that failed narrows only if it was itself a negation.
        const narrowing = earlier.flat.includes("!") ? [earlier] : [];
        return or(earlier, test(context, part, assuming(subject, ...narrowing)));
      }, FALSE);
    case "one":
      return context.call(
        "exactlyOne",
        array(constraint.of.map((part) => test(context, part, subject))),
      );
    case "not":
      return negate(test(context, constraint.of, subject));
    case "if": {
      const condition = test(context, constraint.test, subject);
      const branch = (part: Constraint, dead: Expr): Expr =>
        condition === dead ? TRUE : test(context, part, assuming(subject, condition));
      const [then, otherwise] = [
        branch(constraint.then, FALSE),
        branch(constraint.otherwise, TRUE),
      ];
      if (otherwise === TRUE) return or(negate(condition), then);
      return then === TRUE ? or(condition, otherwise) : ternary(condition, then, otherwise);
    }
    case "named": {
      const { title, constraint: body } = present(
        context.model.constraints.get(constraint.id),
        constraint.id,
      );
      return callTest(
        context,
        { key: `named ${constraint.id}`, name: `matches${pascal(title)}`, body, whole: constraint },
        { ...subject, stem: pascal(title) },
      );
    }
    case "fits":
      return testShape(context, constraint.shape, subject);
    case "limit":
    case "pattern":
    case "format":
    case "required":
    case "property":
    case "keys":
    case "properties":
    case "item":
    case "items":
    case "contains":
      return testAll(context, [constraint], subject);
  }
}

function testAll(context: EmitContext, parts: readonly Constraint[], outer: TestInput): Expr {
  const body = allOf(parts);
  if (mayBeNarrowed(outer) && (parts.length > 1 || isStructured(body))) {
    return callMatcher(context, body, outer);
  }
  const bySubject = groupBy(parts, subjectOf);
  const tests: Expr[] = [];
  let subject = outer;
  const general = bySubject.get(undefined) ?? [];
  const [leading, trailing] = [
    general.filter((part) => part.kind === "kinds"),
    general.filter((part) => part.kind !== "kinds"),
  ];
  for (const part of leading) {
    tests.push(test(context, part, subject));
    if (part.kinds.length === 1) subject = { ...subject, known: subject.known ?? part.kinds[0] };
  }
  if (tests.includes(FALSE)) return FALSE;
  for (const [kind, group] of bySubject) {
    if (kind === undefined) continue;
    const applies = isKind(context, kind, subject);
    if (
      applies === FALSE ||
      leading.some(
        (part) =>
          !part.kinds.some((each) => each === kind || (each === "integer" && kind === "number")),
      )
    )
      continue;
    // `Number.isInteger` does not narrow, so a bound needs `typeof` as well.
    const narrowed = subject.known === "integer" ? typeOfIs(subject.value, "number") : applies;
    const holds = group.reduce(
      (earlier: Expr, part) =>
        and(
          earlier,
          testWithinKind(context, part, group, { ...assuming(subject, earlier), known: kind }),
        ),
      TRUE,
    );
    tests.push(subject.known === "integer" ? and(narrowed, holds) : or(negate(applies), holds));
  }
  for (const part of trailing) tests.push(test(context, part, assuming(subject, ...tests)));
  return and(...tests);
}

/** Whether a decoded value has a shape's type. */
function testShape(context: EmitContext, shape: Shape, subject: TestInput): Expr {
  if (shape.kind === "ref") return typeGuard(context, shape, subject.value, subject.stem);
  const constraint = typeConstraint(context.model, shape);
  return isStructured(constraint)
    ? callMatcher(context, constraint, subject)
    : test(context, constraint, subject);
}
