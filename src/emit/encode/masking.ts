import type { EmitContext } from "../context/context.js";
import type { WriteInput } from "../context/input.js";
import { valueList } from "../shared/tables.js";
import type { Expr } from "../syntax/expression.js";

/** Where keys are data, those that a profile masks anywhere can only be found at run time. */
export function maskDynamicKeys(context: EmitContext, json: Expr, { profile }: WriteInput): Expr {
  if (!profile?.maskedKeys?.length) return json;
  return context.call(
    "maskKeys",
    json,
    valueList(context, `${profile.name} masked keys`, profile.maskedKeys),
  );
}
