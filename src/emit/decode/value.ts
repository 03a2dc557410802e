// Decoders define what a parser accepts, for the module and for `verify` alike. A shape and the
// expression for its wire value go in, and the expression that reads it comes out:
//
//   array of Line, json.lines   ->   array(json.lines, "lines", decodeLine)

import { distinct } from "../../model/collections.js";
import { kindOf } from "../../model/json.js";
import { enumOf, isNullable, isRenamed, unionOf, unwrapNullable } from "../../model/model.js";
import type { Converter, EnumShape, Shape } from "../../model/shape.js";
import { liftChecks } from "../checks/lift.js";
import type { EmitContext } from "../context/context.js";
import { fieldStem, type Input } from "../context/input.js";
import { child, chooseByKey } from "../shared/access.js";
import { callKeyed, scoped } from "../shared/paths.js";
import { testSentinels } from "../shared/sentinels.js";
import { codeTable, valueList } from "../shared/tables.js";
import { arrow, id, literal, reference, ternary, type Expr } from "../syntax/expression.js";
import { decodeArray, decodeMap } from "./collections.js";
import { decoderFor } from "./fits.js";
import { callDecoder } from "./functions.js";
import { parseText } from "./text.js";

/** An expression that reads a wire value as a shape, or throws. */
export function decode(context: EmitContext, shape: Shape, input: Input): Expr {
  const { value, key } = input;
  if (liftChecks(context, shape).checks.length > 0) return callDecoder(context, shape, input);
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
      return decodeEnum(context, shape, input);
    case "array":
      return decodeArray(context, shape, input);
    case "map":
      return decodeMap(context, shape, input);
    case "keyed":
      return chooseByKey(context, shape, input, (each) => context.decode(each, input));
    case "converted":
      return convert(context, shape.converter, input);
    case "embedded":
      return context.call(
        "embedded",
        value,
        key,
        arrow(["text"], parseText(context, shape.inner, id("text"), input.stem)),
      );
    case "envelope":
      return scoped(context, input, (outer) =>
        context.decode(
          shape.inner,
          child(
            context,
            context.call("object", outer.value),
            shape.key,
            fieldStem(input.stem, shape.key),
          ),
        ),
      );
    case "upgraded": {
      const upgrade = reference(context.imports.use(shape.upgrade.import, "value"));
      const helper = context.traits.digitsWithin(shape) ? "upgradedWithDigits" : "upgraded";
      return scoped(context, input, (outer) =>
        callDecoder(context, shape.inner, {
          ...outer,
          value: context.call(helper, upgrade, outer.value),
        }),
      );
    }
    case "nullSentinel": {
      const isSentinel = testSentinels(context, value, shape.values, (scalars) =>
        valueList(context, `${input.stem} nulls`, scalars),
      );
      return ternary(isSentinel, literal(null), decodeNullable(context, shape.inner, input));
    }
    case "union":
      if (isNullable(shape)) return decodeNullable(context, unwrapNullable(shape), input);
      return callDecoder(context, shape, input);
    case "ref":
    case "object":
    case "tagged":
    case "tuple":
      return callDecoder(context, shape, input);
    case "table":
      // Its field reads the rows. Anywhere else it is an error in the rules, but samples are still checked.
      return context.call("anyArray", value, key);
  }
}

/** An error lists this many values, so `null` after fewer is still mentioned. */
const MAX_LISTED_VALUES = 8;

/** Reads a shape or `null`. Its error says that `null` would do. */
function decodeNullable(context: EmitContext, shape: Shape, input: Input): Expr {
  const { value, key } = input;
  if (shape.checks) return callKeyed(context, "nullable", input, decoderFor(context, shape, input));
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
    return decodeEnum(context, enumOf([...shape.members.map(({ wire }) => wire), null]), input);
  return callKeyed(context, "nullable", input, decoderFor(context, shape, input));
}

function decodeEnum(context: EmitContext, shape: EnumShape, input: Input): Expr {
  const { value, key, stem } = input;
  const wires = shape.members.map((member) => member.wire);
  if (shape.open) {
    const kinds = distinct(wires.map(kindOf)).map((kind) => ({ kind }) as Shape);
    const code = context.decode(unionOf(kinds), input);
    return isRenamed(shape)
      ? context.call("memberOrCode", code, codeTable(context, stem, shape))
      : code;
  }
  if (isRenamed(shape))
    return context.call("memberFor", value, key, codeTable(context, stem, shape));
  if (wires.length === 1) return context.call("literal", value, key, literal(wires[0] ?? null));
  return context.call("oneOf", value, key, valueList(context, `${stem} values`, wires));
}

function convert(context: EmitContext, converter: Converter, { value, key, digits }: Input): Expr {
  if (converter.origin === "user") {
    return context.call(
      "readWith",
      reference(context.imports.use(converter.source.import, "value")),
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
