import { distinct, present } from "../../model/collections.js";
import { NEVER, otherProperties } from "../../model/constraint.js";
import { expectedShape } from "../../model/expectation.js";
import { propertiesOf } from "../../model/fields.js";
import type { Scalar } from "../../model/json.js";
import { alternativesOf, contested, valueKinds, type ValueKind } from "../../model/kinds.js";
import { objectOf, resolve } from "../../model/model.js";
import type { Field, Shape, TaggedShape, UnionShape } from "../../model/shape.js";
import { edgesOf } from "../../model/traverse.js";
import { objectsOf, propertyNames } from "../../model/variants.js";
import { testInside } from "../checks/functions.js";
import { isKind } from "../checks/subject.js";
import { fitting } from "../checks/wire-guard.js";
import type { Context } from "../context/context.js";
import type { Output } from "../context/slot.js";
import { isOptionalProperty, nameOfField, typeOf } from "../shared/types.js";
import { inlineVariant, mergedMembers, onlyOnce } from "../shared/variants.js";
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
import { writeObject } from "./object.js";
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
      ? context.call("jsonValue", member(value, nameOfField(raw)))
      : context.encode(each, { ...slot, value });
  };
  return byTag(context, members, slot, write) ?? byKind(context, shape, members, slot, write);
}

type Write = (member: Shape, value?: Expr) => Expr;

function byTag(
  context: Context,
  members: readonly Shape[],
  slot: Output,
  write: Write,
): Block | undefined {
  const { model } = context;
  const leaves = members.map((each) => alternativesOf(model, each));
  const first = leaves[0]?.[0];
  if (first?.kind !== "object") return undefined;
  const tagsOf = (field: Field | undefined): Scalar[] | undefined => {
    const tag = field && !field.flatten && resolve(model, field.shape);
    return tag && tag.kind === "enum" && !tag.open
      ? tag.members.map((each) => each.value)
      : undefined;
  };
  for (const name of propertiesOf(model, first).filter(tagsOf).map(nameOfField)) {
    const fields = leaves.map((each) =>
      each.map((leaf) =>
        leaf.kind === "object"
          ? propertiesOf(model, leaf).find((field) => field.name === name)
          : undefined,
      ),
    );
    const tags = fields.map((each) => distinct(each.flatMap((field) => tagsOf(field) ?? [])));
    const isOptional = fields.flat().some((field) => field && isOptionalProperty(field));
    if (!fields.flat().every(tagsOf) || distinct(tags.flat()).length < tags.flat().length) continue;
    if (
      isOptional &&
      !members.every((each) => each.kind === "ref" && context.traits.isVariant(each.id))
    )
      continue;
    const subject = member(slot.value, name);
    const cases = members.map((each, index) => {
      const isInline = inlineVariant(context, each) !== undefined;
      const place = context.placeOf(each, slot.place);
      const body = isInline
        ? writeObject(context, present(objectOf(model, each), "variant"), { ...slot, place }, false)
        : [returns(write(each))];
      return { labels: (tags[index] ?? []).map(literal), body };
    });
    const missing = isOptional
      ? [
          {
            labels: [],
            body: [returns(context.call("fail", literal(`a value with its ${name}`), slot.value))],
          },
        ]
      : [];
    return [{ kind: "switch", subject, cases: [...cases, ...missing] }];
  }
  return undefined;
}

const KIND_ORDER: readonly ValueKind[] = [
  "null",
  "string",
  "number",
  "boolean",
  "bigint",
  "Date",
  "Uint8Array",
  "array",
  "object",
  "any",
];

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
  // Maps would pass for any object, and a user's type for anything, so they come last.
  const rank = (each: Shape): number =>
    Math.max(...kindsOf(each).map((kind) => KIND_ORDER.indexOf(kind))) +
    (resolve(model, each).kind === "map" ? 0.5 : 0);
  const members = given.toSorted((a, b) => rank(a) - rank(b));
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
  const asMember = (each: Shape): Expr => cast(value, typeOf(context, each));
  // The compiler follows `typeof`, `instanceof` and `in`, but not our own tests.
  let isNarrowed = merged.length < 2 && !members.some((each) => kindsOf(each).includes("any"));
  for (const [index, each] of rest.entries()) {
    const later = rest.slice(index + 1);
    if (later.length === 0 && merged.length < 2)
      return [...body, returns(write(each, isNarrowed ? value : asMember(each)))];
    const isObjectLike = kindsOf(each).includes("object");
    const key = isNarrowed ? tellingProperty(context, each, later) : undefined;
    if (key !== undefined) {
      body.push(...when(binary("in", literal(key), value), [returns(write(each))]));
    } else if (!rivals.has(each) && !isObjectLike && isNarrowed) {
      body.push(...when(isKindOf(kindsOf(each)), [returns(write(each))]));
    } else {
      isNarrowed = false;
      const guard = and(
        holds(each, true),
        merged.length > 1 && isObjectLike
          ? negate(isMergedValue(context, merged, slot, holds))
          : TRUE,
      );
      body.push(...when(guard, [returns(write(each, asMember(each)))]));
      if (guard === TRUE) return body;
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

/** A property that this object always has, and none of the later members can. */
function tellingProperty(
  context: Context,
  shape: Shape,
  later: readonly Shape[],
): string | undefined {
  const own = objectOf(context.model, shape);
  const others = later.map((each) => objectOf(context.model, each));
  if (!own || others.includes(undefined)) return undefined;
  const taken = others.flatMap((other) => (other ? propertyNames(context.model, other) : []));
  const names = propertiesOf(context.model, own)
    .filter((field) => !field.flatten && !isOptionalProperty(field))
    .map(nameOfField);
  return names.find((name) => !taken.includes(name));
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
