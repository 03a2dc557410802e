import { groupBy } from "../../model/collections.js";
import type { EmitContext } from "../context/context.js";
import type { Block } from "../syntax/statement.js";

/** The compiler gives up on a function at about a thousand conditions. */
const MAX_CONDITIONS = 300;

/** Statements that fill an object in, in callbacks where there are very many. */
export function inParts(context: EmitContext, block: Block): Block {
  if (block.filter(({ kind }) => kind === "if").length <= 2 * MAX_CONDITIONS) return block;
  // A variable goes with the condition that follows it.
  let conditions = 0;
  const parts = groupBy(block, ({ kind }) =>
    Math.floor((kind === "if" ? conditions++ : conditions) / MAX_CONDITIONS),
  );
  return [...parts.values()].map((body) => ({
    kind: "callback",
    callee: context.helper("inOnePart"),
    body,
  }));
}
