import { present } from "../../model/collections.js";
import { wireKinds } from "../../model/kinds.js";
import { besideNull } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import type { Context } from "../context/context.js";
import { fieldPlace, type Slot } from "../context/slot.js";
import { child } from "../shared/access.js";
import { scoped } from "../shared/paths.js";
import {
  call,
  equals,
  FALSE,
  isNull,
  literal,
  negate,
  or,
  prefix,
  type Expr,
} from "../syntax/expression.js";
import { mergeArray, mergeItem } from "./collections.js";
import { patcherOf } from "./functions.js";
import { merges, mergingPart, patchOrReplace } from "./merging.js";

/** Merges a wire value into `current`, or gives `undefined` for a shape that is replaced whole. */
export function patch(context: Context, shape: Shape, current: Expr, slot: Slot): Expr | undefined {
  if (!merges(context, shape)) return undefined;
  const inner = mergingPart(context, shape);
  if (inner) {
    const when = cannotMerge(context, shape, current, slot.value);
    return patchOrReplace(context, inner, current, slot, { whole: shape, when });
  }
  switch (shape.kind) {
    case "ref":
      return scoped(context, slot, ({ value }) =>
        call(patcherOf(context, shape.id), current, value),
      );
    case "map":
      return context.call(
        "mergeRecord",
        current,
        shape.readsEmptyArray ? context.call("orEmptyMap", slot.value) : slot.value,
        slot.key,
        mergeItem(context, shape.value, slot),
      );
    case "array":
      return mergeArray(context, shape, current, slot);
    case "upgraded":
      // An upgrade expects a whole document, so a patch is taken to be in the current form.
      return patch(context, shape.inner, current, slot);
    case "envelope":
      return scoped(context, slot, ({ value }) => {
        const content = child(
          context,
          context.call("object", value),
          shape.key,
          fieldPlace(slot.place, shape.key),
        );
        return present(patch(context, shape.inner, current, content), "patch");
      });
    default:
      return undefined;
  }
}

function cannotMerge(context: Context, shape: Shape, current: Expr, json: Expr): Expr {
  if (shape.kind === "standIn")
    return or(isNull(current), context.call("isOneOf", json, literal([null, ...shape.values])));
  if (besideNull(shape)) return or(isNull(current), isNull(json));
  const isScalar = negate(equals(prefix("typeof ", current), literal("object")));
  const mayBeNull = wireKinds(context.model, shape).includes("null");
  return or(isScalar, mayBeNull ? isNull(current) : FALSE, negate(context.call("isObject", json)));
}
