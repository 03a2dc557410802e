import type { ArrayShape, MapShape, Shape, TupleShape } from "../../model/shape.js";
import type { Context } from "../context/context.js";
import {
  elementPlace,
  fieldPlace,
  ITEM,
  JSON_OBJECT,
  NAME,
  type Output,
  type Slot,
} from "../context/slot.js";
import { callKeyed } from "../shared/paths.js";
import { entryForm, typeOf } from "../shared/types.js";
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
export function writeAsIs(context: Context, { value, key }: Slot): Expr {
  return context.call("jsonValue", value.kind === "cast" ? value.operand : value, key);
}

export function encodeArray(context: Context, { item }: ArrayShape, slot: Output): Expr {
  if (item.kind === "number") return context.call("finiteNumbers", slot.value, slot.key);
  if (item.kind === "unknown") return writeAsIs(context, slot);
  return mapItems(context, item, slot);
}

export function mapItems(context: Context, item: Shape, slot: Output): Expr {
  if (context.traits.isVerbatim(item)) return array([prefix("...", slot.value)]);
  const encodeItem = arrow(
    ["item"],
    context.encode(item, { value: ITEM, place: elementPlace(slot.place), profile: slot.profile }),
  );
  if (!context.traits.canFailToWrite(item) && encodeItem.kind === "name")
    return call(member(slot.value, "map"), encodeItem);
  return callKeyed(context, "each", slot, encodeItem);
}

export function encodeMap(context: Context, shape: MapShape, slot: Output): Expr {
  const inner: Output = {
    value: ITEM,
    place: elementPlace(slot.place, "Value"),
    profile: slot.profile,
    mapKey: NAME,
  };
  if (shape.keyName !== undefined) {
    const content = entryForm(context, shape) === "wrapped" ? member(ITEM, "value") : ITEM;
    const encodeEntry = plainArrow(
      ["item", "name"],
      context.encode(shape.value, { ...inner, value: content }),
    );
    return context.call("writeEntries", slot.value, slot.key, literal(shape.keyName), encodeEntry);
  }
  if (shape.value.kind === "unknown" && !slot.holder) return writeAsIs(context, slot);
  const item = context.encode(shape.value, inner);
  if (shape.value.kind === "keyed")
    return context.call("byKey", slot.value, slot.key, plainArrow(["item", "name"], item));
  return callKeyed(context, "eachValue", slot, arrow(["item"], item));
}

export function tupleBody(
  context: Context,
  shape: TupleShape,
  { value, place, profile }: Output,
): Block {
  const { names, required, rest } = shape;
  const parts = shape.items.map((item, index) => {
    const source = member(value, names?.[index] ?? index);
    const slot = {
      value: source,
      key: literal(index),
      place: fieldPlace(place, names?.[index] ?? `item ${index}`),
      profile,
    };
    return { source, json: context.encode(item, slot) };
  });
  const writeRest =
    rest &&
    plainArrow(
      ["item"],
      context.encode(rest, {
        value: cast(ITEM, typeOf(context, rest)),
        place: elementPlace(place),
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
