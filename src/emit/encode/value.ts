import { besideNull, isRenamed } from "../../model/model.js";
import type { Converter, EmbeddedShape, Shape } from "../../model/shape.js";
import type { Context } from "../context/context.js";
import { fieldPlace, type Output } from "../context/slot.js";
import { chooseByKey } from "../shared/access.js";
import { scoped } from "../shared/paths.js";
import { codeTable } from "../shared/tables.js";
import { typeOf, typeParts } from "../shared/types.js";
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
  UNDEFINED,
  type Expr,
} from "../syntax/expression.js";
import { encodeArray, encodeMap, writeAsIs } from "./collections.js";
import { anonymousEncoder, encoderOf } from "./functions.js";
import { maskDynamicKeys } from "./masking.js";

/** An expression that gives a value's JSON. */
export function encode(context: Context, shape: Shape, slot: Output): Expr {
  const { traits } = context;
  const json = encodeUnmasked(context, shape, slot);
  const isPassedOn =
    shape.kind === "map" || (traits.isUnchanged(shape) && traits.hasDynamicKeys(shape));
  return isPassedOn ? maskDynamicKeys(context, json, slot) : json;
}

function encodeUnmasked(context: Context, shape: Shape, slot: Output): Expr {
  const { value, key } = slot;
  const { traits } = context;
  if (traits.isVerbatim(shape)) return value;
  switch (shape.kind) {
    case "number":
      return context.call("finite", value, key);
    case "enum":
      if (shape.members.length === 1 && !shape.open) return literal(shape.members[0]?.wire ?? null);
      return isRenamed(shape)
        ? context.call("codeFor", value, codeTable(context, slot.place, shape))
        : value;
    case "array":
      return encodeArray(context, shape, slot);
    case "map":
      return encodeMap(context, shape, slot);
    case "keyed":
      return chooseByKey(context, shape, slot, (each) => {
        const isWhole = typeParts(context, each).join() === typeParts(context, shape).join();
        return encode(context, each, {
          ...slot,
          value: isWhole ? value : cast(value, typeOf(context, each)),
        });
      });
    case "converted":
      return convert(context, shape.converter, slot);
    case "embedded":
      return encodeEmbedded(context, shape, slot);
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
  if (inner && inner.kind !== "unknown") {
    // The compiler does not narrow a cast.
    const [whole, core] =
      value.kind === "cast"
        ? [value.operand, cast(value.operand, typeOf(context, inner))]
        : [value, value];
    return ternary(isNull(whole), literal(null), encode(context, inner, { ...slot, value: core }));
  }
  if (traits.isUnchanged(shape)) return writeAsIs(context, slot);
  return withPath(context, shape, slot, (each) =>
    call(anonymousEncoder(context, shape, slot), each.value),
  );
}

function encodeEmbedded(context: Context, shape: EmbeddedShape, slot: Output): Expr {
  const write = (inner: Output): Expr => stringify(context, shape.inner, inner);
  if (!context.traits.needsText(shape.inner)) return withPath(context, shape, slot, write);
  // A variable, because the compiler forgets what it knows of a property inside a callback.
  return scoped(context, { ...slot, key: slot.key ?? UNDEFINED }, (inner) =>
    write({ ...slot, ...inner }),
  );
}

/** JSON text. Only a value with big numbers or repeated keys needs more than `JSON.stringify`. */
export function stringify(
  context: Context,
  shape: Shape,
  slot: Output,
  json = encode(context, shape, slot),
): Expr {
  return context.traits.needsText(shape)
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
