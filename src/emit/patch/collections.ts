import { present } from "../../model/collections.js";
import { wireFieldsOf } from "../../model/fields.js";
import { valueKinds } from "../../model/kinds.js";
import type { ArrayShape, Shape } from "../../model/shape.js";
import { objectsOf } from "../../model/variants.js";
import { Context } from "../context/context.js";
import { elementPlace, fieldPlace, ITEM, type Slot } from "../context/slot.js";
import { nameOfField } from "../shared/types.js";
import {
  arrow,
  call,
  id,
  isAbsent,
  literal,
  member,
  plainArrow,
  type Expr,
} from "../syntax/expression.js";
import { patchOrReplace } from "./merging.js";

export function mergeItem(context: Context, shape: Shape, { place }: Slot): Expr {
  const slot = { value: ITEM, place: elementPlace(place) };
  return plainArrow(
    ["old", "item"],
    patchOrReplace(context, shape, id("old"), slot, { whole: shape, when: isAbsent(id("old")) }),
  );
}

export function mergeArray(
  context: Context,
  { item, form, mergeBy = "" }: ArrayShape,
  current: Expr,
  slot: Slot,
): Expr {
  const fields = objectsOf(context.model, item).flatMap((each) =>
    wireFieldsOf(context.model, each),
  );
  const field = present(
    fields.find((each) => each.key === mergeBy),
    `field ${mergeBy}`,
  );
  const own = member(id("old"), nameOfField(field));
  const wanted = context.decode(field.shape, {
    value: id("wanted"),
    place: fieldPlace(slot.place, mergeBy),
  });
  // Decoded ids such as dates are compared as they are written.
  const isComparable = valueKinds(context.model, field.shape).every((kind) =>
    ["string", "number", "boolean", "bigint", "null"].includes(kind),
  );
  const comparable = (value: Expr): Expr =>
    isComparable
      ? value
      : call(
          "JSON.stringify",
          context.encode(field.shape, { value, place: slot.place, profile: undefined }),
        );
  return context.call(
    "mergeArray",
    current,
    form === "list" ? slot.value : context.call("anyArray", slot.value, slot.key),
    slot.key,
    literal([mergeBy, ...(field.aliases ?? [])]),
    plainArrow(["old"], comparable(own)),
    arrow(["wanted"], comparable(wanted)),
    mergeItem(context, item, slot),
  );
}
