// The `patch` extra, which merges partial JSON into a decoded value:
//
//   Owner, current.owner, json.owner
//     ->   nested(json.owner, "owner", (value) => patchOwner(ownerBefore, value))

import { present } from "../../model/collections.js";
import { wireKinds } from "../../model/kinds.js";
import { isNullable } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import type { EmitContext } from "../context/context.js";
import { fieldStem, type Input } from "../context/input.js";
import { child } from "../shared/access.js";
import { scoped } from "../shared/paths.js";
import { testSentinels } from "../shared/sentinels.js";
import { presentEntries } from "../shared/types.js";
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
export function patch(
  context: EmitContext,
  shape: Shape,
  current: Expr,
  input: Input,
): Expr | undefined {
  if (!merges(context, shape)) return undefined;
  const inner = mergingPart(context, shape);
  if (inner) {
    const when = cannotMerge(context, shape, current, input.value);
    return patchOrReplace(context, inner, current, input, { whole: shape, when });
  }
  switch (shape.kind) {
    case "ref":
      return scoped(context, input, ({ value }) =>
        call(patcherOf(context, shape.id), current, value),
      );
    case "map":
      return context.call(
        "mergeRecord",
        presentEntries(context, shape, current),
        shape.readsEmptyArray ? context.call("orEmptyMap", input.value) : input.value,
        input.key,
        mergeItem(context, shape.value, input),
      );
    case "array":
      return mergeArray(context, shape, current, input);
    case "upgraded":
      // An upgrade expects a whole document, so a patch is taken to be in the current form.
      return patch(context, shape.inner, current, input);
    case "envelope":
      return scoped(context, input, ({ value }) => {
        const content = child(
          context,
          context.call("object", value),
          shape.key,
          fieldStem(input.stem, shape.key),
        );
        return present(patch(context, shape.inner, current, content), "patch");
      });
    case "unknown":
    case "never":
    case "null":
    case "boolean":
    case "number":
    case "string":
    case "enum":
    case "tuple":
    case "keyed":
    case "object":
    case "union":
    case "tagged":
    case "converted":
    case "embedded":
    case "table":
    case "nullSentinel":
      return undefined;
  }
}

function cannotMerge(context: EmitContext, shape: Shape, current: Expr, json: Expr): Expr {
  if (shape.kind === "nullSentinel")
    return or(isNull(current), testSentinels(context, json, [null, ...shape.values], literal));
  if (isNullable(shape)) return or(isNull(current), isNull(json));
  const isScalar = negate(equals(prefix("typeof ", current), literal("object")));
  const mayBeNull = wireKinds(context.model, shape).includes("null");
  return or(isScalar, mayBeNull ? isNull(current) : FALSE, negate(context.call("isObject", json)));
}
