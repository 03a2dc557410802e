// Encoders. A shape and the expression for its decoded value go in, and its JSON comes out:
//
//   array of Line, order.lines   ->   each(order.lines, "lines", encodeLine)

import { changed } from "../../model/collections.js";
import { isRenamed, unwrapNullable } from "../../model/model.js";
import type { Converter, EmbeddedShape, Shape } from "../../model/shape.js";
import type { EmitContext } from "../context/context.js";
import { fieldStem, type WriteInput } from "../context/input.js";
import { chooseByKey } from "../shared/access.js";
import { scoped } from "../shared/paths.js";
import { codeTable } from "../shared/tables.js";
import { typeOf, typeParts } from "../shared/types.js";
import {
  call,
  cast,
  entry,
  isNull,
  literal,
  object,
  plainArrow,
  reference,
  ternary,
  UNDEFINED,
  type Expr,
} from "../syntax/expression.js";
import { union } from "../syntax/type.js";
import { encodeArray, encodeMap, writeAsIs } from "./collections.js";
import { anonymousEncoder, encoderOf } from "./functions.js";
import { maskDynamicKeys } from "./masking.js";

/** An expression that gives a value's JSON. */
export function encode(context: EmitContext, shape: Shape, input: WriteInput): Expr {
  const { traits } = context;
  const json = encodeUnmasked(context, shape, input);
  const isPassedOn =
    shape.kind === "map" || (traits.isUnchanged(shape) && traits.hasDynamicKeys(shape));
  return isPassedOn ? maskDynamicKeys(context, json, input) : json;
}

function encodeUnmasked(context: EmitContext, shape: Shape, input: WriteInput): Expr {
  const { value, key } = input;
  const { traits } = context;
  if (traits.isVerbatim(shape)) return value;
  switch (shape.kind) {
    case "number":
      return context.call("finite", value, key);
    case "enum":
      if (shape.members.length === 1 && !shape.open) return literal(shape.members[0]?.wire ?? null);
      return isRenamed(shape)
        ? context.call("codeFor", value, codeTable(context, input.stem, shape))
        : value;
    case "array":
      return encodeArray(context, shape, input);
    case "map":
      return encodeMap(context, shape, input);
    case "keyed":
      return chooseByKey(context, shape, input, (each) => {
        const isWhole =
          union(typeParts(context, each)).flat === union(typeParts(context, shape)).flat;
        return encode(context, each, {
          ...input,
          value: isWhole ? value : cast(value, typeOf(context, each)),
        });
      });
    case "converted":
      return convert(context, shape.converter, input);
    case "embedded":
      return encodeEmbedded(context, shape, input);
    case "envelope":
      return withPath(context, shape, input, (inner) => {
        const content = {
          ...inner,
          key: literal(shape.key),
          stem: fieldStem(input.stem, shape.key),
        };
        return object([entry(shape.key, encode(context, shape.inner, content))]);
      });
    case "upgraded":
      return encode(context, shape.inner, input);
    case "ref":
      return withPath(context, shape, input, (inner) =>
        call(encoderOf(context, shape.id, input.profile), inner.value),
      );
    case "unknown":
    case "never":
    case "null":
    case "boolean":
    case "string":
    case "tuple":
    case "object":
    case "union":
    case "tagged":
    case "table":
    case "nullSentinel":
      break;
  }
  const inner = shape.kind === "nullSentinel" ? shape.inner : unwrapNullable(shape);
  if (inner !== shape && inner.kind !== "unknown") {
    // The compiler does not narrow a cast.
    const [whole, core] =
      value.kind === "cast"
        ? [value.operand, cast(value.operand, typeOf(context, inner))]
        : [value, value];
    return ternary(isNull(whole), literal(null), encode(context, inner, { ...input, value: core }));
  }
  if (traits.isUnchanged(shape)) return writeAsIs(context, input);
  return withPath(context, shape, input, (each) =>
    call(anonymousEncoder(context, shape, input), each.value),
  );
}

function encodeEmbedded(context: EmitContext, shape: EmbeddedShape, input: WriteInput): Expr {
  const write = (inner: WriteInput): Expr => stringify(context, shape.inner, inner);
  if (!context.traits.needsText(shape.inner)) return withPath(context, shape, input, write);
  // A variable, because the compiler forgets what it knows of a property inside a callback.
  return scoped(context, { ...input, key: input.key ?? UNDEFINED }, (inner) =>
    write({ ...input, ...inner }),
  );
}

/** JSON text. Only a value with big numbers or repeated keys needs more than `JSON.stringify`. */
export function stringify(
  context: EmitContext,
  shape: Shape,
  input: WriteInput,
  json = encode(context, shape, input),
): Expr {
  return context.traits.needsText(shape)
    ? context.call("writeExactly", plainArrow([], json))
    : call("JSON.stringify", json);
}

function withPath(
  context: EmitContext,
  shape: Shape,
  input: WriteInput,
  map: (input: WriteInput) => Expr,
): Expr {
  if (!context.traits.canFailToWrite(shape)) return map(changed(input, { key: undefined }));
  return scoped(context, input, (inner) => map(changed(input, inner)));
}

function convert(context: EmitContext, converter: Converter, { value, key }: WriteInput): Expr {
  if (converter.origin === "user")
    return context.call(
      "writeWith",
      reference(context.imports.use(converter.source.import, "value")),
      value,
      key,
    );
  const { write } = converter;
  return write
    ? context.call(write.helper, value, write.keyless ? undefined : key, ...write.args.map(literal))
    : value;
}
