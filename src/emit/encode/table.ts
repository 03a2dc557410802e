import { spellingsOf, wireFieldsOf } from "../../model/fields.js";
import { objectOf } from "../../model/model.js";
import type { ObjectShape, TableShape } from "../../model/shape.js";
import { writtenKeys } from "../../model/writing.js";
import type { EmitContext } from "../context/context.js";
import { fieldStem, JSON_OBJECT, type WriteInput } from "../context/input.js";
import { tableColumns } from "../shared/access.js";
import { asConst } from "../shared/tables.js";
import { nameOfField } from "../shared/types.js";
import {
  arrow,
  entry,
  id,
  literal,
  member,
  object,
  TRUE,
  type Expr,
} from "../syntax/expression.js";

export function encodeTable(
  context: EmitContext,
  table: TableShape,
  input: WriteInput,
  parent: Expr,
): Expr {
  const { profile } = input;
  const row = objectOf(context.model, table.row);
  const fields = row ? wireFieldsOf(context.model, row) : [];
  // A column keeps its name, whatever key its cell is written under.
  const keys = [...writtenKeys(fields, profile)];
  const renames = keys.flatMap(([field, key]) =>
    spellingsOf(field)
      .filter((name) => name !== key || row?.ignoreCase)
      .map((name) => [name, key]),
  );
  const names = tableColumns(context, table, parent);
  const columns =
    renames.length > 0
      ? context.call(
          "cellKeys",
          names,
          context.constant(`${input.stem} cell keys`, asConst(literal(renames))),
          row?.ignoreCase ? TRUE : undefined,
        )
      : names;
  const stem = `${input.stem}Row`;
  const encodeRow = arrow(["row"], context.encode(table.row, { value: id("row"), stem, profile }));
  const defaults = keys.flatMap(([field, key]) =>
    field.default === undefined ? [] : [entry(key, literal(field.default))],
  );
  const implied = defaults.length > 0 ? object(defaults) : undefined;
  return context.call("writeTable", input.value, input.key, columns, encodeRow, implied);
}

/** The columns are read back from what has been written, unless that may respell or omit them. */
export function columnSource(
  context: EmitContext,
  shape: ObjectShape,
  table: TableShape,
  input: WriteInput,
): Expr {
  const field = shape.fields.find((each) => each.key === table.columns[0]);
  if (!field || (!input.profile && field.writeKey === undefined && field.skip !== "write"))
    return JSON_OBJECT;
  const value = member(input.value, nameOfField(field));
  return object([
    entry(
      field.key,
      context.encode(field.shape, {
        value,
        stem: fieldStem(input.stem, field.key),
        profile: undefined,
      }),
    ),
  ]);
}
