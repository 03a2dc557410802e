import { besideNull, definitionOf, fingerprint, ref } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { withArticle } from "../../model/words.js";
import type { Profile } from "../../model/writing.js";
import { Context } from "../context/context.js";
import { VALUE, type Output } from "../context/slot.js";
import { typeOf } from "../shared/types.js";
import { id, type Expr } from "../syntax/expression.js";
import { returns, type Block, type FunctionNode } from "../syntax/statement.js";
import { tupleBody } from "./collections.js";
import { writeObject } from "./object.js";
import { unionBody } from "./union.js";

export function encoderOf(context: Context, definition: string, given: Profile | undefined): Expr {
  const typeName = context.nameOf(definition);
  const isRoot = context.model.roots.includes(definition);
  const profile =
    given && (isRoot || context.traits.differsIn(given, ref(definition))) ? given : undefined;
  const form = profile ? ` in the ${profile.name} form` : "";
  return context.declare({
    section: profile ? "profile" : "encode",
    key: `${profile?.name} ${definition}`,
    name: `encode${typeName}${profile?.name ?? ""}`,
    owner: definition,
    exported: isRoot
      ? `Writes ${withArticle(typeName)}${form} as a value for JSON.stringify.`
      : undefined,
    build: (self) => {
      const { shape } = definitionOf(context.model, definition);
      const value = id(context.scope.variableFor(typeName, "value"));
      const node = encoderNode(context, shape, ref(definition), {
        value,
        place: typeName,
        profile,
        self,
      });
      return shape.kind === "object" && !isRoot
        ? { ...node, result: context.helperType("JsonObject") }
        : node;
    },
  });
}

export function anonymousEncoder(
  context: Context,
  shape: Shape,
  { place, profile: given }: Output,
): Expr {
  const profile = given && context.traits.differsIn(given, shape) ? given : undefined;
  return context.declare({
    section: profile ? "profile" : "encode",
    key: `${profile?.name} ${fingerprint(shape)}`,
    name: `encode${place}${context.isTypeName(place) ? "Field" : ""}${profile?.name ?? ""}`,
    build: (self) => encoderNode(context, shape, shape, { value: VALUE, place, profile, self }),
  });
}

function encoderNode(context: Context, shape: Shape, typed: Shape, slot: Output): FunctionNode {
  return {
    params: [[slot.value.flat, typeOf(context, typed)]],
    result: context.helperType("Json"),
    body: encodeBody(context, shape, slot),
  };
}

function encodeBody(context: Context, shape: Shape, slot: Output): Block {
  if (shape.kind === "object") return writeObject(context, shape, slot);
  if (context.traits.isUnchanged(shape)) return [returns(context.encode(shape, slot))];
  if (shape.kind === "tuple") return tupleBody(context, shape, slot);
  if (shape.kind === "tagged" || (shape.kind === "union" && !besideNull(shape)))
    return unionBody(context, shape, slot);
  return [returns(context.encode(shape, slot))];
}
