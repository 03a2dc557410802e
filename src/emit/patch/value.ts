import { present, sole } from "../../model/collections.js";
import { wireFieldsOf } from "../../model/fields.js";
import { wireKinds } from "../../model/kinds.js";
import { besideNull, definitionOf, objectOf, ref, resolve } from "../../model/model.js";
import type { ArrayShape, Shape } from "../../model/shape.js";
import { objectsOf } from "../../model/variants.js";
import { withArticle } from "../../model/words.js";
import type { Context } from "../context.js";
import { child } from "../decode/reading.js";
import { decode } from "../decode/value.js";
import { encode } from "../encode/value.js";
import { elementPlace, fieldPlace, ITEM, scoped, VALUE, type Slot } from "../slot.js";
import {
  call,
  equals,
  FALSE,
  id,
  isAbsent,
  isNull,
  literal,
  member,
  negate,
  or,
  plainArrow,
  prefix,
  ternary,
  type Expr,
} from "../syntax/expression.js";
import { returns, type Block } from "../syntax/statement.js";
import { nameOfField, typeOf, UNKNOWN_TYPE } from "../types.js";
import { patchObject, patchTagged } from "./object.js";

export const CURRENT = id("current");

export function patcherOf(context: Context, definition: string): Expr {
  const name = context.nameOf(definition);
  const isRoot = context.model.roots.includes(definition);
  return context.declare({
    section: "patch",
    key: definition,
    name: `patch${name}`,
    owner: definition,
    exported: isRoot
      ? `Gives ${withArticle(name)} in which only the fields that the JSON has are changed.`
      : undefined,
    build: () => {
      const type = typeOf(context, ref(definition));
      return {
        params: [
          ["current", type],
          ["value", UNKNOWN_TYPE],
        ],
        result: type,
        body: patchBody(context, definition),
      };
    },
  });
}

function patchBody(context: Context, definition: string): Block {
  const { shape } = definitionOf(context.model, definition);
  const slot = { value: VALUE, place: context.nameOf(definition) };
  if (shape.kind === "object") return patchObject(context, shape, definition);
  if (shape.kind === "tagged") return patchTagged(context, shape, definition);
  return [returns(patch(context, shape, CURRENT, slot) ?? decode(context, ref(definition), slot))];
}

/** Merges a wire value into `current`, or gives `undefined` for a shape that is replaced whole. */
export function patch(context: Context, shape: Shape, current: Expr, slot: Slot): Expr | undefined {
  if (!merges(context, shape)) return undefined;
  const inner = mergingPart(context, shape);
  if (inner) {
    const when = cannotMerge(context, shape, current, slot.value);
    return patchOrReplace(context, inner, current, slot, { whole: shape, when });
  }
  switch (shape.kind) {
    case "ref":
      return scoped(context, slot, ({ value }) =>
        call(patcherOf(context, shape.id), current, value),
      );
    case "map":
      return context.call(
        "mergeRecord",
        current,
        shape.readsEmptyArray ? context.call("orEmptyMap", slot.value) : slot.value,
        slot.key,
        mergeItem(context, shape.value, slot),
      );
    case "array":
      return mergeArray(context, shape, current, slot);
    case "upgraded":
      // An upgrade expects a whole document, so a patch is taken to be in the current form.
      return patch(context, shape.inner, current, slot);
    case "envelope":
      return scoped(context, slot, ({ value }) => {
        const content = child(
          context,
          context.call("object", value),
          shape.key,
          fieldPlace(slot.place, shape.key),
        );
        return present(patch(context, shape.inner, current, content), "patch");
      });
    default:
      return undefined;
  }
}

export function merges(context: Context, shape: Shape): boolean {
  const resolved = resolve(context.model, shape);
  const isWrapper = resolved.kind === "envelope" || resolved.kind === "upgraded";
  const inner = isWrapper ? resolved.inner : mergingPart(context, resolved);
  if (inner) return merges(context, inner);
  if (resolved.kind === "map")
    return resolved.keyName === undefined && !resolved.only && resolved.value.kind !== "keyed";
  if (resolved.kind === "tagged") return shape.kind === "ref";
  return (
    resolved.kind === "object" || (resolved.kind === "array" && resolved.mergeBy !== undefined)
  );
}

/** What a value is when it is neither `null` nor a plain scalar, if that is one thing. */
function mergingPart({ model }: Context, shape: Shape): Shape | undefined {
  if (shape.kind === "standIn") return shape.inner;
  if (shape.kind !== "union") return undefined;
  const others = shape.members.filter(
    (each) => !["null", "string", "number", "boolean"].includes(each.kind),
  );
  const only = sole(others);
  return besideNull(shape) ?? (only && objectOf(model, only) && only);
}

function cannotMerge(context: Context, shape: Shape, current: Expr, json: Expr): Expr {
  if (shape.kind === "standIn")
    return or(isNull(current), context.call("isOneOf", json, literal([null, ...shape.values])));
  if (besideNull(shape)) return or(isNull(current), isNull(json));
  const isScalar = negate(equals(prefix("typeof ", current), literal("object")));
  const mayBeNull = wireKinds(context.model, shape).includes("null");
  return or(isScalar, mayBeNull ? isNull(current) : FALSE, negate(context.call("isObject", json)));
}

/** Where there is nothing to merge into, the JSON must be whole. */
export function patchOrReplace(
  context: Context,
  shape: Shape,
  current: Expr,
  slot: Slot,
  replace: { whole: Shape; when: Expr },
): Expr {
  const merged = patch(context, shape, current, slot);
  if (merged && replace.when === FALSE) return merged;
  const whole = decode(context, replace.whole, slot);
  return merged ? ternary(replace.when, whole, merged) : whole;
}

function mergeItem(context: Context, shape: Shape, { place }: Slot): Expr {
  const slot = { value: ITEM, place: elementPlace(place) };
  return plainArrow(
    ["old", "item"],
    patchOrReplace(context, shape, id("old"), slot, { whole: shape, when: isAbsent(id("old")) }),
  );
}

function mergeArray(
  context: Context,
  { item, form, mergeBy = "" }: ArrayShape,
  current: Expr,
  slot: Slot,
): Expr {
  const fields = objectsOf(context.model, item).flatMap((each) =>
    wireFieldsOf(context.model, each),
  );
  const field = present(
    fields.find((each) => each.key === mergeBy),
    `field ${mergeBy}`,
  );
  const own = member(id("old"), nameOfField(field));
  const wanted = decode(context, field.shape, {
    value: id("wanted"),
    key: literal(mergeBy),
    place: fieldPlace(slot.place, mergeBy),
  });
  // Decoded ids such as dates are compared as they are written.
  const written = (value: Expr): Expr =>
    context.traits.isUnchanged(field.shape)
      ? value
      : call(
          "JSON.stringify",
          encode(context, field.shape, { value, place: slot.place, profile: undefined }),
        );
  const isComparable =
    field.shape.kind === "converted" &&
    field.shape.converter.origin === "builtIn" &&
    field.shape.converter.type !== "Date";
  const hasId = plainArrow(
    ["old", "wanted"],
    isComparable ? equals(own, wanted) : equals(written(own), written(wanted)),
  );
  return context.call(
    "mergeArray",
    current,
    form === "list" ? slot.value : context.call("anyArray", slot.value, slot.key),
    slot.key,
    literal([mergeBy, ...(field.aliases ?? [])]),
    hasId,
    mergeItem(context, item, slot),
  );
}
