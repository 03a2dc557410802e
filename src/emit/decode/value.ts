import { distinct } from "../../model/collections.js";
import { kindOf } from "../../model/json.js";
import { besideNull, enumOf, isRenamed, unionOf } from "../../model/model.js";
import type { Converter, EnumShape, Shape } from "../../model/shape.js";
import { liftChecks } from "../checks/lift.js";
import type { Context } from "../context/context.js";
import { fieldPlace, type Slot } from "../context/slot.js";
import { child, chooseByKey } from "../shared/access.js";
import { callKeyed, scoped } from "../shared/paths.js";
import { codeTable, valueList } from "../shared/tables.js";
import { arrow, id, literal, ternary, type Expr } from "../syntax/expression.js";
import { decodeArray, decodeMap } from "./collections.js";
import { decoderFor } from "./fits.js";
import { callDecoder } from "./functions.js";
import { parseText } from "./text.js";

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
      return chooseByKey(context, shape, slot, (each) => decode(context, each, slot));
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
      const helper = context.traits.digitsWithin(shape) ? "upgradedWithDigits" : "upgraded";
      return scoped(context, slot, (outer) =>
        callDecoder(context, shape.inner, {
          ...outer,
          value: context.call(helper, upgrade, outer.value),
        }),
      );
    }
    case "standIn": {
      const values = valueList(context, `${slot.place} nulls`, shape.values);
      const isStandIn = context.call("isOneOf", value, values);
      return ternary(isStandIn, literal(null), decodeNullable(context, shape.inner, slot));
    }
    default: {
      const inner = besideNull(shape);
      return inner ? decodeNullable(context, inner, slot) : callDecoder(context, shape, slot);
    }
  }
}

/** An error lists this many values, so `null` after fewer is still mentioned. */
const MAX_LISTED_VALUES = 8;

/** Reads a shape or `null`. Its error says that `null` would do. */
function decodeNullable(context: Context, shape: Shape, slot: Slot): Expr {
  const { value, key } = slot;
  if (shape.checks) return callKeyed(context, "nullable", slot, decoderFor(context, shape, slot));
  if (shape.kind === "string" || shape.kind === "boolean")
    return context.call(`${shape.kind}OrNull`, value, key);
  if (shape.kind === "number")
    return context.call(shape.integer ? "integerOrNull" : "numberOrNull", value, key);
  if (
    shape.kind === "enum" &&
    !shape.open &&
    !isRenamed(shape) &&
    shape.members.length < MAX_LISTED_VALUES
  )
    return decodeEnum(context, enumOf([...shape.members.map(({ wire }) => wire), null]), slot);
  return callKeyed(context, "nullable", slot, decoderFor(context, shape, slot));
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
