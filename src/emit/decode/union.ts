// The decoder of a union without a tag:
//
//   if (typeof value === "string") return value;
//   if (!isObject(value)) return fail(expected, value);
//   return onlyMatch(value, expected, {
//     Cat: value.purr !== undefined && decodeCat,
//     Dog: value.bark !== undefined && decodeDog,
//   });

import { kinds, NEVER, otherProperties } from "../../model/constraint.js";
import { expectedShape } from "../../model/expectation.js";
import { knownKeys } from "../../model/fields.js";
import { contested, wireKinds } from "../../model/kinds.js";
import { objectOf, resolve } from "../../model/model.js";
import type { ObjectShape, Shape, UnionShape } from "../../model/shape.js";
import { declaredKeys } from "../../model/variants.js";
import { assertAll } from "../checks/assert.js";
import { liftChecks } from "../checks/lift.js";
import { isKind } from "../checks/subject.js";
import type { EmitContext } from "../context/context.js";
import { VALUE, type Input, type TestInput } from "../context/input.js";
import { asConst } from "../shared/tables.js";
import { onlyOnce } from "../shared/variants.js";
import {
  and,
  entry,
  isNull,
  literal,
  negate,
  object,
  or,
  TRUE,
  UNDEFINED,
  type Expr,
} from "../syntax/expression.js";
import { returns, when, type Block, type Statement } from "../syntax/statement.js";
import { candidatesOf, type Candidate } from "./candidates.js";
import { decoderFor, fits, scalarConstraint } from "./fits.js";
import { chooseByKeys } from "./union-by-keys.js";

/** Picks a member by its JSON kind if that is unique, and otherwise by trying the members. */
export function unionBody(context: EmitContext, shape: UnionShape, input: Input): Block {
  const { model } = context;
  const rivals = contested(shape.members, (each) => wireKinds(model, each));
  const expected = literal(expectedShape(model, shape, (each) => context.nameOf(each)));
  const isKindOf = (each: Shape): Expr => context.test(kinds(...wireKinds(model, each)), input);
  const branch = (each: Shape): Block => {
    // Not `return value`: without `strictNullChecks`, a test for null does not narrow.
    if (each.kind === "null" && !each.checks) return when(isNull(VALUE), [returns(literal(null))]);
    const { checks, bare } = liftChecks(context, each);
    return when(isKindOf(each), [
      ...assertAll(context, checks, input),
      returns(context.decode(bare, input)),
    ]);
  };
  const plain = shape.members.filter((each) => !rivals.has(each));
  const body = [
    ...when(or(...plain.filter(isReadAsItIs).map(isKindOf)), [returns(VALUE)]),
    ...plain.filter((each) => !isReadAsItIs(each)).flatMap(branch),
    ...(shape.choice === "keys"
      ? chooseByKeys(context, [...rivals], input)
      : tryMembers(context, shape, [...rivals], input, expected)),
    returns(context.call("fail", expected, VALUE)),
  ];
  return body.slice(0, body.findIndex((statement) => statement.kind === "return") + 1);
}

function isReadAsItIs(shape: Shape): boolean {
  return (
    !shape.checks &&
    (["string", "boolean"].includes(shape.kind) || (shape.kind === "number" && !shape.integer))
  );
}

const MATCHERS = {
  first: "firstMatch",
  only: "onlyMatch",
  best: "bestMatch",
  // What is left of these has no fields, so any member that fits keeps all.
  all: "firstMatch",
  keys: "firstMatch",
} as const;

