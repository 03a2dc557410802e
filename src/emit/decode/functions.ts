import {
  definitionOf,
  fingerprint,
  isMapped,
  isNullable,
  objectOf,
  ref,
} from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { pascal, withArticle } from "../../model/words.js";
import { assertAll } from "../checks/assert.js";
import { liftChecks } from "../checks/lift.js";
import type { EmitContext } from "../context/context.js";
import { JSON_OBJECT, NAME, VALUE, type Input } from "../context/input.js";
import { scoped } from "../shared/paths.js";
import { RECORD_TYPE, STRING_TYPE, typeOf, UNKNOWN_TYPE } from "../shared/types.js";
import { call, id, type Expr } from "../syntax/expression.js";
import { returns, type Block, type FunctionNode } from "../syntax/statement.js";
import type { TypeNode } from "../syntax/type.js";
import { objectBody } from "./object.js";
import { taggedBody } from "./tagged.js";
import { tupleBody } from "./tuple.js";
import { unionBody } from "./union.js";

export function callDecoder(context: EmitContext, shape: Shape, input: Input): Expr {
  const decoder =
    shape.kind === "ref" && !shape.checks
      ? decoderOf(context, shape.id)
      : anonymousDecoder(context, shape, input.stem);
  const second = takesKey(context, shape)
    ? input.mapKey
    : context.traits.wantsDigits(shape)
      ? input.digits?.()
      : undefined;
  return scoped(context, input, ({ value }) => call(decoder, value, second));
}

function takesKey(context: EmitContext, shape: Shape): boolean {
  return objectOf(context.model, shape)?.keyName !== undefined;
}

export function decoderOf(context: EmitContext, definition: string): Expr {
  const name = context.nameOf(definition);
  const isRoot = isMapped(context.model, definition, "read");
  return context.declare({
    section: "decode",
    key: definition,
    name: `decode${name}`,
    owner: definition,
    exported: isRoot
      ? `Reads ${withArticle(name)} from parsed JSON. ${misfitNote(context, definition)}`
      : undefined,
    build: (self) =>
      decoderNode(
        context,
        definitionOf(context.model, definition).shape,
        { stem: name, self },
        definition,
      ),
  });
}

/** What the comment of an exported reader says of bad data. */
export function misfitNote(context: EmitContext, definition: string): string {
  return context.traits.isTolerant(ref(definition))
    ? "Leaves out optional fields that do not fit, and throws for the rest."
    : "Throws a MappingError if it does not fit.";
}

function anonymousDecoder(context: EmitContext, shape: Shape, stem: string): Expr {
  const plain =
    shape.kind === "union" &&
    !shape.checks &&
    shape.members.every(
      (member) => !member.checks && /^(string|number|boolean|null)$/.test(member.kind),
    );
  const name = plain
    ? shape.members
        .map((member) =>
          pascal(member.kind === "number" && member.integer ? "integer" : member.kind),
        )
        .join("Or")
    : stem;
  const isTaken = context.isTypeName(name);
  return context.declare({
    section: "decode",
    key: fingerprint(shape),
    name: `decode${name}${isTaken ? "Field" : ""}`,
    build: (self) => decoderNode(context, shape, { stem, self }),
  });
}

function decoderNode(
  context: EmitContext,
  shape: Shape,
  where: Pick<Input, "stem" | "self">,
  definition?: string,
): FunctionNode {
  const isPart = definition !== undefined && context.traits.isPart(definition);
  const wantsDigits = context.traits.wantsDigits(shape);
  const input: Input = {
    value: isPart ? JSON_OBJECT : VALUE,
    ...where,
    mapKey: NAME,
    digits: () => id("digits"),
  };
  const result = typeOf(
    context,
    definition === undefined ? shape : { kind: "ref", id: definition },
  );
  return {
    params: [
      [input.value.flat, isPart ? RECORD_TYPE : UNKNOWN_TYPE],
      ...(takesKey(context, shape)
        ? [["name", STRING_TYPE] as const]
        : wantsDigits
          ? [["digits?", STRING_TYPE] as const]
          : []),
    ],
    result,
    body:
      shape.kind === "object"
        ? objectBody(context, shape, definition ?? "")
        : valueBody(context, shape, input, result),
  };
}

function valueBody(context: EmitContext, shape: Shape, input: Input, type: TypeNode): Block {
  const { checks, bare } = liftChecks(context, shape);
  if (bare.kind === "tagged") return taggedBody(context, bare, input.stem, checks);
  const checking = assertAll(context, checks, input);
  if (bare.kind === "tuple") return [...checking, ...tupleBody(context, bare, input.stem, type)];
  if (bare.kind === "union" && !isNullable(bare))
    return [...checking, ...unionBody(context, bare, input)];
  return [...checking, returns(context.decode(bare, input))];
}
