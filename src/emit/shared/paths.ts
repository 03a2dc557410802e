import { changed } from "../../model/collections.js";
import type { EmitContext } from "../context/context.js";
import { VALUE, type Input } from "../context/input.js";
import { arrow, type Expr } from "../syntax/expression.js";

/** Maps a input with code that knows nothing of its key: the key is added as an error unwinds. */
export function scoped(context: EmitContext, input: Input, map: (input: Input) => Expr): Expr {
  if (!input.key) return map(input);
  return context.call(
    "nested",
    input.value,
    input.key,
    arrow(["value"], map(changed(input, { value: VALUE, key: undefined }))),
  );
}

/** Calls a helper that has a second form, `nameOf`, for a value without a key. */
export function callKeyed(
  context: EmitContext,
  helper: "array" | "record" | "nullable" | "maybe" | "each" | "eachValue",
  input: Pick<Input, "value" | "key">,
  map: Expr,
): Expr {
  return input.key
    ? context.call(helper, input.value, input.key, map)
    : context.call(`${helper}Of`, input.value, map);
}
