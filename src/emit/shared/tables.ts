import type { Json } from "../../model/json.js";
import type { EnumShape } from "../../model/shape.js";
import type { EmitContext } from "../context/context.js";
import { array, cast, literal, type Expr } from "../syntax/expression.js";
import { typeName } from "../syntax/type.js";

const MAX_INLINE_LENGTH = 44;
export const asConst = (table: Expr): Expr => cast(table, typeName("const"));

/** A list of values: inline if it is short, or else as a named constant. */
export function valueList(context: EmitContext, words: string, values: readonly Json[]): Expr {
  const list = literal([...values]);
  return list.flat.length <= MAX_INLINE_LENGTH ? list : context.constant(words, asConst(list));
}

/** The pairs of wire value and member, which reader and writer share. */
export function codeTable(context: EmitContext, stem: string, shape: EnumShape): Expr {
  const pairs = shape.members.map(({ wire, value }) => literal([wire, value]));
  return context.constant(`${stem} codes`, asConst(array(pairs)));
}
