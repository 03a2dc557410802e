import { Context } from "../context/context.js";
import { VALUE, type Slot } from "../context/slot.js";
import { arrow, type Expr } from "../syntax/expression.js";

/** Maps a slot with code that knows nothing of its key: the key is added as an error unwinds. */
export function scoped(context: Context, slot: Slot, map: (slot: Slot) => Expr): Expr {
  if (!slot.key) return map(slot);
  return context.call(
    "nested",
    slot.value,
    slot.key,
    arrow(["value"], map({ ...slot, value: VALUE, key: undefined })),
  );
}

/** Calls a helper that has a second form, `nameOf`, for a value without a key. */
export function callKeyed(
  context: Context,
  helper: string,
  slot: Pick<Slot, "value" | "key">,
  map: Expr,
): Expr {
  return slot.key
    ? context.call(helper, slot.value, slot.key, map)
    : context.call(`${helper}Of`, slot.value, map);
}
