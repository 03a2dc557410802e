// The encoder of a union. It finds the value's member by kind, then by tag, then by its whole type:
//
//   if (typeof pet === "string") return pet;
//   const data: unknown = pet;
//   if (isCat(data)) return encodeCat(data);
//   return encodeDog(data as Dog);
//
// No test asks for a property to be absent, since TypeScript lets a value have spare ones.

import { distinct } from "../../model/collections.js";
import { contested, valueKinds, type ValueKind } from "../../model/kinds.js";
import { objectOf } from "../../model/model.js";
import type { Shape, TaggedShape, UnionShape } from "../../model/shape.js";
import { hasPlainTag } from "../../model/tags.js";
import { edgesOf } from "../../model/traverse.js";
import { isKind } from "../checks/subject.js";
import type { EmitContext } from "../context/context.js";
import type { WriteInput } from "../context/input.js";
import { nameOfField } from "../shared/types.js";
import { isNull, literal, member, or, TRUE, type Expr } from "../syntax/expression.js";
import { returns, when, type Block } from "../syntax/statement.js";
import { maskRaw } from "./masking.js";
import { dedupeByOutputType, inTestingOrder } from "./member-order.js";
import { byTag, byTagPath, type Write } from "./tagged.js";
import { byType } from "./union-by-type.js";

export function unionBody(
  context: EmitContext,
  shape: UnionShape | TaggedShape,
  input: WriteInput,
): Block {
  const { model } = context;
  const write: Write = (each, value) => {
    const isFallback = shape.kind === "tagged" && each === shape.fallback;
    const raw = isFallback ? objectOf(model, each)?.fields[1] : undefined;
    return raw
      ? maskRaw(context, context.call("jsonValue", member(value, nameOfField(raw))), input)
      : context.encode(each, { ...input, value });
  };
  if (shape.kind === "tagged" && !hasPlainTag(shape))
    return byTagPath(context, shape, input, write);
  const given = edgesOf(shape).map((edge) => edge.shape);
  const members =
    shape.kind === "tagged" ? given : inTestingOrder(context, dedupeByOutputType(model, given));
  // A member of unknown type leaves the compiler nothing to narrow.
  const isNarrowed = members.every((each) => !valueKinds(model, each).includes("any"));

  const scalars = plainScalars(context, members);
  const body = [...writeScalars(context, scalars, input)];
  let left: readonly Shape[] = members.filter((each) => !scalars.includes(each));
  const rivals = contested(left, (each) => valueKinds(model, each));
  for (const each of isNarrowed ? left : []) {
    const kinds = valueKinds(model, each);
    if (left.length === 1 || rivals.has(each) || kinds.includes("object")) continue;
    body.push(...when(isOfKind(context, kinds, input.value), [returns(write(each, input.value))]));
    left = left.filter((other) => other !== each);
  }

  while (isNarrowed && (left.length > 1 || (left.length === 1 && shape.kind === "tagged"))) {
    const tagged = byTag(context, left, input, write);
    if (!tagged) break;
    body.push(...tagged.body);
    left = tagged.rest;
  }

  if (!left[0]) return body;
  if (left.length === 1 && isNarrowed) return [...body, returns(write(left[0], input.value))];
  return [...body, ...byType(context, shape, left, input, write)];
}

/** Scalars that are written unchanged need only a test of their kind. */
function plainScalars({ model, traits }: EmitContext, members: readonly Shape[]): Shape[] {
  const isScalar = (each: Shape): boolean =>
    traits.isUnchanged(each) &&
    valueKinds(model, each).every((kind) => !["array", "object", "any"].includes(kind));
  const taken = members
    .filter((each) => !isScalar(each))
    .flatMap((each) => valueKinds(model, each));
  return members.filter(
    (each) => isScalar(each) && valueKinds(model, each).every((kind) => !taken.includes(kind)),
  );
}

function writeScalars(
  context: EmitContext,
  scalars: readonly Shape[],
  { value }: WriteInput,
): Block {
  const kinds = distinct(scalars.flatMap((each) => valueKinds(context.model, each)));
  const others = kinds.filter((kind) => kind !== "number" && kind !== "null");
  return [
    // Not `return value`: without `strictNullChecks`, a test for null does not narrow.
    ...(kinds.includes("null") ? when(isNull(value), [returns(literal(null))]) : []),
    ...when(isOfKind(context, others, value), [returns(value)]),
    ...(kinds.includes("number")
      ? when(isOfKind(context, ["number"], value), [returns(context.call("finite", value))])
      : []),
  ];
}

function isOfKind(context: EmitContext, kinds: readonly ValueKind[], value: Expr): Expr {
  const isOf = (kind: ValueKind): Expr => {
    if (kind === "any") return TRUE;
    return kind === "array" && context.options.readonly
      ? context.call("isArray", value)
      : isKind(context, kind, { value });
  };
  return or(...kinds.map(isOf));
}
