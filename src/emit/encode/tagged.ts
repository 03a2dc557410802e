import { distinct, present } from "../../model/collections.js";
import { propertiesOf } from "../../model/fields.js";
import type { Scalar } from "../../model/json.js";
import { alternativesOf } from "../../model/kinds.js";
import { objectOf, resolve } from "../../model/model.js";
import type { Field, Shape } from "../../model/shape.js";
import { Context } from "../context/context.js";
import type { Output } from "../context/slot.js";
import { isOptionalProperty, nameOfField } from "../shared/types.js";
import { inlineVariant } from "../shared/variants.js";
import { literal, member, type Expr } from "../syntax/expression.js";
import { returns, type Block } from "../syntax/statement.js";
import { writeObject } from "./object.js";

/** Writes the value as one member, perhaps through a cast. */
export type Write = (member: Shape, value?: Expr) => Expr;

/** A `switch` on the property whose values differ for all members, if there is one. */
export function byTag(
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
