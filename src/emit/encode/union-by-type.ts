import { distinct } from "../../model/collections.js";
import { anyOf, NEVER, otherProperties, required } from "../../model/constraint.js";
import { expectedShape } from "../../model/expectation.js";
import { ownProperties } from "../../model/fields.js";
import { JSON_KINDS } from "../../model/json.js";
import { valueKinds, type ValueKind } from "../../model/kinds.js";
import { objectOf, resolve, type Model } from "../../model/model.js";
import type { Shape, TaggedShape, UnionShape } from "../../model/shape.js";
import { objectsOf, propertyNames } from "../../model/variants.js";
import { testInside, typeGuard } from "../checks/functions.js";
import type { EmitContext } from "../context/context.js";
import type { WriteInput } from "../context/input.js";
import { isOptionalProperty, nameOfField, typeOf, UNKNOWN_TYPE } from "../shared/types.js";
import { onlyOnce } from "../shared/variants.js";
import {
  and,
  array,
  cast,
  id,
  literal,
  negate,
  or,
  ternary,
  TRUE,
  UNDEFINED,
  type Expr,
} from "../syntax/expression.js";
import { constant, returns, when, type Block, type Statement } from "../syntax/statement.js";
import { mayPassFor } from "./member-order.js";
import type { Write } from "./tagged.js";

/** The value as `unknown`: a type guard that fails must not narrow it, as members may overlap. */
const DATA = id("data");

/** Picks among the members that neither kind nor tag tells apart, with a type guard for each. */
export function byType(
  context: EmitContext,
  union: UnionShape | TaggedShape,
  members: readonly Shape[],
  input: WriteInput,
  write: Write,
): Block {
  const { model, traits } = context;
  const withFields = members.filter(traits.hasFields);
  const mayMerge = union.kind === "union" && union.choice === "all" && withFields.length > 1;
  const { inOrder, overlapping } = mayMerge
    ? { inOrder: members.filter((each) => !withFields.includes(each)), overlapping: withFields }
    : sortMembers(context, members);

  const body: Statement[] = [constant(DATA.flat, input.value, UNKNOWN_TYPE)];
  for (const [index, each] of inOrder.entries()) {
    const later = [...inOrder.slice(index + 1), ...overlapping];
    const hasType = later.length === 0 ? TRUE : typeGuard(context, each, DATA, input.stem);
    const guard = and(hasType, isNoOtherObject(context, each, later, input));
    const written = returns(write(each, hasType === TRUE ? asMember(context, each) : DATA));
    if (guard === TRUE) return [...body, written];
    body.push(...when(guard, [written]));
  }

  const expected = literal(expectedShape(model, union, (each) => context.nameOf(each)));
  const results = overlapping.map((each) => {
    const hasType = typeGuard(context, each, DATA, input.stem);
    return ternary(
      hasType,
      write(each, hasType === TRUE ? asMember(context, each) : DATA),
      UNDEFINED,
    );
  });
  const helper = mayMerge ? "mergeWritten" : "fullestWritten";
  const written = context.call(helper, DATA, expected, array(results));
  return [...body, returns(onlyOnce(context, overlapping, { ...input, value: DATA }, written))];
}

function asMember(context: EmitContext, member: Shape): Expr {
  const type = typeOf(context, member);
  return type.flat === UNKNOWN_TYPE.flat ? DATA : cast(DATA, type);
}

/**
 * Orders members so that no value passes the guard of an earlier member than its own. Those that
 * cannot be ordered so are `overlapping`, and are compared at run time.
 */
function sortMembers(
  { model, traits }: EmitContext,
  members: readonly Shape[],
): { inOrder: Shape[]; overlapping: Shape[] } {
  const mustFollow = (member: Shape, other: Shape): boolean => {
    // Without fields, neither drops anything, and the given order holds.
    if (!traits.hasFields(member) && !traits.hasFields(other))
      return members.indexOf(other) < members.indexOf(member);
    // The guard of such a member leaves out objects by itself.
    if (takesAnyObject(model, member) && objectOf(model, other)) return false;
    return mayPassFor(model, other, member);
  };
  const earlier = new Map(
    members.map((each) => [
      each,
      members.filter((other) => other !== each && mustFollow(each, other)),
    ]),
  );
  const inOrder = new Set<Shape>();
  const isReady = (each: Shape): boolean =>
    !inOrder.has(each) && (earlier.get(each) ?? []).every((other) => inOrder.has(other));
  for (let next = members.find(isReady); next; next = members.find(isReady)) inOrder.add(next);
  return { inOrder: [...inOrder], overlapping: members.filter((each) => !inOrder.has(each)) };
}

/** A map, or a value whose type only the user knows. */
function takesAnyObject(model: Model, shape: Shape): boolean {
  const { kind } = resolve(model, shape);
  const mayBeObject = valueKinds(model, shape).some((each) => each === "object" || each === "any");
  return mayBeObject && (kind === "map" || kind === "converted" || kind === "unknown");
}

/**
 * An object may have a map's type too. It is taken for the object if it has no other keys, or a
 * property that only decoding gives: one that is renamed, or holds a value such as a `Date`.
 */
function isNoOtherObject(
  context: EmitContext,
  shape: Shape,
  later: readonly Shape[],
  input: WriteInput,
): Expr {
  const { model, traits } = context;
  if (!takesAnyObject(model, shape)) return TRUE;
  const { kind } = resolve(model, shape);
  const mayBeUsers = kind === "map" && later.some(traits.hasUserValues);
  const isPlain = mayBeUsers ? context.call("isPlainObject", DATA) : TRUE;
  const rivals = later.filter(
    (each) => objectsOf(model, each).length > 0 && mayPassFor(model, each, shape),
  );
  if (rivals.length === 0) return isPlain;

  const objects = rivals.flatMap((each) => objectsOf(model, each));
  const decoded = objects
    .flatMap((each) => ownProperties(model, each))
    .filter(
      (field) =>
        (kind === "converted" && !isOptionalProperty(field)) ||
        field.name !== field.key ||
        !valueKinds(model, field.shape).every(isJsonKind),
    );
  const names = distinct(objects.flatMap((each) => propertyNames(model, each)));
  const looksDecoded = anyOf([
    ...distinct(decoded.map(nameOfField)).map(required),
    otherProperties(names, [], NEVER),
  ]);
  const isObject = and(
    testInside(context, looksDecoded, { value: DATA, stem: `${input.stem}Properties` }),
    or(...rivals.map((each) => typeGuard(context, each, DATA, input.stem))),
  );
  return and(isPlain, negate(isObject));
}

const isJsonKind = (kind: ValueKind): boolean => [...JSON_KINDS, "any"].includes(kind);
