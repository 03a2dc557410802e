import type { HelperName } from "../../../build/helpers.js";
import type { ArrayShape, MapShape, Shape, TableShape } from "../../model/shape.js";
import type { EmitContext } from "../context/context.js";
import { elementStem, INDEX, ITEM, ITEMS, NAME, type Input } from "../context/input.js";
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
import { decoderFor } from "./fits.js";

/** Arrays that need no conversion are checked and returned, not copied. */
const CHECKED_IN_PLACE: Partial<Record<Shape["kind"], HelperName>> = {
  string: "strings",
  number: "numbers",
  unknown: "anyArray",
};

export function decodeArray(context: EmitContext, shape: ArrayShape, input: Input): Expr {
  if (shape.dropInvalid && !shape.form && !context.traits.wantsDigits(shape.item)) {
    const item = context.decode(shape.item, { value: ITEM, stem: elementStem(input.stem) });
    return context.call("validArray", input.value, input.key, arrow(["item"], item));
  }
  const items = readItems(context, shape, input);
  return shape.dropInvalid ? context.call("validItems", items) : items;
}

/** Reads an element. With `dropInvalid`, one that does not fit gives `undefined`. */
function readElement(
  context: EmitContext,
  owner: { dropInvalid?: boolean },
  shape: Shape,
  input: Input,
): Expr {
  if (!owner.dropInvalid) return context.decode(shape, input);
  return callKeyed(context, "maybe", input, decoderFor(context, shape, input));
}

function readItems(context: EmitContext, shape: ArrayShape, input: Input): Expr {
  const { item, form } = shape;
  const stem = elementStem(input.stem);
  const wantsDigits = context.traits.wantsDigits(item);
  const occurrences = (): Expr =>
    wantsDigits
      ? context.call("occurrencesWithDigits", input.value, input.digits?.())
      : context.call("occurrences", input.value);
  const value = form === "repeated" ? occurrences() : input.value;
  if (wantsDigits) {
    const digits = (): Expr => context.call("digitsOf", ITEMS, INDEX);
    const many = context.call(
      "indexed",
      value,
      input.key,
      plainArrow(
        ["item", "index", "items"],
        readElement(context, shape, item, { value: ITEM, stem, digits }),
      ),
    );
    return form === "list"
      ? ternary(
          call("Array.isArray", value),
          many,
          array([readElement(context, shape, item, { ...input, stem })]),
        )
      : many;
  }
  const inPlace =
    form !== "list" &&
    !shape.dropInvalid &&
    !item.checks &&
    !(item.kind === "number" && item.integer) &&
    CHECKED_IN_PLACE[item.kind];
  if (inPlace) return context.call(inPlace, value, input.key);
  const decodeItem = arrow(["item"], readElement(context, shape, item, { value: ITEM, stem }));
  return form === "list"
    ? context.call("list", value, input.key, decodeItem)
    : callKeyed(context, "array", { value, key: input.key }, decodeItem);
}

export function decodeMap(context: EmitContext, shape: MapShape, input: Input): Expr {
  const values = readValues(context, shape, input);
  if (!shape.dropInvalid) return values;
  return context.call(shape.keyName === undefined ? "validValues" : "validItems", values);
}

function readValues(context: EmitContext, shape: MapShape, input: Input): Expr {
  const { key } = input;
  const given = shape.readsEmptyArray ? context.call("orEmptyMap", input.value) : input.value;
  const value = shape.only
    ? context.call(
        "keysMatching",
        input.holder ? given : context.call("object", given, key),
        plainArrow(["name"], matchesAny(context, shape.only, NAME)),
      )
    : given;
  const checked = (): Expr =>
    shape.only || input.holder ? value : context.call("object", value, key);
  if (shape.value.kind === "unknown" && !shape.value.checks && shape.keyName === undefined)
    return checked();

  // A filtered copy has lost the link to the digits, which the original keeps.
  const digits =
    input.holder || shape.only
      ? (): Expr => context.call("digitsOf", input.holder ?? input.value, NAME)
      : (): Expr => context.call("digitsOf", id("source"), NAME);
  const element = { value: ITEM, stem: elementStem(input.stem, "Value"), mapKey: NAME, digits };
  const withKey = (body: Expr): Expr => plainArrow(["item", "name", "source"], body);
  if (shape.keyName !== undefined) {
    const form = entryForm(context, shape);
    const item = context.decode(shape.value, element);
    const whole =
      form === "own"
        ? item
        : object([
            entry(shape.keyName, NAME),
            form === "merged" ? spread(item) : entry("value", item),
          ]);
    const read = shape.dropInvalid ? context.call("maybeOf", ITEM, plainArrow([], whole)) : whole;
    return context.call("readEntries", checked(), key, withKey(read));
  }
  const item = readElement(context, shape, shape.value, element);
  if (shape.value.kind === "keyed" || context.traits.wantsDigits(shape.value))
    return context.call("byKey", checked(), key, withKey(item));
  return callKeyed(context, "record", { value, key }, arrow(["item"], item));
}

export function decodeTable(
  context: EmitContext,
  shape: TableShape,
  input: Input,
  parent: Expr,
): Expr {
  const decodeRow = arrow(
    ["row"],
    context.decode(shape.row, { value: id("row"), stem: `${input.stem}Row` }),
  );
  const keepsDigits = context.traits.digitsWithin(shape.row) !== undefined;
  return context.call(
    "readTable",
    input.value,
    input.key,
    tableColumns(context, shape, parent),
    decodeRow,
    keepsDigits ? context.helper("copyDigits") : undefined,
  );
}
