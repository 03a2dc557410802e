import { distinct } from "../../model/collections.js";
import { kindOf } from "../../model/json.js";
import {
  besideNull,
  definitionOf,
  fingerprint,
  isRenamed,
  objectOf,
  unionOf,
} from "../../model/model.js";
import type { Converter, EnumShape, Shape } from "../../model/shape.js";
import { pascal, withArticle } from "../../model/words.js";
import { assertAll } from "../checks/assert.js";
import { liftChecks } from "../checks/lift.js";
import type { Context } from "../context.js";
import { fieldPlace, JSON_OBJECT, scoped, VALUE, type Slot } from "../slot.js";
import { arrow, call, id, isNull, literal, or, ternary, type Expr } from "../syntax/expression.js";
import { returns, type Block, type FunctionNode } from "../syntax/statement.js";
import { codeTable, valueList } from "../tables.js";
import { RECORD_TYPE, STRING_TYPE, typeOf, UNKNOWN_TYPE } from "../types.js";
import { decodeArray, decodeKeyed, decodeMap, tupleBody } from "./collections.js";
import { objectBody } from "./object.js";
import { child, parseText } from "./reading.js";
import { taggedBody, unionBody } from "./union.js";

/** An expression that reads a wire value as a shape, or throws. */
export function decode(context: Context, shape: Shape, slot: Slot): Expr {
  const { value, key } = slot;
  if (liftChecks(context, shape).checks.length > 0) return callDecoder(context, shape, slot);
  switch (shape.kind) {
    case "unknown":
      return key ? context.call("present", value, key) : value;
    case "never":
      return context.call("fail", literal("nothing"), value, key);
    case "null":
      return context.call("literal", value, key, literal(null));
    case "boolean":
    case "string":
      return context.call(shape.kind, value, key);
    case "number":
      return context.call(shape.integer ? "integer" : "number", value, key);
    case "enum":
      return decodeEnum(context, shape, slot);
    case "array":
      return decodeArray(context, shape, slot);
    case "map":
      return decodeMap(context, shape, slot);
    case "keyed":
      return decodeKeyed(context, shape, slot);
    case "converted":
      return convert(context, shape.converter, slot);
    case "embedded":
      return context.call(
        "embedded",
        value,
        key,
        arrow(["text"], parseText(context, shape.inner, id("text"), slot.place)),
      );
    case "envelope":
      return scoped(context, slot, (outer) =>
        decode(
          context,
          shape.inner,
          child(
            context,
            context.call("object", outer.value),
            shape.key,
            fieldPlace(slot.place, shape.key),
          ),
        ),
      );
    case "upgraded": {
      const upgrade = id(context.imports.use(shape.upgrade.import, "value"));
      return scoped(context, slot, (outer) =>
        callDecoder(context, shape.inner, {
          ...outer,
          value: context.call("upgraded", upgrade, outer.value),
        }),
      );
    }
    case "standIn": {
      const isStandIn = or(
        isNull(value),
        context.call("isOneOf", value, valueList(context, `${slot.place} nulls`, shape.values)),
      );
      return ternary(isStandIn, literal(null), decode(context, shape.inner, slot));
    }
    default: {
      const inner = besideNull(shape);
      return inner
        ? ternary(isNull(value), literal(null), decode(context, inner, slot))
        : callDecoder(context, shape, slot);
    }
  }
}

function decodeEnum(context: Context, shape: EnumShape, slot: Slot): Expr {
  const { value, key, place } = slot;
  const wires = shape.members.map((member) => member.wire);
  if (shape.open) {
    const kinds = distinct(wires.map(kindOf)).map((kind) => ({ kind }) as Shape);
    const code = decode(context, unionOf(kinds), slot);
    return isRenamed(shape)
      ? context.call("memberOrCode", code, codeTable(context, place, shape))
      : code;
  }
  if (isRenamed(shape))
    return context.call("memberFor", value, key, codeTable(context, place, shape));
  if (wires.length === 1) return context.call("literal", value, key, literal(wires[0] ?? null));
  return context.call("oneOf", value, key, valueList(context, `${place} values`, wires));
}

function convert(context: Context, converter: Converter, { value, key, digits }: Slot): Expr {
  if (converter.origin === "user") {
    return context.call(
      "readWith",
      id(context.imports.use(converter.source.import, "value")),
      value,
      key,
    );
  }
  const { helper, args } = converter.read;
  return context.call(
    helper,
    value,
    key,
    ...(converter.digits ? [digits?.()] : []),
    ...args.map(literal),
  );
}

function callDecoder(context: Context, shape: Shape, slot: Slot): Expr {
  const decoder =
    shape.kind === "ref" && !shape.checks
      ? decoderOf(context, shape.id)
      : anonymousDecoder(context, shape, slot.place);
  const second = takesKey(context, shape)
    ? slot.mapKey
    : context.traits.wantsDigits(shape)
      ? slot.digits?.()
      : undefined;
  return scoped(context, slot, ({ value }) => call(decoder, value, second));
}

function takesKey(context: Context, shape: Shape): boolean {
  return objectOf(context.model, shape)?.keyName !== undefined;
}

export function decoderOf(context: Context, definition: string): Expr {
  const name = context.nameOf(definition);
  const isRoot = context.model.roots.includes(definition);
  return context.declare({
    section: "decode",
    key: definition,
    name: `decode${name}`,
    owner: definition,
    exported: isRoot
      ? `Reads ${withArticle(name)} from parsed JSON. Throws a MappingError if it does not fit.`
      : undefined,
    build: (self) =>
      decoderNode(
        context,
        definitionOf(context.model, definition).shape,
        { place: name, self },
        definition,
      ),
  });
}

function anonymousDecoder(context: Context, shape: Shape, place: string): Expr {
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
    : place;
  const isTaken = context.isTypeName(name);
  return context.declare({
    section: "decode",
    key: fingerprint(shape),
    name: `decode${name}${isTaken ? "Field" : ""}`,
    build: (self) => decoderNode(context, shape, { place, self }),
  });
}

function decoderNode(
  context: Context,
  shape: Shape,
  where: Pick<Slot, "place" | "self">,
  definition?: string,
): FunctionNode {
  const isPart = definition !== undefined && context.traits.isPart(definition);
  const wantsDigits = context.traits.wantsDigits(shape);
  const slot: Slot = {
    value: isPart ? JSON_OBJECT : VALUE,
    ...where,
    mapKey: id("name"),
    digits: () => id("digits"),
  };
  const result = typeOf(
    context,
    definition === undefined ? shape : { kind: "ref", id: definition },
  );
  return {
    params: [
      [slot.value.flat, isPart ? RECORD_TYPE : UNKNOWN_TYPE],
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
        : decodeBody(context, shape, slot, result),
  };
}

/** Statements that check a value and return it decoded. */
export function decodeBody(
  context: Context,
  shape: Shape,
  slot: Slot,
  type?: FunctionNode["result"],
): Block {
  const { checks, bare } = liftChecks(context, shape);
  const checking = assertAll(context, checks, slot);
  if (type && bare.kind === "tuple")
    return [...checking, ...tupleBody(context, bare, slot.place, type)];
  if (type && bare.kind === "tagged") return taggedBody(context, bare, slot.place, checks);
  if (type && bare.kind === "union" && !besideNull(bare))
    return [...checking, ...unionBody(context, bare, slot)];
  return [...checking, returns(decode(context, bare, slot))];
}
