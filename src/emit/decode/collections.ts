import type { ArrayShape, MapShape, Shape, TableShape } from "../../model/shape.js";
import type { Context } from "../context/context.js";
import { elementPlace, INDEX, ITEM, ITEMS, NAME, type Slot } from "../context/slot.js";
import { matchesAny, tableColumns } from "../shared/access.js";
import { callKeyed } from "../shared/paths.js";
import { entryForm } from "../shared/types.js";
import {
  array,
  arrow,
  call,
  entry,
  id,
  object,
  plainArrow,
  spread,
  ternary,
  type Expr,
} from "../syntax/expression.js";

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
      plainArrow(["item", "index", "items"], context.decode(item, { value: ITEM, place, digits })),
    );
    return form === "list"
      ? ternary(
          call("Array.isArray", value),
          many,
          array([context.decode(item, { ...slot, place })]),
        )
      : many;
  }
  const inPlace =
    form !== "list" &&
    !item.checks &&
    !(item.kind === "number" && item.integer) &&
    CHECKED_IN_PLACE[item.kind];
  if (inPlace) return context.call(inPlace, value, slot.key);
  const decodeItem = arrow(["item"], context.decode(item, { value: ITEM, place }));
  return form === "list"
    ? context.call("list", value, slot.key, decodeItem)
    : callKeyed(context, "array", { value, key: slot.key }, decodeItem);
}

export function decodeMap(context: Context, shape: MapShape, slot: Slot): Expr {
  const { key } = slot;
  const given = shape.readsEmptyArray ? context.call("orEmptyMap", slot.value) : slot.value;
  const value = shape.only
    ? context.call(
        "keysMatching",
        slot.holder ? given : context.call("object", given, key),
        plainArrow(["name"], matchesAny(context, shape.only, NAME)),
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
  const item = context.decode(shape.value, {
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

export function decodeTable(context: Context, shape: TableShape, slot: Slot, parent: Expr): Expr {
  const decodeRow = arrow(
    ["row"],
    context.decode(shape.row, { value: id("row"), place: `${slot.place}Row` }),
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
