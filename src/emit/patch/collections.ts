import { present } from "../../model/collections.js";
import { wireFieldsOf } from "../../model/fields.js";
import type { ArrayShape, Shape } from "../../model/shape.js";
import { objectsOf } from "../../model/variants.js";
import { Context } from "../context/context.js";
import { elementPlace, fieldPlace, ITEM, type Slot } from "../context/slot.js";
import { nameOfField } from "../shared/types.js";
import {
  call,
  equals,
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
    key: literal(mergeBy),
    place: fieldPlace(slot.place, mergeBy),
  });
  // Decoded ids such as dates are compared as they are written.
  const written = (value: Expr): Expr =>
    context.traits.isUnchanged(field.shape)
      ? value
      : call(
          "JSON.stringify",
          context.encode(field.shape, { value, place: slot.place, profile: undefined }),
        );
  const isComparable =
    field.shape.kind === "converted" &&
    field.shape.converter.origin === "builtIn" &&
    field.shape.converter.type !== "Date";
  const hasId = plainArrow(
    ["old", "wanted"],
    isComparable ? equals(own, wanted) : equals(written(own), written(wanted)),
  );
  return context.call(
    "mergeArray",
    current,
    form === "list" ? slot.value : context.call("anyArray", slot.value, slot.key),
    slot.key,
    literal([mergeBy, ...(field.aliases ?? [])]),
    hasId,
    mergeItem(context, item, slot),
  );
}
