import { groupBy, present } from "../../model/collections.js";
import { besideNull, objectOf } from "../../model/model.js";
import type { Field, ObjectShape, Shape, Writing } from "../../model/shape.js";
import { propertyNames } from "../../model/variants.js";
import { respell } from "../../model/words.js";
import type { Context } from "../context.js";
import { tableColumns } from "../decode/collections.js";
import { isInherited } from "../decode/reading.js";
import type { Profile } from "../options.js";
import { fieldPlace, JSON_OBJECT } from "../slot.js";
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
  const part = (inner: Shape, value: Expr): Entry =>
    spread(asJsonObject(context, inner, encode(context, inner, { ...slot, value })));
  const entries: Entry[] = shape.base ? [part(shape.base, slot.value)] : [];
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
    const table = besideNull(source.shape) ?? source.shape;
    if (writing.mask) {
      if (source.isThere === TRUE) entries.push(entry(key, literal(MASK)));
      else after.push(...when(source.isThere, [store(literal(MASK))]));
    } else if (table.kind === "table") {
      // The names of the columns are read back from what has been written.
      const encodeRow = arrow(
        ["row"],
        encode(context, table.row, {
          value: id("row"),
          place: `${output.place}Row`,
          profile: undefined,
        }),
      );
      const rows = context.call(
        "writeTable",
        source.value,
        output.key,
        tableColumns(context, table, columnSource(context, shape, table.columns[0], slot)),
        encodeRow,
      );
      tables.push(
        ...when(source.isThere, [
          store(table === source.shape ? rows : ternary(isNull(source.value), literal(null), rows)),
        ]),
      );
    } else if (source.shape.kind === "array" && source.shape.form === "repeated") {
      after.push(
        ...when(source.isThere, [
          run(
            context.call(
              "putRepeated",
              JSON_OBJECT,
              literal(key),
              mapItems(context, source.shape.item, output),
            ),
          ),
        ]),
      );
    } else {
      const json = encode(context, source.shape, output);
      if (source.isThere === TRUE) entries.push(entry(key, json));
      else
        after.push(
          ...when(
            source.isThere,
            [store(json)],
            source.nullOtherwise ? [store(literal(null))] : [],
          ),
        );
    }
  }
  entries.push(
    ...(shape.groups ?? []).map((group) => part(group.shape, member(slot.value, group.name))),
  );
  after.push(...tables, ...writeExtra(context, shape, slot));
  if (after.length === 0) return [returns(object(entries), expand)];
  return [
    constant("json", object(entries), context.helperType("JsonObject"), true),
    ...after,
    returns(JSON_OBJECT),
  ];
}

/** A profile may spell the columns' key in another way, or leave it out. */
function columnSource(context: Context, shape: ObjectShape, key: unknown, slot: Output): Expr {
  const field = shape.fields.find((each) => each.key === key);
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

function writingOf(field: Field, profile: Profile | undefined): Writing {
  return {
    skip: field.skip,
    omitNull: field.omitNull,
    ...(profile && field.profiles?.[profile.name]),
  };
}

/** Where a profile's spelling would give two fields one key, they keep their plain ones. */
function writtenKeys(fields: readonly Field[], profile: Profile | undefined): Map<Field, string> {
  const plain = (field: Field): string => field.writeKey ?? field.key;
  const chosen = (field: Field): string | undefined =>
    profile && field.profiles?.[profile.name]?.writeKey;
  const wished = (field: Field): string => {
    const name = field.stem === undefined && !field.flatten ? nameOfField(field) : field.key;
    return chosen(field) ?? ((profile?.keys && respell(name, profile.keys)) || plain(field));
  };
  const claims = groupBy(fields, wished);
  return new Map(
    fields.map((field) => [
      field,
      claims.get(wished(field))?.length === 1 ? wished(field) : (chosen(field) ?? plain(field)),
    ]),
  );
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
