import { distinct } from "../../model/collections.js";
import { spellingsOf } from "../../model/fields.js";
import { shapesIn } from "../../model/traverse.js";
import { writingOf } from "../../model/writing.js";
import type { EmitContext } from "../context/context.js";
import type { WriteInput } from "../context/input.js";
import { valueList } from "../shared/tables.js";
import type { Expr } from "../syntax/expression.js";

/** A fallback's `raw` may have any key of the known variants, so all that the profile masks count. */
export function maskRaw(context: EmitContext, json: Expr, input: WriteInput): Expr {
  const { profile } = input;
  if (!profile) return json;
  const fields = shapesIn(context.model).flatMap((shape) =>
    shape.kind === "object" ? shape.fields : [],
  );
  const masked = fields.filter((field) => writingOf(field, profile).mask).flatMap(spellingsOf);
  const maskedKeys = distinct([...(profile.maskedKeys ?? []), ...masked]);
  return maskDynamicKeys(context, json, { ...input, profile: { ...profile, maskedKeys } });
}

/** Where keys are data, those that a profile masks anywhere can only be found at run time. */
export function maskDynamicKeys(context: EmitContext, json: Expr, { profile }: WriteInput): Expr {
  if (!profile?.maskedKeys?.length) return json;
  return context.call(
    "maskKeys",
    json,
    valueList(context, `${profile.name} masked keys`, profile.maskedKeys),
  );
}
