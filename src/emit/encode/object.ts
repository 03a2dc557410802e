import { present } from "../../model/collections.js";
import { isMasked } from "../../model/fields.js";
import { isInherited } from "../../model/json.js";
import { apartFromNull, besideNull, isRepeatedKey, objectOf } from "../../model/model.js";
import type { Field, ObjectShape, Shape, Writing } from "../../model/shape.js";
import { propertyNames } from "../../model/variants.js";
import { writingOf, writtenKeys } from "../../model/writing.js";
import type { Context } from "../context/context.js";
import { fieldPlace, JSON_OBJECT, VALUE, type Output } from "../context/slot.js";
import { keyOf } from "../shared/access.js";
import { extended } from "../shared/extend.js";
import { inParts } from "../shared/parts.js";
import { valueList } from "../shared/tables.js";
import {
  flattened,
  isOptionalProperty,
  nameOfField,
  requiredNames,
  typeOf,
} from "../shared/types.js";
import {
  and,
  cast,
  entry,
  isAbsent,
  isNull,
  literal,
  member,
  negate,
  or,
  plainArrow,
  spread,
  ternary,
  TRUE,
  type Entry,
  type Expr,
} from "../syntax/expression.js";
import {
  assign,
  constant,
  returns,
  run,
  when,
  type Block,
  type Statement,
} from "../syntax/statement.js";
import { encodeMap, mapItems } from "./collections.js";
import { maskDynamicKeys } from "./masking.js";
import { columnSource, encodeTable } from "./table.js";

const MASK = "***";

/** The statements of an object's encoder. Its required keys are built as one literal. */
export function writeObject(
  context: Context,
  shape: ObjectShape,
  slot: Output,
  expand = true,
): Block {
  const part = (inner: Shape, value: Expr): Expr =>
    asJsonObject(context, inner, context.encode(inner, { ...slot, value }));
  const base = shape.base && part(shape.base, slot.value);
  const entries: Entry[] = [];
  const after: Statement[] = [];
  const tables: Statement[] = [];
  const keys = writtenKeys(shape.fields, slot.profile);

  for (const field of shape.fields) {
    const writing = writingOf(field, slot.profile);
    if (writing.skip === "write") continue;
    const key = present(keys.get(field), "written key");
    const source = sourceOf(context, field, writing, slot.value);
    const output: Output = {
      value: source.value,
      key: literal(key),
      place: fieldPlace(slot.place, field.key),
      profile: slot.profile,
    };
    const store = (json: Expr): Statement =>
      isInherited(key)
        ? run(context.call("put", JSON_OBJECT, literal(key), json))
        : assign(keyOf(context, JSON_OBJECT, key), json);
    const table = apartFromNull(source.shape);
    const discreetly = (write: (output: Output) => Expr): Expr =>
      isMasked(field) && context.traits.canFailToWrite(source.shape)
        ? context.call(
            "secretly",
            source.value,
            plainArrow(["value"], write({ ...output, value: VALUE })),
          )
        : write(output);
    if (!writing.mask && table.kind === "table") {
      const parent = columnSource(context, shape, table, slot);
      const json = discreetly((each) => {
        const rows = encodeTable(context, table, each, parent);
        return table === source.shape ? rows : ternary(isNull(each.value), literal(null), rows);
      });
      tables.push(...when(source.isThere, [store(json)]));
    } else if (!writing.mask && isRepeatedKey(source.shape)) {
      const { item } = source.shape;
      const items = discreetly((each) => mapItems(context, item, each));
      const put = context.call("putRepeated", JSON_OBJECT, literal(key), items);
      after.push(...when(source.isThere, [run(put)]));
    } else {
      const json = writing.mask
        ? literal(MASK)
        : discreetly((each) => context.encode(source.shape, each));
      const otherwise = source.nullOtherwise && !writing.mask ? [store(literal(null))] : [];
      if (source.isThere === TRUE) entries.push(entry(key, json));
      else after.push(...when(source.isThere, [store(json)], otherwise));
    }
  }
  entries.push(
    ...(shape.groups ?? []).map((group) =>
      spread(part(group.shape, member(slot.value, group.name))),
    ),
  );
  after.push(...tables, ...writeExtra(context, shape, slot));
  if (after.length === 0) return [returns(extended(base, entries), expand)];
  return [
    constant("json", extended(base, entries), context.helperType("JsonObject"), true),
    ...inParts(context, after),
    returns(JSON_OBJECT),
  ];
}

/** Exported encoders promise no more than `Json`, which cannot be spread. */
function asJsonObject(context: Context, shape: Shape, json: Expr): Expr {
  return shape.kind === "ref" && context.model.roots.includes(shape.id)
    ? cast(json, context.helperType("JsonObject"))
    : json;
}

interface Source {
  readonly value: Expr;
  /** What is left of the field's shape where `isThere` holds. */
  readonly shape: Shape;
  readonly isThere: Expr;
  readonly nullOtherwise?: boolean;
}

function sourceOf(context: Context, field: Field, writing: Writing, owner: Expr): Source {
  if (field.flatten) {
    const { shape, partial } = flattened(field);
    if (!partial) return { value: owner, shape, isThere: TRUE };
    const inner = present(objectOf(context.model, shape), "flattened object");
    const names = propertyNames(context.model, inner);
    const needed = names.length > 1 ? requiredNames(context.model, inner) : [];
    const whole =
      needed.length > 0
        ? context.call(
            "wholeObject",
            owner,
            literal(field.key),
            valueList(context, `${field.key} properties`, needed),
          )
        : owner;
    const isThere = or(...names.map((name) => negate(isAbsent(member(owner, name)))));
    return {
      value: cast(whole, typeOf(context, shape)),
      shape,
      isThere,
      nullOtherwise: !field.optional && !writing.omitNull,
    };
  }
  const value = member(owner, nameOfField(field));
  const isThere = and(
    isOptionalProperty(field) ? negate(isAbsent(value)) : TRUE,
    writing.omitNull ? negate(isNull(value)) : TRUE,
  );
  const withoutNull = field.shape.kind === "standIn" ? field.shape.inner : besideNull(field.shape);
  return { value, shape: (writing.omitNull && withoutNull) || field.shape, isThere };
}

function writeExtra(context: Context, shape: ObjectShape, slot: Output): Block {
  if (!shape.extra) return [];
  const value = member(slot.value, shape.extraName ?? "extra");
  const json = context.traits.isVerbatim(shape.extra)
    ? value
    : encodeMap(context, shape.extra, {
        ...slot,
        value,
        holder: slot.value,
        place: `${slot.place}Extra`,
      });
  return when(value, [
    run(context.call("addKeys", JSON_OBJECT, maskDynamicKeys(context, json, slot))),
  ]);
}