function tryMembers(
  context: EmitContext,
  union: UnionShape,
  members: readonly Shape[],
  input: Input,
  expected: Expr,
): Block {
  if (members.length === 0) return [];
  const areObjects = members.every((each) => wireKinds(context.model, each).join() === "object");
  const subject: TestInput = { ...input, known: areObjects ? "object" : undefined };
  const body: Statement[] = [];
  if (areObjects) {
    const isOther = negate(isKind(context, "object", input));
    body.push(...when(isOther, [returns(context.call("fail", expected, VALUE))]));
  }
  const choose = ({ shape }: Candidate, test: Expr): void => {
    body.push(...when(test, [returns(context.decode(withoutTestedChecks(shape), input))]));
  };

  const candidates = candidatesOf(context, members, subject);
  for (const each of candidates) if (each.isExclusive) choose(each, each.test);
  let left = candidates.filter((each) => !each.isExclusive);

  // Of an `anyOf`, the members with fields are merged, and the others go first.
  const merged =
    union.choice === "all" ? left.filter((each) => context.traits.hasFields(each.shape)) : [];
  if (merged.length > 0) {
    for (const each of left.filter((other) => !merged.includes(other)))
      choose(
        each,
        and(fits(context, each.shape, input), keepsMore(context, each.shape, union, input)),
      );
    left = merged;
  }
  while (union.choice !== "only" && left[0]?.isSufficient) {
    choose(left[0], left[0].test);
    left = left.slice(1);
  }

  if (left.length === 1 && left[0]) choose(left[0], left[0].test);
  if (left.length < 2) return body;
  const helper = merged.length > 0 ? "mergeMatches" : MATCHERS[union.choice];
  const match = callMatch(context, helper, left, input, expected);
  return [...body, returns(onlyOnce(context, members, input, match))];
}

/** A scalar's test covers its checks. */
function withoutTestedChecks(shape: Shape): Shape {
  return scalarConstraint(shape) ? { ...shape, checks: undefined } : shape;
}

function callMatch(
  context: EmitContext,
  helper: "firstMatch" | "onlyMatch" | "bestMatch" | "mergeMatches",
  candidates: readonly Candidate[],
  input: Input,
  expected: Expr,
): Expr {
  const labelOf = ({ shape }: Candidate, index: number): string =>
    shape.kind === "ref" &&
    candidates.findIndex((each) => each.shape.kind === "ref" && each.shape.id === shape.id) ===
      index
      ? context.nameOf(shape.id)
      : `alternative ${index + 1}`;
  const byLabel = (valueOf: (candidate: Candidate) => Expr): Expr =>
    object(candidates.map((each, index) => entry(labelOf(each, index), valueOf(each))));
  const all = byLabel(({ shape, test }) =>
    and(test, decoderFor(context, withoutTestedChecks(shape), input)),
  );

  const objectOfMember = ({ shape }: Candidate): ObjectShape | undefined =>
    objectOf(context.model, shape);
  const extraName = candidates.map(objectOfMember).find((each) => each?.extra)?.extraName;
  const ignored = extraName === undefined ? UNDEFINED : literal(extraName);
  if (helper === "bestMatch") return context.call(helper, VALUE, expected, ignored, all);
  const isNarrowed =
    helper === "mergeMatches" && candidates.some(({ shape }) => context.traits.isTolerant(shape));
  const decoders = isNarrowed ? context.call("closestMembers", VALUE, ignored, TRUE, all) : all;
  if (helper !== "mergeMatches" || extraName === undefined)
    return context.call(helper, VALUE, expected, decoders);
  const declared = byLabel((each) => {
    const own = objectOfMember(each);
    return literal(own ? knownKeys(context.model, own) : []);
  });
  const table = context.constant("declared keys", asConst(declared));
  return context.call(
    "mergeMatchesWithExtra",
    VALUE,
    expected,
    literal(extraName),
    table,
    decoders,
  );
}

/** A map is chosen over objects that fit too only if they would drop a key. */
function keepsMore(context: EmitContext, shape: Shape, union: UnionShape, input: Input): Expr {
  const objects = union.members.filter((each) => objectOf(context.model, each));
  if (objects.length === 0 || resolve(context.model, shape).kind !== "map") return TRUE;
  const keys = declaredKeys(context.model, objects, (field) => field.key);
  return negate(
    and(
      context.test(otherProperties(keys, [], NEVER), input),
      or(...objects.map((each) => fits(context, each, input))),
    ),
  );
}
