import { definitionOf, fingerprint, isMapped, isNullable, ref } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { withArticle } from "../../model/words.js";
import type { Profile } from "../../model/writing.js";
import type { EmitContext } from "../context/context.js";
import { VALUE, type WriteInput } from "../context/input.js";
import { typeOf } from "../shared/types.js";
import { id, type Expr } from "../syntax/expression.js";
import { returns, type Block, type FunctionNode } from "../syntax/statement.js";
import { tupleBody } from "./collections.js";
import { writeObject } from "./object.js";
import { unionBody } from "./union.js";

export function encoderOf(
  context: EmitContext,
  definition: string,
  given: Profile | undefined,
): Expr {
  const typeName = context.nameOf(definition);
  const isRoot = isMapped(context.model, definition, "write");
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
        stem: typeName,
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
  context: EmitContext,
  shape: Shape,
  { stem, profile: given }: WriteInput,
): Expr {
  const profile = given && context.traits.differsIn(given, shape) ? given : undefined;
  return context.declare({
    section: profile ? "profile" : "encode",
    key: `${profile?.name} ${fingerprint(shape)}`,
    name: `encode${stem}${context.isTypeName(stem) ? "Field" : ""}${profile?.name ?? ""}`,
    build: (self) => encoderNode(context, shape, shape, { value: VALUE, stem, profile, self }),
  });
}

function encoderNode(
  context: EmitContext,
  shape: Shape,
  typed: Shape,
  input: WriteInput,
): FunctionNode {
  return {
    params: [[input.value.flat, typeOf(context, typed)]],
    result: context.helperType("Json"),
    body: encodeBody(context, shape, input),
  };
}

function encodeBody(context: EmitContext, shape: Shape, input: WriteInput): Block {
  if (shape.kind === "object") return writeObject(context, shape, input);
  if (context.traits.isUnchanged(shape)) return [returns(context.encode(shape, input))];
  if (shape.kind === "tuple") return tupleBody(context, shape, input);
  if (shape.kind === "tagged" || (shape.kind === "union" && !isNullable(shape)))
    return unionBody(context, shape, input);
  return [returns(context.encode(shape, input))];
}
