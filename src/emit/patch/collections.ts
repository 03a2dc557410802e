import { present } from "../../model/collections.js";
import { wireFieldsOf } from "../../model/fields.js";
import { valueKinds } from "../../model/kinds.js";
import type { ArrayShape, Shape } from "../../model/shape.js";
import { objectsOf } from "../../model/variants.js";
import type { EmitContext } from "../context/context.js";
import { elementStem, fieldStem, ITEM, type Input } from "../context/input.js";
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

export function mergeItem(context: EmitContext, shape: Shape, { stem }: Input): Expr {
  const input = { value: ITEM, stem: elementStem(stem) };
  return plainArrow(
    ["old", "item"],
    patchOrReplace(context, shape, id("old"), input, { whole: shape, when: isAbsent(id("old")) }),
  );
}

export function mergeArray(
  context: EmitContext,
  { item, form, mergeBy = "" }: ArrayShape,
  current: Expr,
  input: Input,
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
    stem: fieldStem(input.stem, mergeBy),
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
          context.encode(field.shape, { value, stem: input.stem, profile: undefined }),
        );
  return context.call(
    "mergeArray",
    current,
    form === "list" ? input.value : context.call("anyArray", input.value, input.key),
    input.key,
    literal([mergeBy, ...(field.aliases ?? [])]),
    plainArrow(["old"], comparable(own)),
    arrow(["wanted"], comparable(wanted)),
    mergeItem(context, item, input),
  );
}
