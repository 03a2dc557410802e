import { besideNull, isRenamed } from "../../model/model.js";
import type { Converter, Shape } from "../../model/shape.js";
import type { Context } from "../context/context.js";
import { fieldPlace, type Output } from "../context/slot.js";
import { chooseByKey } from "../shared/access.js";
import { scoped } from "../shared/paths.js";
import { codeTable } from "../shared/tables.js";
import { typeOf } from "../shared/types.js";
import {
  call,
  cast,
  entry,
  id,
  isNull,
  literal,
  object,
  plainArrow,
  ternary,
  type Expr,
} from "../syntax/expression.js";
import { encodeArray, encodeMap } from "./collections.js";
import { anonymousEncoder, encoderOf } from "./functions.js";

/** An expression that gives a value's JSON. */
export function encode(context: Context, shape: Shape, slot: Output): Expr {
  const { value, key } = slot;
  const { traits } = context;
  if (traits.isVerbatim(shape)) return value;
  switch (shape.kind) {
    case "number":
      return context.call("finite", value, key);
    case "enum":
      return isRenamed(shape)
        ? context.call("codeFor", value, codeTable(context, slot.place, shape))
        : value;
    case "array":
      return encodeArray(context, shape, slot);
    case "map":
      return encodeMap(context, shape, slot);
    case "keyed":
      return chooseByKey(shape, slot, (each) =>
        encode(context, each, { ...slot, value: cast(value, typeOf(context, each)) }),
      );
    case "converted":
      return convert(context, shape.converter, slot);
    case "embedded":
      return withPath(context, shape, slot, (inner) => stringify(context, shape.inner, inner));
    case "envelope":
      return withPath(context, shape, slot, (inner) => {
        const content = {
          ...inner,
          key: literal(shape.key),
          place: fieldPlace(slot.place, shape.key),
        };
        return object([entry(shape.key, encode(context, shape.inner, content))]);
      });
    case "upgraded":
      return encode(context, shape.inner, slot);
    case "ref":
      return withPath(context, shape, slot, (inner) =>
        call(encoderOf(context, shape.id, slot.profile), inner.value),
      );
  }
  const inner = shape.kind === "standIn" ? shape.inner : besideNull(shape);
  if (inner && inner.kind !== "unknown")
    return ternary(isNull(value), literal(null), encode(context, inner, slot));
  if (traits.isUnchanged(shape)) return context.call("jsonValue", value, key);
  return withPath(context, shape, slot, (each) =>
    call(anonymousEncoder(context, shape, slot), each.value),
  );
}

/** JSON text. Only a value with big numbers or repeated keys needs more than `JSON.stringify`. */
export function stringify(
  context: Context,
  shape: Shape,
  slot: Output,
  json = encode(context, shape, slot),
): Expr {
  const isExact =
    context.traits.digitsWithin(shape) !== undefined ||
    context.traits.repeatedKeysWithin(shape).length > 0;
  return isExact
    ? context.call("writeExactly", plainArrow([], json))
    : call("JSON.stringify", json);
}

function withPath(context: Context, shape: Shape, slot: Output, map: (slot: Output) => Expr): Expr {
  if (!context.traits.canFailToWrite(shape)) return map({ ...slot, key: undefined });
  return scoped(context, slot, (inner) => map({ ...slot, ...inner }));
}

function convert(context: Context, converter: Converter, { value, key }: Output): Expr {
  if (converter.origin === "user")
    return context.call(
      "writeWith",
      id(context.imports.use(converter.source.import, "value")),
      value,
      key,
    );
  const { write } = converter;
  return write
    ? context.call(write.helper, value, write.keyless ? undefined : key, ...write.args.map(literal))
    : value;
}
