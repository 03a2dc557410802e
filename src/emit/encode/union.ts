import { objectOf } from "../../model/model.js";
import type { Shape, TaggedShape, UnionShape } from "../../model/shape.js";
import { edgesOf } from "../../model/traverse.js";
import type { Context } from "../context/context.js";
import type { Output } from "../context/slot.js";
import { nameOfField } from "../shared/types.js";
import { member, type Expr } from "../syntax/expression.js";
import type { Block } from "../syntax/statement.js";
import { maskDynamicKeys } from "./masking.js";
import { byTag } from "./tagged.js";
import { UntaggedUnion } from "./untagged.js";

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
  return (
    byTag(context, members, slot, write) ?? new UntaggedUnion(context, shape, slot, write).body()
  );
}
