import { distinct } from "../../model/collections.js";
import { NEVER, otherProperties } from "../../model/constraint.js";
import { expectedShape } from "../../model/expectation.js";
import { contested, valueKinds, type ValueKind } from "../../model/kinds.js";
import { objectOf, resolve } from "../../model/model.js";
import type { Shape, TaggedShape, UnionShape } from "../../model/shape.js";
import { edgesOf } from "../../model/traverse.js";
import { objectsOf, propertyNames } from "../../model/variants.js";
import { testInside } from "../checks/functions.js";
import { isKind } from "../checks/subject.js";
import { fitting } from "../checks/wire-guard.js";
import type { Context } from "../context/context.js";
import type { Output } from "../context/slot.js";
import { nameOfField, typeOf, UNKNOWN_TYPE } from "../shared/types.js";
import { mergedMembers, onlyOnce } from "../shared/variants.js";
import {
  and,
  array,
  binary,
  call,
  cast,
  literal,
  member,
  negate,
  or,
  ternary,
  TRUE,
  UNDEFINED,
  type Expr,
} from "../syntax/expression.js";
import { returns, when, type Block, type Statement } from "../syntax/statement.js";
import { maskDynamicKeys } from "./masking.js";
import { byTag, type Write } from "./tagged.js";
import { findTelling, inTestingOrder, withoutLesserTwins, type Telling } from "./telling.js";
import { valueSide } from "./value-guard.js";

/** Picks the member that a decoded value belongs to: by tag, kind or property, or else by testing it. */
export function unionBody(context: Context, shape: UnionShape | TaggedShape, slot: Output): Block {
  const members = edgesOf(shape).map((edge) => edge.shape);
  const write = (each: Shape, value = slot.value): Expr => {
    const raw =
      shape.kind === "tagged" && each === shape.fallback
        ? objectOf(context.model, each)?.fields[1]
        : undefined;
    return raw
      ? maskDynamicKeys(context, context.call("jsonValue", member(value, nameOfField(raw))), slot)
      : context.encode(each, { ...slot, value });
  };
  return byTag(context, members, slot, write) ?? byKind(context, shape, members, slot, write);
}

function byKind(
  context: Context,
  shape: UnionShape | TaggedShape,
  given: readonly Shape[],
  slot: Output,
  write: Write,
): Block {
  const { model, traits } = context;
  const { value } = slot;
  const kindsOf = (each: Shape): readonly ValueKind[] => valueKinds(model, each);
  const members = inTestingOrder(context, withoutLesserTwins(model, given));
  const rivals = contested(members, kindsOf);
  const isKindOf = (kinds: readonly ValueKind[]): Expr =>
    or(
      ...kinds.map((kind) =>
        kind === "any"
          ? TRUE
          : kind === "array" && context.options.readonly
            ? context.call("isArray", value)
            : isKind(context, kind, { value }),
      ),
    );

  // Scalars that are written as they are need no telling apart, beyond their kind.
  const isScalar = (each: Shape): boolean =>
    traits.isUnchanged(each) &&
    kindsOf(each).every((kind) => !["array", "object", "any"].includes(kind));
  const takenKinds = members.filter((each) => !isScalar(each)).flatMap(kindsOf);
  const asTheyAre = members.filter(
    (each) => isScalar(each) && kindsOf(each).every((kind) => !takenKinds.includes(kind)),
  );
  const plainKinds = distinct(asTheyAre.flatMap(kindsOf));
  const body: Statement[] = [
    ...when(isKindOf(plainKinds.filter((kind) => kind !== "number")), [returns(value)]),
    ...(plainKinds.includes("number")
      ? when(isKindOf(["number"]), [returns(context.call("finite", value))])
      : []),
  ];

  const merged =
    shape.kind === "union" && shape.choice === "all" ? mergedMembers(context, [...rivals]) : [];
  const rest = members.filter(
    (each) => !asTheyAre.includes(each) && (merged.length < 2 || !merged.includes(each)),
  );
  const holds = (each: Shape, exact: boolean): Expr =>
    testInside(context, fitting(each), {
      value,
      place: context.placeOf(each, slot.place),
      side: valueSide(model, exact),
      given: [value],
    });
  // To the compiler, a test for an object may have ruled the user's class out.
  const asMember = (each: Shape): Expr => {
    const isUsers = resolve(model, each).kind === "converted" && traits.hasUserValues(each);
    return cast(
      isUsers && merged.length > 1 ? cast(value, UNKNOWN_TYPE) : value,
      typeOf(context, each),
    );
  };
  // The compiler follows `typeof`, `instanceof` and `in`, but not our own tests.
  let isNarrowed = merged.length < 2 && !members.some((each) => kindsOf(each).includes("any"));
  let knowsObjects = false;
  for (let later = rest; later[0];) {
    const telling: Telling | undefined =
      later.length > 1 && (isNarrowed || knowsObjects) ? findTelling(model, later) : undefined;
    const each = telling?.member ?? later[0];
    later = later.filter((other) => other !== each);
    if (later.length === 0 && merged.length < 2)
      return [...body, returns(write(each, isNarrowed ? value : asMember(each)))];
    const isObjectLike = kindsOf(each).includes("object");
    if (telling) {
      const hasAll = and(...telling.names.map((name) => binary("in", literal(name), value)));
      body.push(...when(hasAll, [returns(write(each, isNarrowed ? value : asMember(each)))]));
      // That one of several properties is missing tells the compiler nothing.
      isNarrowed &&= telling.names.length === 1;
      knowsObjects = true;
    } else if (!rivals.has(each) && !isObjectLike && isNarrowed) {
      body.push(...when(isKindOf(kindsOf(each)), [returns(write(each))]));
    } else {
      isNarrowed = false;
      const guard = and(
        holds(each, true),
        // An instance of the user's class would pass for a map.
        resolve(model, each).kind === "map" && later.some(traits.hasUserValues)
          ? context.call("isPlainObject", value)
          : TRUE,
        merged.length > 1 && isObjectLike
          ? negate(isMergedValue(context, merged, slot, holds))
          : TRUE,
      );
      body.push(...when(guard, [returns(write(each, asMember(each)))]));
      if (guard === TRUE) return body;
      // Where the kind alone was tested, no value of that kind is left.
      if (guard.flat === isKindOf(kindsOf(each)).flat) {
        const left = later.filter((other) =>
          kindsOf(other).some((kind) => !kindsOf(each).includes(kind)),
        );
        if (left.length === 0 && merged.length < 2)
          return [...body.slice(0, -1), returns(write(each, asMember(each)))];
        later = left;
      }
    }
  }
  if (merged.length < 2) return body;
  const expected = literal(expectedShape(model, shape, (id) => context.nameOf(id)));
  const results = merged.map((each) =>
    ternary(holds(each, false), write(each, asMember(each)), UNDEFINED),
  );
  return [
    ...body,
    returns(
      onlyOnce(
        context,
        merged,
        slot,
        call(`${context.helper("combine").flat}<Json>`, value, expected, array(results)),
      ),
    ),
  ];
}

function isMergedValue(
  context: Context,
  merged: readonly Shape[],
  slot: Output,
  holds: (shape: Shape, exact: boolean) => Expr,
): Expr {
  const names = distinct(
    merged
      .flatMap((each) => objectsOf(context.model, each))
      .flatMap((each) => propertyNames(context.model, each)),
  );
  return and(
    or(...merged.map((each) => holds(each, false))),
    testInside(context, otherProperties(names, [], NEVER), {
      value: slot.value,
      place: `${slot.place}Properties`,
    }),
  );
}
