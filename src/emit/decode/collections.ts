import { present } from "../../model/collections.js";
import type {
  ArrayShape,
  KeyedShape,
  MapShape,
  Shape,
  TableShape,
  TupleShape,
} from "../../model/shape.js";
import type { Context } from "../context.js";
import { callKeyed, elementPlace, fieldPlace, ITEM, VALUE, type Slot } from "../slot.js";
import {
  array,
  arrow,
  binary,
  call,
  entry,
  id,
  literal,
  member,
  object,
  or,
  plainArrow,
  prefix,
  regex,
  spread,
  ternary,
  type Expr,
} from "../syntax/expression.js";
import { assign, constant, returns, run, when, type Block } from "../syntax/statement.js";
import type { TypeNode } from "../syntax/type.js";
import { entryForm, mutable } from "../types.js";
import { child } from "./reading.js";
import { decode } from "./value.js";

const [ITEMS, INDEX, NAME, RESULT] = [id("items"), id("index"), id("name"), id("result")];

/** Arrays that need no conversion are checked and returned, not copied. */
const CHECKED_IN_PLACE: Partial<Record<Shape["kind"], string>> = {
  string: "strings",
  number: "numbers",
  unknown: "anyArray",
};

export function decodeArray(context: Context, shape: ArrayShape, slot: Slot): Expr {
  const { item, form } = shape;
  const place = elementPlace(slot.place);
  const wantsDigits = context.traits.wantsDigits(item);
  const occurrences = (): Expr =>
    wantsDigits
      ? context.call("occurrencesWithDigits", slot.value, slot.digits?.())
      : context.call("occurrences", slot.value);
  const value = form === "repeated" ? occurrences() : slot.value;
  if (wantsDigits) {
    const digits = (): Expr => context.call("digitsOf", ITEMS, INDEX);
    const many = context.call(
      "indexed",
      value,
      slot.key,
      plainArrow(["item", "index", "items"], decode(context, item, { value: ITEM, place, digits })),
    );
    return form === "list"
      ? ternary(
          call("Array.isArray", value),
          many,
          array([decode(context, item, { ...slot, place })]),
        )
      : many;
  }
  const inPlace =
    form !== "list" &&
    !item.checks &&
    !(item.kind === "number" && item.integer) &&
    CHECKED_IN_PLACE[item.kind];
  if (inPlace) return context.call(inPlace, value, slot.key);
  const decodeItem = arrow(["item"], decode(context, item, { value: ITEM, place }));
  return form === "list"
    ? context.call("list", value, slot.key, decodeItem)
    : callKeyed(context, "array", { value, key: slot.key }, decodeItem);
}

export function matchesAny(patterns: readonly string[], text: Expr): Expr {
  return or(...patterns.map((pattern) => call(member(regex(pattern), "test"), text)));
}

export function decodeMap(context: Context, shape: MapShape, slot: Slot): Expr {
  const { key } = slot;
  const given = shape.readsEmptyArray ? context.call("orEmptyMap", slot.value) : slot.value;
  const value = shape.only
    ? context.call(
        "keysMatching",
        slot.holder ? given : context.call("object", given, key),
        plainArrow(["name"], matchesAny(shape.only, NAME)),
      )
    : given;
  const checked = (): Expr =>
    shape.only || slot.holder ? value : context.call("object", value, key);
  if (shape.value.kind === "unknown" && !shape.value.checks && shape.keyName === undefined)
    return checked();

  // A filtered copy has lost the link to the digits, which the original keeps.
  const digits =
    slot.holder || shape.only
      ? (): Expr => context.call("digitsOf", slot.holder ?? slot.value, NAME)
      : (): Expr => context.call("digitsOf", id("source"), NAME);
  const item = decode(context, shape.value, {
    value: ITEM,
    place: elementPlace(slot.place, "Value"),
    mapKey: NAME,
    digits,
  });
  const withKey = (body: Expr): Expr => plainArrow(["item", "name", "source"], body);
  if (shape.keyName !== undefined) {
    const form = entryForm(context, shape);
    const whole =
      form === "own"
        ? item
        : object([
            entry(shape.keyName, NAME),
            form === "merged" ? spread(item) : entry("value", item),
          ]);
    return context.call("readEntries", checked(), key, withKey(whole));
  }
  if (shape.value.kind === "keyed" || context.traits.wantsDigits(shape.value))
    return context.call("byKey", checked(), key, withKey(item));
  return callKeyed(context, "record", { value, key }, arrow(["item"], item));
}

export function decodeKeyed(context: Context, shape: KeyedShape, slot: Slot): Expr {
  return chooseByKey(shape, slot, (each) => decode(context, each, slot));
}

export function chooseByKey({ cases }: KeyedShape, slot: Slot, map: (shape: Shape) => Expr): Expr {
  const name = present(slot.mapKey, "key of a keyed value");
  const choices = cases.map(({ pattern, shape }) => ({ pattern, result: map(shape) }));
  const last = present(choices.pop(), "case of a keyed value").result;
  return choices.reduceRight(
    (rest, { pattern, result }) => ternary(matchesAny([pattern], name), result, rest),
    last,
  );
}

export function tableColumns(context: Context, shape: TableShape, parent: Expr): Expr {
  return context.call("columnNames", parent, literal([...shape.columns]));
}

export function decodeTable(context: Context, shape: TableShape, slot: Slot, parent: Expr): Expr {
  const decodeRow = arrow(
    ["row"],
    decode(context, shape.row, { value: id("row"), place: `${slot.place}Row` }),
  );
  const keepsDigits = context.traits.digitsWithin(shape.row) !== undefined;
  return context.call(
    "readTable",
    slot.value,
    slot.key,
    tableColumns(context, shape, parent),
    decodeRow,
    keepsDigits ? context.helper("copyDigits") : undefined,
  );
}

export function tupleBody(
  context: Context,
  shape: TupleShape,
  place: string,
  type: TypeNode,
): Block {
  const { names, required, rest } = shape;
  const most = rest
    ? id("Infinity")
    : shape.items.length > required
      ? literal(shape.items.length)
      : undefined;
  const checked = context.call("tuple", VALUE, literal(required), most);
  const opening = shape.items.length > 0 || rest ? constant("items", checked) : run(checked);
  const parts = shape.items.map((item, index) =>
    decode(
      context,
      item,
      child(context, ITEMS, index, fieldPlace(place, names?.[index] ?? `item ${index}`)),
    ),
  );
  const digits = (): Expr => context.call("digitsOf", ITEMS, INDEX);
  const readRest =
    rest &&
    plainArrow(
      ["item", "index"],
      decode(context, rest, { value: ITEM, place: elementPlace(place), digits }),
    );
  const tail = readRest
    ? [prefix("...", context.call("itemsFrom", ITEMS, literal(parts.length), readRest))]
    : [];
  const whole = (values: readonly Expr[]): Expr =>
    names ? object(values.map((value, index) => entry(names[index] ?? "", value))) : array(values);
  if (parts.length === required) return [opening, returns(whole([...parts, ...tail]), true)];
  return [
    opening,
    constant("result", whole(parts.slice(0, required)), mutable(context, type)),
    ...parts.flatMap((part, index) =>
      index < required
        ? []
        : when(binary(">", member(ITEMS, "length"), literal(index)), [
            assign(member(RESULT, names?.[index] ?? index), part),
          ]),
    ),
    ...tail.map((items) => run(call(member(RESULT, "push"), items))),
    returns(RESULT),
  ];
}
