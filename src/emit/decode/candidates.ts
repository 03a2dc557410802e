// Cheap tests that rule members of an untagged union out before any of them is decoded:
//
//   Call { type: "call", id } | Note { text }   ->   value.type === "call"   |   value.text !== undefined
//
// A test only ever asks for a tag or a required key, so the member's decoder has the last word.

import { distinct, groupBy } from "../../model/collections.js";
import { isRequired, wireFieldsOf } from "../../model/fields.js";
import { JSON_KINDS, type JsonKind, type Scalar } from "../../model/json.js";
import { listedValues, wireKinds } from "../../model/kinds.js";
import { inlined, resolve, type Model } from "../../model/model.js";
import type { Field, ObjectShape, Shape } from "../../model/shape.js";
import { edgesOf } from "../../model/traverse.js";
import { isAmong, isKind } from "../checks/subject.js";
import type { EmitContext } from "../context/context.js";
import type { TestInput } from "../context/input.js";
import { and, negate, or, TRUE, type Expr } from "../syntax/expression.js";
import { locateField } from "./field.js";
import { scalarTest } from "./fits.js";

/** What all objects of a member say of one key. */
interface KeyFact {
  readonly owner: ObjectShape;
  readonly field: Field;
  readonly isRequired: boolean;
  /** Its values, where they are listed. */
  readonly values: readonly Scalar[] | undefined;
}

interface Member {
  readonly shape: Shape;
  readonly kinds: readonly JsonKind[];
  readonly facts: ReadonlyMap<string, KeyFact>;
  /** The keys that any of its objects has. */
  readonly keys: ReadonlySet<string>;
}

export interface Candidate {
  readonly shape: Shape;
  /** False for a value that cannot be this member. */
  readonly test: Expr;
  /** A value that passes the test fits this member. */
  readonly isSufficient: boolean;
  /** A value that passes the test can be no other member. */
  readonly isExclusive: boolean;
}

export function candidatesOf(
  context: EmitContext,
  shapes: readonly Shape[],
  subject: TestInput,
): Candidate[] {
  const members = shapes.map((shape) => describeMember(context.model, shape));
  return members.map((each) => {
    const rivals = members.filter(
      (other) => other !== each && other.kinds.some((kind) => each.kinds.includes(kind)),
    );
    const facts = distinguishingFacts(each, rivals);
    const hasFacts = and(...facts.map((fact) => testFact(context, fact, subject)));
    const isObject = isKind(context, "object", subject);
    const ofKind = (kind: JsonKind): Expr =>
      kind === "object" ? and(isObject, hasFacts) : isKind(context, kind, subject);
    const scalar =
      scalarTest(context, each.shape, subject) ?? namedEnumTest(context, each.shape, subject);
    const test =
      scalar ?? (each.kinds.length === JSON_KINDS.length ? TRUE : or(...each.kinds.map(ofKind)));
    const isExclusive = rivals.every(
      (rival) =>
        rival.kinds.every((kind) => kind === "object" || !each.kinds.includes(kind)) &&
        facts.some((fact) => contradicts(fact, rival)),
    );
    return { shape: each.shape, test, isSufficient: scalar !== undefined, isExclusive };
  });
}

/** Asking the enum's decoder would cost an exception for each value of another member. */
function namedEnumTest(context: EmitContext, shape: Shape, subject: TestInput): Expr | undefined {
  const named = inlined(context.model, shape);
  if (named.kind !== "enum" || named.checks) return undefined;
  return scalarTest(context, named, { ...subject, stem: context.stemOf(shape, subject.stem) });
}

function describeMember(model: Model, shape: Shape): Member {
  const objects = plainObjectsOf(model, shape) ?? [];
  const fields = objects.flatMap((owner) =>
    wireFieldsOf(model, owner).map((field) => ({ owner, field })),
  );
  const facts = new Map<string, KeyFact>();
  for (const [key, all] of groupBy(fields, ({ field }) => field.key)) {
    const isPlain = all.every(
      ({ owner, field }) =>
        !owner.ignoreCase && !field.aliases && !field.tentative && field.skip !== "read",
    );
    if (!all[0] || !isPlain || all.length < objects.length) continue;
    const lists = all.map(({ field }) => listedValues(model, field.shape, "wire"));
    facts.set(key, {
      ...all[0],
      isRequired: all.every(({ field }) => isRequired(field)),
      values: lists.every((list) => list !== undefined) ? distinct(lists.flat()) : undefined,
    });
  }
  const keys = new Set(fields.map(({ field }) => field.key));
  return { shape, kinds: wireKinds(model, shape), facts, keys };
}

/** The objects that a shape reads, unless something else in it takes objects too, such as a map. */
function plainObjectsOf(model: Model, shape: Shape): ObjectShape[] | undefined {
  const resolved = resolve(model, shape);
  if (resolved.kind === "object") return [resolved];
  if (!wireKinds(model, resolved).includes("object")) return [];
  const isClosedUnion =
    resolved.kind === "union" || (resolved.kind === "tagged" && !resolved.fallback);
  if (!isClosedUnion) return undefined;
  const lists = edgesOf(resolved).map((edge) => plainObjectsOf(model, edge.shape));
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** For each rival, a tag that it cannot have, or else a required key that it does not know. */
function distinguishingFacts(member: Member, rivals: readonly Member[]): KeyFact[] {
  const facts = [...member.facts.values()];
  const required = facts.filter((fact) => fact.isRequired);
  const isForeign = (fact: KeyFact, rival: Member): boolean =>
    fact.isRequired && !rival.keys.has(fact.field.key);
  const chosen = new Set<KeyFact>();
  for (const rival of rivals.filter((each) => each.kinds.includes("object"))) {
    const fact =
      [...chosen, ...facts].find((each) => differsFrom(each, rival)) ??
      [...chosen].find((each) => isForeign(each, rival)) ??
      required.find((each) => each.values?.length === 1 && isForeign(each, rival)) ??
      required.find((each) => isForeign(each, rival));
    if (fact) chosen.add(fact);
  }
  return [...chosen];
}

function differsFrom({ field, values }: KeyFact, rival: Member): boolean {
  const others = values && rival.facts.get(field.key)?.values;
  return others !== undefined && !others.some((value) => values?.includes(value));
}

function contradicts(fact: KeyFact, rival: Member): boolean {
  const isAlwaysThere = fact.isRequired || rival.facts.get(fact.field.key)?.isRequired === true;
  return isAlwaysThere && differsFrom(fact, rival);
}

function testFact(context: EmitContext, fact: KeyFact, subject: TestInput): Expr {
  const holder = { value: subject.value, stem: subject.stem };
  const { input, isGiven } = locateField(context, fact.owner, fact.field, holder, new Set());
  if (!fact.values) return isGiven;
  const isListed = isAmong(context, fact.values, input);
  return fact.isRequired ? isListed : or(negate(isGiven), isListed);
}
