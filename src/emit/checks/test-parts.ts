import { present } from "../../model/collections.js";
import { isAlways, subjectOf } from "../../model/constraint.js";
import type { Constraint, Items, Properties } from "../../model/shape.js";
import { FORMATS } from "../../sidecar/formats.js";
import type { EmitContext } from "../context/context.js";
import { elementStem, fieldStem, INDEX, ITEM, NAME, type TestInput } from "../context/input.js";
import { matchesAny, readKey } from "../shared/access.js";
import { valueList } from "../shared/tables.js";
import {
  and,
  arrow,
  binary,
  isAbsent,
  literal,
  member,
  mentions,
  negate,
  or,
  plainArrow,
  TRUE,
  type Expr,
} from "../syntax/expression.js";
import { testInside } from "./functions.js";
import { LIMIT_TESTS } from "./limits.js";

/** Tests a constraint on a value of the kind that it applies to. `siblings` are tested with it. */
export function testWithinKind(
  context: EmitContext,
  constraint: Constraint,
  siblings: readonly Constraint[],
  subject: TestInput,
): Expr {
  const { value, stem } = subject;
  const inside = (part: Constraint, inner: Expr, innerStem: string): Expr =>
    testInside(context, part, { ...subject, value: inner, stem: innerStem, known: undefined });
  switch (constraint.kind) {
    case "limit":
      return LIMIT_TESTS[constraint.name](context, value, literal(constraint.limit));
    case "pattern":
      return matchesAny(context, [constraint.pattern], value);
    case "format":
      return context.call(present(FORMATS[constraint.format], constraint.format).helper, value);
    case "required":
      return isImplied(constraint.key, siblings)
        ? TRUE
        : negate(isAbsent(readKey(context, value, constraint.key)));
    case "property": {
      const inner = readKey(context, value, constraint.key);
      const holds = inside(constraint.then, inner, fieldStem(stem, constraint.key));
      const isRequired = siblings.some(
        (other) => other.kind === "required" && other.key === constraint.key,
      );
      return isRequired || passesAbsence(constraint.then) ? holds : or(isAbsent(inner), holds);
    }
    case "item":
      return or(
        binary("<=", member(value, "length"), literal(constraint.index)),
        inside(constraint.then, member(value, constraint.index), elementStem(stem)),
      );
    case "keys":
      return context.call(
        "everyKey",
        value,
        arrow(
          ["name"],
          context.test(constraint.then, { value: NAME, stem: `${stem}Key`, known: "string" }),
        ),
      );
    case "properties": {
      const holds = or(
        negate(coversKey(context, constraint, subject)),
        inside(constraint.then, ITEM, elementStem(stem, "Value")),
      );
      return mentions(holds, "name") && !mentions(holds, "item")
        ? context.call("everyKey", value, plainArrow(["name"], holds))
        : context.call("everyProperty", value, plainArrow(["item", "name"], holds));
    }
    case "items": {
      const holds = or(
        negate(coversItem(context, constraint, subject)),
        inside(constraint.then, ITEM, elementStem(stem)),
      );
      return context.call(
        "everyItem",
        value,
        constraint.except.length === 0
          ? arrow(["item"], holds)
          : plainArrow(["item", "index"], holds),
      );
    }
    case "contains": {
      const count = context.call(
        "countItems",
        value,
        arrow(["item"], inside(constraint.of, ITEM, elementStem(stem))),
      );
      const { min, max } = constraint;
      return and(
        min > 0 ? binary(">=", count, literal(min)) : TRUE,
        max === undefined ? TRUE : binary("<=", count, literal(max)),
      );
    }
    case "kinds":
    case "values":
    case "all":
    case "any":
    case "one":
    case "not":
    case "if":
    case "named":
    case "fits":
      return context.test(constraint, subject);
  }
}

/** Whether `name` is one of the keys that a constraint applies to. */
export function coversKey(
  context: EmitContext,
  { pattern, except }: Properties,
  subject: TestInput,
): Expr {
  const exempt = except.map((set) => {
    const among =
      set.keys.length > 0
        ? [context.call("isOneOf", NAME, valueList(context, `${subject.stem} keys`, set.keys))]
        : [];
    return and(
      set.all ? TRUE : or(...among, matchesAny(context, set.patterns, NAME)),
      holdsForWhole(context, set.when, subject),
    );
  });
  return and(
    pattern === undefined ? TRUE : matchesAny(context, [pattern], NAME),
    negate(or(...exempt)),
  );
}

/** Whether `item`, at `index`, is one of the elements that a constraint applies to. */
export function coversItem(context: EmitContext, { except }: Items, subject: TestInput): Expr {
  const exempt = except.map(({ when, count, matching }) => {
    const early =
      count === Infinity ? [TRUE] : count > 0 ? [binary("<", INDEX, literal(count))] : [];
    const matched = matching
      ? [
          testInside(context, matching, {
            value: ITEM,
            stem: elementStem(subject.stem),
          }),
        ]
      : [];
    return and(or(...early, ...matched), holdsForWhole(context, when, subject));
  });
  const all = or(...exempt);
  return all.kind === "binary" && all.operator === "<"
    ? binary(">=", ...all.operands)
    : negate(all);
}

function holdsForWhole(context: EmitContext, when: Constraint, { value, stem }: TestInput): Expr {
  return isAlways(when) ? TRUE : testInside(context, when, { value, stem: `${stem}Case` });
}

/** A required key needs no test of its own where its value's test would refuse an absent one. */
export function isImplied(key: string, siblings: readonly Constraint[]): boolean {
  return siblings.some(
    (other) => other.kind === "property" && other.key === key && refusesAbsence(other.then),
  );
}

function refusesAbsence(constraint: Constraint): boolean {
  return (
    constraint.kind === "kinds" ||
    (constraint.kind === "values" && constraint.values.length > 0) ||
    (constraint.kind === "all" && constraint.of.some(refusesAbsence))
  );
}

export function passesAbsence(constraint: Constraint): boolean {
  return constraint.kind === "all"
    ? constraint.of.every(passesAbsence)
    : subjectOf(constraint) !== undefined;
}
