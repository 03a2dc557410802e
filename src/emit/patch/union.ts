import { present } from "../../model/collections.js";
import { objectOf, ref, resolve } from "../../model/model.js";
import type { TaggedShape } from "../../model/shape.js";
import { tagFieldOf } from "../../model/variants.js";
import type { EmitContext } from "../context/context.js";
import { JSON_OBJECT, VALUE } from "../context/input.js";
import { locateTag } from "../decode/tagged.js";
import { withObject } from "../shared/access.js";
import { and, equals, isAbsent, literal, member, or } from "../syntax/expression.js";
import { returns, when, type Block } from "../syntax/statement.js";
import { CURRENT } from "./merging.js";

/** Merges JSON that has no tag or the current variant's. Any other tag replaces the value. */
export function patchTagged(context: EmitContext, shape: TaggedShape, definition: string): Block {
  const stem = context.nameOf(definition);
  const replaced = returns(context.decode(ref(definition), { value: VALUE, stem }));
  const name = tagFieldOf(context.model, shape)?.field.name;
  const { setup, input: tag } = locateTag(context, shape, stem);
  const branches = shape.variants.flatMap((variant) => {
    const own = objectOf(context.model, variant.shape)?.fields.find(
      (field) => field.key === shape.key && field.name === name,
    );
    const members = own && resolve(context.model, own.shape);
    if (name === undefined || members?.kind !== "enum") return [];
    const isCurrent = or(
      ...members.members.map(({ value }) => equals(member(CURRENT, name), literal(value))),
    );
    const staysSame = or(
      isAbsent(tag.value),
      context.call("isOneOf", tag.value, literal([...variant.tags])),
    );
    return when(and(isCurrent, staysSame), [
      returns(
        present(context.patch(variant.shape, CURRENT, { value: JSON_OBJECT, stem }), "patch"),
      ),
    ]);
  });
  return branches.length === 0
    ? [replaced]
    : withObject(context, [...setup, ...branches, replaced]);
}
