// Finds the variant of a decoded value whose tag is nested or may be absent. The compiler cannot
// narrow by such a tag, so it is read with a helper: valueAt(message, "head", "kind")

import { distinct, groupBy } from "../../model/collections.js";
import { propertiesOf } from "../../model/fields.js";
import type { Scalar } from "../../model/json.js";
import { alternativesOf } from "../../model/kinds.js";
import { enumOf, type Model } from "../../model/model.js";
import type { Shape, TaggedShape } from "../../model/shape.js";
import { tagPath } from "../../model/tags.js";
import { objectsOf } from "../../model/variants.js";
import type { EmitContext } from "../context/context.js";
import { cast, literal, type Expr } from "../syntax/expression.js";
import { nameOfField, typeOf } from "./types.js";

/** A decoded value is `member` if `subject` is one of `values`. */
export interface TagTest {
  readonly member: Shape;
  readonly subject: Expr;
  readonly values: readonly Scalar[];
}

interface TagProperty {
  readonly names: readonly string[];
  readonly shape: Shape;
}

/** Tests for the variants that have tags, and then for the fallback. */
export function tagTests(context: EmitContext, union: TaggedShape, value: Expr): TagTest[] {
  const { model } = context;
  const testsOf = (member: Shape, path: string[], tags?: readonly Scalar[]): TagTest[] => {
    const members = propertiesAt(model, member, path).flatMap(({ names, shape }) =>
      alternativesOf(model, shape)
        .flatMap((each) => (each.kind === "null" ? enumOf([null]) : each))
        .flatMap((each) => (each.kind === "enum" ? each.members : []))
        .filter(({ wire }) => tags?.includes(wire) ?? true)
        .map((each) => ({
          ...each,
          subject: context.call("valueAt", value, ...names.map(literal)),
        })),
    );
    return [...groupBy(members, ({ subject }) => subject.flat).values()].flatMap((same) => {
      const values = distinct(same.map((each) => each.value));
      return same[0] ? { member, subject: same[0].subject, values } : [];
    });
  };
  return [
    ...union.variants.flatMap(({ shape, tags }) => testsOf(shape, tagPath(union), tags)),
    ...(union.fallback ? testsOf(union.fallback, [union.key]) : []),
  ];
}

export function asVariant(context: EmitContext, member: Shape, value: Expr): Expr {
  return cast(value, typeOf(context, member));
}

/** The properties that keys lead to. A flattened object adds no name, and a group adds one. */
function propertiesAt(model: Model, shape: Shape, path: readonly string[]): TagProperty[] {
  const [key, ...rest] = path;
  if (key === undefined) return [{ names: [], shape }];
  const below = (name: string, found: TagProperty[]): TagProperty[] =>
    found.map((each) => ({ ...each, names: [name, ...each.names] }));
  return objectsOf(model, shape).flatMap((object) => [
    ...propertiesOf(model, object).flatMap((field) => {
      const found = field.key === key ? propertiesAt(model, field.shape, rest) : [];
      return field.flatten ? found : below(nameOfField(field), found);
    }),
    ...(object.groups ?? []).flatMap((group) =>
      below(group.name, propertiesAt(model, group.shape, path)),
    ),
  ]);
}
