import { besideNull, definitionOf, fingerprint, isRenamed, ref } from "../../model/model.js";
import type { ArrayShape, Converter, MapShape, Shape, TupleShape } from "../../model/shape.js";
import { withArticle } from "../../model/words.js";
import type { Profile } from "../../model/writing.js";
import type { Context } from "../context.js";
import { chooseByKey } from "../decode/collections.js";
import { callKeyed, elementPlace, fieldPlace, ITEM, scoped, type Slot } from "../slot.js";
import {
  array,
  arrow,
  call,
  cast,
  entry,
  id,
  isAbsent,
  isNull,
  literal,
  member,
  object,
  plainArrow,
  prefix,
  ternary,
  type Expr,
} from "../syntax/expression.js";
import {
  constant,
  returns,
  run,
  when,
  type Block,
  type FunctionNode,
} from "../syntax/statement.js";
import { affixed } from "../syntax/type.js";
import { codeTable } from "../tables.js";
import { entryForm, typeOf } from "../types.js";
import { writeObject } from "./object.js";
import { unionBody } from "./union.js";

/** A decoded value to write, in the plain form or in a profile's. */
export interface Output extends Slot {
  readonly profile: Profile | undefined;
}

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

function encodeArray(context: Context, { item }: ArrayShape, slot: Output): Expr {
  if (item.kind === "number") return context.call("finiteNumbers", slot.value, slot.key);
  if (item.kind === "unknown") return context.call("jsonValue", slot.value, slot.key);
  return mapItems(context, item, slot);
}

export function mapItems(context: Context, item: Shape, slot: Output): Expr {
  if (context.traits.isVerbatim(item)) return array([prefix("...", slot.value)]);
  const encodeItem = arrow(
    ["item"],
    encode(context, item, { value: ITEM, place: elementPlace(slot.place), profile: slot.profile }),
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
    mapKey: id("name"),
  };
  if (shape.keyName !== undefined) {
    const content = entryForm(context, shape) === "wrapped" ? member(ITEM, "value") : ITEM;
    const encodeEntry = plainArrow(
      ["item", "name"],
      encode(context, shape.value, { ...inner, value: content }),
    );
    return context.call("writeEntries", slot.value, slot.key, literal(shape.keyName), encodeEntry);
  }
  if (shape.value.kind === "unknown" && !slot.holder)
    return context.call("jsonValue", slot.value, slot.key);
  const item = encode(context, shape.value, inner);
  if (shape.value.kind === "keyed")
    return context.call("byKey", slot.value, slot.key, plainArrow(["item", "name"], item));
  return callKeyed(context, "eachValue", slot, arrow(["item"], item));
}

export function encoderOf(context: Context, definition: string, given: Profile | undefined): Expr {
  const typeName = context.nameOf(definition);
  const isRoot = context.model.roots.includes(definition);
  const profile =
    given && (isRoot || context.traits.differsIn(given, ref(definition))) ? given : undefined;
  const form = profile ? ` in the ${profile.name} form` : "";
  return context.declare({
    section: profile ? "profile" : "encode",
    key: `${profile?.name} ${definition}`,
    name: `encode${typeName}${profile?.name ?? ""}`,
    owner: definition,
    exported: isRoot
      ? `Writes ${withArticle(typeName)}${form} as a value for JSON.stringify.`
      : undefined,
    build: (self) => {
      const { shape } = definitionOf(context.model, definition);
      const value = id(context.scope.variableFor(typeName, "value"));
      const node = encoderNode(context, shape, ref(definition), {
        value,
        place: typeName,
        profile,
        self,
      });
      return shape.kind === "object" && !isRoot
        ? { ...node, result: context.helperType("JsonObject") }
        : node;
    },
  });
}

function anonymousEncoder(context: Context, shape: Shape, { place, profile: given }: Output): Expr {
  const profile = given && context.traits.differsIn(given, shape) ? given : undefined;
  return context.declare({
    section: profile ? "profile" : "encode",
    key: `${profile?.name} ${fingerprint(shape)}`,
    name: `encode${place}${context.isTypeName(place) ? "Field" : ""}${profile?.name ?? ""}`,
    build: (self) =>
      encoderNode(context, shape, shape, { value: id("value"), place, profile, self }),
  });
}

function encoderNode(context: Context, shape: Shape, typed: Shape, slot: Output): FunctionNode {
  return {
    params: [[slot.value.flat, typeOf(context, typed)]],
    result: context.helperType("Json"),
    body: encodeBody(context, shape, slot),
  };
}

function encodeBody(context: Context, shape: Shape, slot: Output): Block {
  if (shape.kind === "object") return writeObject(context, shape, slot);
  if (context.traits.isUnchanged(shape)) return [returns(encode(context, shape, slot))];
  if (shape.kind === "tuple") return tupleBody(context, shape, slot);
  if (shape.kind === "tagged" || (shape.kind === "union" && !besideNull(shape)))
    return unionBody(context, shape, slot);
  return [returns(encode(context, shape, slot))];
}

function tupleBody(context: Context, shape: TupleShape, { value, place, profile }: Output): Block {
  const { names, required, rest } = shape;
  const parts = shape.items.map((item, index) => {
    const source = member(value, names?.[index] ?? index);
    const slot = {
      value: source,
      key: literal(index),
      place: fieldPlace(place, names?.[index] ?? `item ${index}`),
      profile,
    };
    return { source, json: encode(context, item, slot) };
  });
  const writeRest =
    rest &&
    plainArrow(
      ["item"],
      encode(context, rest, {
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
  const push = (item: Expr): Block[number] => run(call(member(id("json"), "push"), item));
  // Positions cannot be skipped, so writing stops at the first that is missing.
  const optional = parts
    .slice(required)
    .flatMap(({ source, json }) => [...when(isAbsent(source), [returns(id("json"))]), push(json)]);
  return [
    constant("json", array(fixed), affixed("", context.helperType("Json"), "[]")),
    ...optional,
    ...tail.map(push),
    returns(id("json")),
  ];
}
