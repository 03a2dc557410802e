import type { ArrayShape, MapShape, Shape, TupleShape } from "../../model/shape.js";
import type { EmitContext } from "../context/context.js";
import {
  elementStem,
  fieldStem,
  ITEM,
  JSON_OBJECT,
  NAME,
  type Input,
  type WriteInput,
} from "../context/input.js";
import { callKeyed } from "../shared/paths.js";
import { entryForm, presentEntries, typeOf } from "../shared/types.js";
import {
  array,
  arrow,
  call,
  cast,
  isAbsent,
  literal,
  member,
  plainArrow,
  prefix,
  type Expr,
} from "../syntax/expression.js";
import { constant, returns, run, when, type Block } from "../syntax/statement.js";
import { affixed } from "../syntax/type.js";

/** Checks that a value of any type is JSON. It needs no cast. */
export function writeAsIs(context: EmitContext, { value, key }: Input): Expr {
  return context.call("jsonValue", value.kind === "cast" ? value.operand : value, key);
}

export function encodeArray(context: EmitContext, { item }: ArrayShape, input: WriteInput): Expr {
  if (item.kind === "number") return context.call("finiteNumbers", input.value, input.key);
  if (item.kind === "unknown") return writeAsIs(context, input);
  return mapItems(context, item, input);
}

export function mapItems(context: EmitContext, item: Shape, input: WriteInput): Expr {
  if (context.traits.isVerbatim(item)) return array([prefix("...", input.value)]);
  const encodeItem = arrow(
    ["item"],
    context.encode(item, { value: ITEM, stem: elementStem(input.stem), profile: input.profile }),
  );
  if (!context.traits.canFailToWrite(item) && encodeItem.kind === "name")
    return call(member(input.value, "map"), encodeItem);
  return callKeyed(context, "each", input, encodeItem);
}

export function encodeMap(context: EmitContext, shape: MapShape, input: WriteInput): Expr {
  const inner: WriteInput = {
    value: ITEM,
    stem: elementStem(input.stem, "Value"),
    profile: input.profile,
    mapKey: NAME,
  };
  if (shape.keyName !== undefined) {
    const content = entryForm(context, shape) === "wrapped" ? member(ITEM, "value") : ITEM;
    const encodeEntry = plainArrow(
      ["item", "name"],
      context.encode(shape.value, { ...inner, value: content }),
    );
    return context.call(
      "writeEntries",
      input.value,
      input.key,
      literal(shape.keyName),
      encodeEntry,
    );
  }
  if (shape.value.kind === "unknown" && !input.holder) return writeAsIs(context, input);
  const item = context.encode(shape.value, inner);
  const value = presentEntries(context, shape, input.value);
  if (shape.keys && context.traits.isVerbatim(shape.value)) return value;
  if (shape.value.kind === "keyed")
    return context.call("byKey", value, input.key, plainArrow(["item", "name"], item));
  return callKeyed(context, "eachValue", { ...input, value }, arrow(["item"], item));
}

export function tupleBody(
  context: EmitContext,
  shape: TupleShape,
  { value, stem, profile }: WriteInput,
): Block {
  const { names, required, rest } = shape;
  const parts = shape.items.map((item, index) => {
    const source = member(value, names?.[index] ?? index);
    const input = {
      value: source,
      key: literal(index),
      stem: fieldStem(stem, names?.[index] ?? `item ${index}`),
      profile,
    };
    return { source, json: context.encode(item, input) };
  });
  const writeRest =
    rest &&
    plainArrow(
      ["item"],
      context.encode(rest, {
        value: cast(ITEM, typeOf(context, rest)),
        stem: elementStem(stem),
        profile,
      }),
    );
  const tail = writeRest
    ? [prefix("...", context.call("itemsFrom", value, literal(parts.length), writeRest))]
    : [];
  const fixed = parts.slice(0, required).map((part) => part.json);
  if (parts.length === required) return [returns(array([...fixed, ...tail]))];
  const push = (item: Expr): Block[number] => run(call(member(JSON_OBJECT, "push"), item));
  // Positions cannot be skipped, so writing stops at the first that is missing.
  const optional = parts
    .slice(required)
    .flatMap(({ source, json }) => [...when(isAbsent(source), [returns(JSON_OBJECT)]), push(json)]);
  return [
    constant("json", array(fixed), affixed("", context.helperType("Json"), "[]")),
    ...optional,
    ...tail.map(push),
    returns(JSON_OBJECT),
  ];
}
