import { definitionOf, isMapped, ref } from "../../model/model.js";
import { withArticle } from "../../model/words.js";
import type { EmitContext } from "../context/context.js";
import { VALUE } from "../context/input.js";
import { typeOf, UNKNOWN_TYPE } from "../shared/types.js";
import type { Expr } from "../syntax/expression.js";
import { returns, type Block } from "../syntax/statement.js";
import { CURRENT } from "./merging.js";
import { patchObject } from "./object.js";
import { patchTagged } from "./union.js";

export function patcherOf(context: EmitContext, definition: string): Expr {
  const name = context.nameOf(definition);
  const isRoot = isMapped(context.model, definition, "read");
  return context.declare({
    section: "patch",
    key: definition,
    name: `patch${name}`,
    owner: definition,
    exported: isRoot
      ? `Gives ${withArticle(name)} in which only the fields that the JSON has are changed.`
      : undefined,
    build: () => {
      const type = typeOf(context, ref(definition));
      return {
        params: [
          ["current", type],
          ["value", UNKNOWN_TYPE],
        ],
        result: type,
        body: patchBody(context, definition),
      };
    },
  });
}

function patchBody(context: EmitContext, definition: string): Block {
  const { shape } = definitionOf(context.model, definition);
  const input = { value: VALUE, stem: context.nameOf(definition) };
  if (shape.kind === "object") return patchObject(context, shape, definition);
  if (shape.kind === "tagged") return patchTagged(context, shape, definition);
  return [returns(context.patch(shape, CURRENT, input) ?? context.decode(ref(definition), input))];
}
