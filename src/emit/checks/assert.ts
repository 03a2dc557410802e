import type { HelperName } from "../../../build/helpers.js";
import { groupBy, present } from "../../model/collections.js";
import { allOf, isAlways, isNever, subjectOf } from "../../model/constraint.js";
import { expectedOf } from "../../model/expectation.js";
import type { JsonKind } from "../../model/json.js";
import { LIMIT_CHECKS } from "../../model/limits.js";
import { fingerprint } from "../../model/model.js";
import type { Constraint, TestedKind } from "../../model/shape.js";
import { pascal } from "../../model/words.js";
import { FORMATS } from "../../sidecar/formats.js";
import type { EmitContext } from "../context/context.js";
import {
  elementStem,
  fieldStem,
  INDEX,
  ITEM,
  JSON_OBJECT,
  NAME,
  VALUE,
  type Input,
} from "../context/input.js";
import { child, regex, withObject } from "../shared/access.js";
import { scoped } from "../shared/paths.js";
import { valueList } from "../shared/tables.js";
import { UNKNOWN_TYPE } from "../shared/types.js";
import {
  binary,
  call,
  FALSE,
  isAbsent,
  literal,
  member,
  negate,
  TRUE,
  type Expr,
} from "../syntax/expression.js";
import { run, uses, when, type Block } from "../syntax/statement.js";
import { atom } from "../syntax/type.js";
import { limited } from "./limits.js";
import { mustMemoize } from "./memoization.js";
import { assuming, isKind, isStructured, mayBeNarrowed } from "./subject.js";
import { coversItem, coversKey, isImplied, passesAbsence } from "./test-parts.js";
import { test } from "./test.js";

const KIND_CHECKS: Partial<Record<TestedKind, HelperName>> = {
  string: "string",
  number: "number",
  integer: "integer",
  boolean: "boolean",
  object: "object",
  array: "anyArray",
};

interface Checked extends Input {
  readonly known?: JsonKind | undefined;
  readonly given?: readonly Expr[] | undefined;
}

/** Statements that throw, with the path of what is wrong, unless every constraint holds. */
export function assertAll(
  context: EmitContext,
  constraints: readonly Constraint[],
  input: Input,
  [known]: readonly JsonKind[] = [],
): Block {
  return constraints.length === 0 ? [] : assert(context, allOf(constraints), { ...input, known });
}

function assert(context: EmitContext, constraint: Constraint, input: Checked): Block {
  // A value with a key is checked in a function of its own, so that the key is added to the path.
  if ((input.key || mayBeNarrowed(input)) && looksInside(constraint))
    return [callCheck(context, fingerprint(constraint), constraint, input)];
  const parts = constraint.kind === "all" ? constraint.of : [constraint];
  const isOneCall = (part: Constraint): boolean =>
    ["limit", "pattern", "format"].includes(part.kind);
  const groups = groupBy(parts, (part) => (isOneCall(part) ? undefined : subjectOf(part)));
  return [...groups].flatMap(([kind, group]) => {
    if (kind === undefined) return group.flatMap((part) => assertWhole(context, part, input));
    const applies = isKind(context, kind, input);
    return applies === FALSE
      ? []
      : when(
          applies,
          group.flatMap((part) => assertInside(context, part, group, { ...input, known: kind })),
        );
  });
}

function looksInside(constraint: Constraint): boolean {
  if (constraint.kind === "all") return constraint.of.some(looksInside);
  return constraint.kind !== "limit" && isStructured(constraint);
}

function assertWhole(context: EmitContext, constraint: Constraint, input: Checked): Block {
  const { value, key } = input;
  switch (constraint.kind) {
    case "limit": {
      const [helper, takesLimit] = LIMIT_CHECKS[constraint.name];
      return [
        run(
          context.call(
            helper,
            limited(context, constraint.name, value),
            ...(takesLimit ? [literal(constraint.limit)] : []),
            key,
          ),
        ),
      ];
    }
    case "kinds": {
      const [kind = "null", ...others] = constraint.kinds;
      const helper =
        others.length === 0 && input.known === undefined ? KIND_CHECKS[kind] : undefined;
      if (helper) return [run(context.call(helper, value, key))];
      break;
    }
    case "pattern":
      return [run(context.call("checkPattern", value, regex(context, constraint.pattern), key))];
    case "format": {
      const { helper, expected } = present(FORMATS[constraint.format], constraint.format);
      return [
        run(context.call("checkFormat", value, context.helper(helper), literal(expected), key)),
      ];
    }
    case "if": {
      const condition = test(context, constraint.test, input);
      const branch = (part: Constraint, isDead: boolean): Block =>
        isDead ? [] : assert(context, part, assuming(input, condition));
      return when(
        condition,
        branch(constraint.then, condition === FALSE),
        branch(constraint.otherwise, condition === TRUE),
      );
    }
    case "named": {
      if (mustMemoize(context.model, constraint)) break;
      const { title, constraint: body } = present(
        context.model.constraints.get(constraint.id),
        constraint.id,
      );
      return [
        callCheck(context, `named ${constraint.id}`, body, { ...input, stem: pascal(title) }),
      ];
    }
    case "values":
    case "required":
    case "property":
    case "keys":
    case "properties":
    case "item":
    case "items":
    case "contains":
    case "all":
    case "any":
    case "one":
    case "not":
    case "fits":
      break;
  }
  return assertByTest(context, constraint, input);
}

