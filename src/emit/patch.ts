import { present, sole } from "../model/collections.js";
import { wireKinds } from "../model/kinds.js";
import { besideNull, definitionOf, objectOf, ref, resolve, wireFieldsOf } from "../model/model.js";
import type { ArrayShape, Field, ObjectShape, Shape, TaggedShape } from "../model/shape.js";
import { objectsOf, propertyNames, tagFieldOf } from "../model/variants.js";
import { withArticle } from "../model/words.js";
import { liftChecks } from "./checks/lift.js";
import type { Context } from "./context.js";
import { hideValue, locateField, readField } from "./decode/field.js";
import { otherKeys, readExtra, rejectUnknownKeys } from "./decode/object.js";
import { child } from "./decode/reading.js";
import { locateTag } from "./decode/union.js";
import { decode } from "./decode/value.js";
import { encode } from "./encode/value.js";
import { elementPlace, fieldPlace, ITEM, JSON_OBJECT, scoped, VALUE, type Slot } from "./slot.js";
import {
  and,
  binary,
  call,
  cast,
  equals,
  FALSE,
  id,
  isAbsent,
  isNull,
  literal,
  member,
  negate,
  object,
  or,
  plainArrow,
  prefix,
  spread,
  ternary,
  type Expr,
} from "./syntax/expression.js";
import {
  assign,
  constant,
  returns,
  run,
  uses,
  when,
  type Block,
  type Statement,
} from "./syntax/statement.js";
import {
  flattened,
  isOptionalProperty,
  mutable,
  nameOfField,
  typeOf,
  UNKNOWN_TYPE,
} from "./types.js";

const CURRENT = id("current");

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
function patch(context: Context, shape: Shape, current: Expr, slot: Slot): Expr | undefined {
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

function merges(context: Context, shape: Shape): boolean {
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
function patchOrReplace(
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

function patchObject(context: Context, shape: ObjectShape, definition: string): Block {
  const place = context.nameOf(definition);
  const result = id(context.scope.variableFor(place, "result"));
  const whole = { value: JSON_OBJECT, place };
  const locals = new Set<string>();
  const body: Statement[] = [...rejectUnknownKeys(context, shape, place)];
  const copies = [
    spread(CURRENT),
    ...(shape.base ? [spread(present(patch(context, shape.base, CURRENT, whole), "patch"))] : []),
  ];
  body.push(
    constant(result.flat, object(copies), mutable(context, typeOf(context, ref(definition)))),
  );

  for (const field of shape.fields.filter((each) => each.skip !== "read")) {
    const { setup, slot, isGiven } = locateField(context, shape, field, place, locals);
    const changes = field.flatten
      ? patchLifted(context, field, result, slot)
      : patchProperty(context, field, result, slot, locals);
    body.push(...setup, ...when(isGiven, changes));
  }
  for (const group of shape.groups ?? []) {
    body.push(
      assign(
        member(result, group.name),
        present(patch(context, group.shape, member(CURRENT, group.name), whole), "patch"),
      ),
    );
  }
  body.push(...patchExtra(context, shape, result, place));
  const checked = context.call("object", VALUE);
  return [uses(body, "json") ? constant("json", checked) : run(checked), ...body, returns(result)];
}

function patchProperty(
  context: Context,
  field: Field,
  result: Expr,
  slot: Slot,
  locals: Set<string>,
): Block {
  const target = member(result, nameOfField(field));
  if (!merges(context, field.shape)) {
    const { checks, value } = readField(context, field, slot);
    return [...checks, assign(target, value)];
  }
  // A variable, because the compiler forgets what it knows of a property inside a callback.
  const old = id(context.scope.local(field.key, "Before", locals));
  const { bare } = liftChecks(context, field.shape);
  const merged = isOptionalProperty(field)
    ? patchOrReplace(context, bare, old, slot, { whole: field.shape, when: isAbsent(old) })
    : patch(context, bare, old, slot);
  return [
    constant(old.flat, member(CURRENT, nameOfField(field))),
    assign(target, hideValue(context, field, present(merged, "patch"))),
  ];
}

/** A flattened object is there if any of its properties is, and `null` takes them all away. */
function patchLifted(context: Context, field: Field, result: Expr, slot: Slot): Block {
  const { shape, partial } = flattened(field);
  const names = objectsOf(context.model, shape).flatMap((each) =>
    propertyNames(context.model, each),
  );
  const isMissing = and(...names.map((name) => isAbsent(member(CURRENT, name))));
  const old = partial ? cast(result, typeOf(context, shape)) : result;
  const merged = patchOrReplace(context, shape, old, slot, {
    whole: shape,
    when: partial ? isMissing : FALSE,
  });
  const merging = [run(call("Object.assign", result, hideValue(context, field, merged)))];
  if (!besideNull(field.shape)) return merging;
  const clearing = [run(context.call("removeKeys", result, literal(names)))];
  return when(isNull(slot.value), clearing, merging);
}

function patchExtra(context: Context, shape: ObjectShape, result: Expr, place: string): Block {
  const name = shape.extraName ?? "extra";
  const [target, old] = [member(result, name), member(CURRENT, name)];
  if (!shape.extra || !merges(context, shape.extra) || !merges(context, shape.extra.value)) {
    return readExtra(context, shape, place, (extra) =>
      assign(target, object([spread(old), spread(extra)])),
    );
  }
  const slot = { value: id("extra"), place: `${place}Extra` };
  const merged = patch(context, shape.extra, binary("??", old, object([])), slot);
  return [
    constant("extra", otherKeys(context, shape, place)),
    ...when(negate(context.call("isEmpty", slot.value)), [
      assign(target, present(merged, "patch")),
    ]),
  ];
}

/** JSON without a tag, or with one of the current variant, is merged; any other replaces the value. */
function patchTagged(context: Context, shape: TaggedShape, definition: string): Block {
  const place = context.nameOf(definition);
  const replaced = returns(decode(context, ref(definition), { value: VALUE, place }));
  const name = tagFieldOf(context.model, shape)?.field.name;
  const { setup, slot: tag } = locateTag(context, shape, place);
  const branches = shape.variants.flatMap((variant) => {
    const own = objectOf(context.model, variant.shape)?.fields.find(
      (field) => field.key === shape.key && field.name === name,
    );
    const members = own && resolve(context.model, own.shape);
    if (name === undefined || members?.kind !== "enum") return [];
    const isCurrent = or(
      ...members.members.map(({ value }) => equals(member(CURRENT, name), literal(value))),
    );
    const staysSame = or(
      isAbsent(tag.value),
      context.call("isOneOf", tag.value, literal([...variant.tags])),
    );
    return when(and(isCurrent, staysSame), [
      returns(
        present(patch(context, variant.shape, CURRENT, { value: JSON_OBJECT, place }), "patch"),
      ),
    ]);
  });
  return branches.length === 0
    ? [replaced]
    : [constant("json", context.call("object", VALUE)), ...setup, ...branches, replaced];
}
