import { present } from "../../model/collections.js";
import { isMasked, spellingsOf, wireFieldsOf } from "../../model/fields.js";
import { isInherited } from "../../model/json.js";
import { apartFromNull, besideNull, isRepeatedKey, objectOf } from "../../model/model.js";
import type { Field, ObjectShape, Shape, TableShape, Writing } from "../../model/shape.js";
import { propertyNames } from "../../model/variants.js";
import { writingOf, writtenKeys } from "../../model/writing.js";
import type { Context } from "../context.js";
import { tableColumns } from "../decode/collections.js";
import { extended, fieldPlace, JSON_OBJECT, VALUE } from "../slot.js";
import {
  and,
  arrow,
  cast,
  entry,
  id,
  isAbsent,
  isNull,
  literal,
  member,
  negate,
  object,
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
import { typeName } from "../syntax/type.js";
import { flattened, isOptionalProperty, nameOfField, typeOf } from "../types.js";
import { encode, encodeMap, mapItems, type Output } from "./value.js";

const MASK = "***";

/** The statements of an object's encoder. Its required keys are built as one literal. */
export function writeObject(
  context: Context,
  shape: ObjectShape,
  slot: Output,
  expand = true,
): Block {
  const part = (inner: Shape, value: Expr): Expr =>
    asJsonObject(context, inner, encode(context, inner, { ...slot, value }));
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
        : assign(member(JSON_OBJECT, key), json);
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
        : discreetly((each) => encode(context, source.shape, each));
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
    ...after,
    returns(JSON_OBJECT),
  ];
}

function encodeTable(context: Context, table: TableShape, slot: Output, parent: Expr): Expr {
  const { profile } = slot;
  const row = objectOf(context.model, table.row);
  const fields = row ? wireFieldsOf(context.model, row) : [];
  // A column keeps its name, whatever key its cell is written under.
  const keys = [...writtenKeys(fields, profile)];
  const renames = keys.flatMap(([field, key]) =>
    spellingsOf(field)
      .filter((name) => name !== key)
      .map((name) => [name, key]),
  );
  const names = tableColumns(context, table, parent);
  const columns =
    renames.length > 0
      ? context.call(
          "cellKeys",
          names,
          context.constant(`${slot.place} cell keys`, cast(literal(renames), typeName("const"))),
        )
      : names;
  const place = `${slot.place}Row`;
  const encodeRow = arrow(
    ["row"],
    encode(context, table.row, { value: id("row"), place, profile }),
  );
  const defaults = keys.flatMap(([field, key]) =>
    field.default === undefined ? [] : [entry(key, literal(field.default))],
  );
  const implied = defaults.length > 0 ? object(defaults) : undefined;
  return context.call("writeTable", slot.value, slot.key, columns, encodeRow, implied);
}

/** The columns are read back from what has been written, unless that may respell or omit them. */
function columnSource(context: Context, shape: ObjectShape, table: TableShape, slot: Output): Expr {
  const field = shape.fields.find((each) => each.key === table.columns[0]);
  if (!field || (!slot.profile && field.writeKey === undefined && field.skip !== "write"))
    return JSON_OBJECT;
  const value = member(slot.value, nameOfField(field));
  return object([
    entry(
      field.key,
      encode(context, field.shape, {
        value,
        place: fieldPlace(slot.place, field.key),
        profile: undefined,
      }),
    ),
  ]);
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
    const names = propertyNames(
      context.model,
      present(objectOf(context.model, shape), "flattened object"),
    );
    const isThere = or(...names.map((name) => negate(isAbsent(member(owner, name)))));
    return {
      value: cast(owner, typeOf(context, shape)),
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
  return when(value, [run(context.call("addKeys", JSON_OBJECT, json))]);
}