function assertByTest(context: EmitContext, constraint: Constraint, input: Checked): Block {
  const holds = test(context, constraint, input);
  return holds === TRUE
    ? []
    : [run(context.call("check", holds, literal(expectedOf(constraint)), input.value, input.key))];
}

function assertInside(
  context: EmitContext,
  constraint: Constraint,
  siblings: readonly Constraint[],
  input: Checked,
): Block {
  const { value, stem } = input;
  const { given } = input;
  switch (constraint.kind) {
    case "required": {
      if (isImplied(constraint.key, siblings)) return [];
      const inner = child(context, value, constraint.key, stem);
      return [run(context.call("present", inner.value, inner.key))];
    }
    case "property": {
      const inner = child(context, value, constraint.key, fieldStem(stem, constraint.key));
      // The compiler does not narrow the result of a call.
      const body =
        inner.value.kind === "call"
          ? [callCheck(context, fingerprint(constraint.then), constraint.then, inner)]
          : assert(context, constraint.then, { ...inner, given });
      const isRequired = siblings.some(
        (other) => other.kind === "required" && other.key === constraint.key,
      );
      return isRequired || passesAbsence(constraint.then)
        ? body
        : when(negate(isAbsent(inner.value)), body);
    }
    case "item": {
      const body = assert(context, constraint.then, {
        ...child(context, value, constraint.index, elementStem(stem)),
        given,
      });
      return when(binary(">", member(value, "length"), literal(constraint.index)), body);
    }
    case "keys":
      return loop(
        "name",
        "name",
        call("Object.keys", value),
        assert(context, constraint.then, {
          value: NAME,
          key: NAME,
          stem: `${stem}Key`,
          known: "string",
        }),
      );
    case "properties": {
      const [known, ...others] = constraint.except;
      if (
        isNever(constraint.then) &&
        constraint.pattern === undefined &&
        known &&
        others.length === 0 &&
        isAlways(known.when) &&
        known.patterns.length === 0
      ) {
        return [
          run(
            context.call("rejectOtherKeys", value, valueList(context, `${stem} keys`, known.keys)),
          ),
        ];
      }
      const covered = coversKey(context, constraint, input);
      if (covered === FALSE) return [];
      const inner = { value: ITEM, key: NAME, stem: elementStem(stem, "Value") };
      const body = when(
        covered,
        isNever(constraint.then)
          ? [run(context.call("failKey", NAME))]
          : assert(context, constraint.then, inner),
      );
      return uses(body, "item")
        ? loop("[name, item]", "name", call("Object.entries", value), body)
        : loop("name", "name", call("Object.keys", value), body);
    }
    case "items": {
      const covered = coversItem(context, constraint, input);
      if (covered === FALSE) return [];
      const body = when(
        covered,
        assert(context, constraint.then, { value: ITEM, key: INDEX, stem: elementStem(stem) }),
      );
      return loop("[index, item]", "item", call(member(value, "entries")), body);
    }
    case "kinds":
    case "values":
    case "limit":
    case "pattern":
    case "format":
    case "contains":
    case "all":
    case "any":
    case "one":
    case "not":
    case "if":
    case "named":
    case "fits":
      return assertByTest(context, constraint, input);
  }
}

function loop(binding: string, variable: string, over: Expr, body: Block): Block {
  return uses(body, variable) ? [{ kind: "for", binding, over, body }] : [];
}

function callCheck(
  context: EmitContext,
  key: string,
  constraint: Constraint,
  input: Input,
): Block[number] {
  const { stem } = input;
  const checker = context.declare({
    section: "check",
    key: `check ${key}`,
    name: `check${stem}`,
    build: () => ({
      params: [["value", UNKNOWN_TYPE]],
      result: atom("void"),
      body: checkBody(context, constraint, stem),
    }),
  });
  return run(scoped(context, input, ({ value }) => call(checker, value)));
}

function checkBody(context: EmitContext, constraint: Constraint, stem: string): Block {
  const [first, ...rest] = constraint.kind === "all" ? constraint.of : [];
  const isObject = first?.kind === "kinds" && first.kinds.join() === "object";
  const body = isObject
    ? assert(context, allOf(rest), { value: JSON_OBJECT, stem, known: "object" })
    : [];
  if (uses(body, "json")) return withObject(context, body);
  return assert(context, constraint, { value: VALUE, stem });
}
