import { findKey, findKeyInAnyCase } from "../../templates/records.js";
import { columnNames } from "../../templates/tables.js";
import { cached } from "../model/collections.js";
import { isMasked, isRequired, knownKeys, wireFieldsOf } from "../model/fields.js";
import { isInherited, ownValue, REPEATS, type Json, type JsonObject } from "../model/json.js";
import { definitionOf, isRepeatedKey, unwrapNullable, type Model } from "../model/model.js";
import { matchesPattern } from "../model/pattern.js";
import type { Field, MapShape, ObjectShape, Shape, TableShape } from "../model/shape.js";
import type { Walker } from "./walker.js";

/** What is asked of a field for every object of a large input, worked out once. */
interface PlannedField {
  readonly field: Field;
  readonly key: string;
  readonly isRequired: boolean;
  readonly isMasked: boolean;
  /** The `typeof` of a value that needs no closer look, as most need none. */
  readonly plainType: string | undefined;
  /** The shape, past its name, of a field that has nothing else to it. */
  readonly bare: Shape | undefined;
}

interface Plan {
  readonly fields: readonly PlannedField[];
  readonly known: ReadonlySet<string>;
}

const plans = new WeakMap<ObjectShape, Plan>();

function planOf({ model }: Walker, owner: ObjectShape): Plan {
  return cached(plans, owner, () => ({
    fields: wireFieldsOf(model, owner)
      .filter((field) => field.skip !== "read")
      .map((field) => {
        const bare = owner.ignoreCase ? undefined : bareShapeOf(model, field);
        return {
          field,
          key: field.key,
          isRequired: isRequired(field),
          isMasked: isMasked(field),
          plainType: bare && plainTypeOf(bare),
          bare,
        };
      }),
    known: new Set(
      knownKeys(model, owner).map((key) => (owner.ignoreCase ? key.toLowerCase() : key)),
    ),
  }));
}

function bareShapeOf(model: Model, field: Field): Shape | undefined {
  const { shape, key } = field;
  const isRuled = field.origin || field.tentative || field.profiles || isInherited(key);
  if (isRuled || isRepeatedKey(shape) || unwrapNullable(shape).kind === "table") return undefined;
  return shape.kind === "ref" && !shape.checks && !shape.origin
    ? definitionOf(model, shape.id).shape
    : shape;
}

function plainTypeOf(shape: Shape): string | undefined {
  const isPlain =
    shape.kind === "string" ||
    shape.kind === "boolean" ||
    (shape.kind === "number" && !shape.integer);
  return isPlain && !shape.checks ? shape.kind : undefined;
}

/** The key under which an object has a field, by its aliases and letter case. */
export function keyIn(object: JsonObject, owner: ObjectShape, field: Field): string {
  if (!owner.ignoreCase && !field.aliases) return field.key;
  return (owner.ignoreCase ? findKeyInAnyCase : findKey)(
    object,
    field.key,
    ...(field.aliases ?? []),
  );
}

export function checkObject(walker: Walker, shape: ObjectShape, object: JsonObject): void {
  const { fields, known } = planOf(walker, shape);
  const { origin, isMasked } = walker;
  const hasRepeats = object[REPEATS] !== undefined;
  let matched = 0;
  for (const each of fields) {
    const given = each.bare && !hasRepeats ? object[each.key] : undefined;
    if (each.bare && given !== undefined) {
      matched++;
      if (typeof given !== each.plainType) walker.checkAt(each.key, each.bare, given);
      continue;
    }
    const { field } = each;
    const key = keyIn(object, shape, field);
    const value = ownValue(object, key);
    if (value !== undefined) matched++;
    else if (!each.isRequired) continue;
    walker.origin = field.origin ?? origin;
    walker.isMasked = isMasked || each.isMasked;
    checkField(walker, shape, field, key, object);
    walker.origin = origin;
    walker.isMasked = isMasked;
  }
  const keys = Object.keys(object);
  if (keys.length <= matched) return;
  walker.origin = shape.origin ?? origin;
  for (const key of keys) {
    if (known.has(shape.ignoreCase ? key.toLowerCase() : key)) continue;
    if (shape.extra) checkEntry(walker, shape.extra, key, object[key] as Json);
    else if (shape.unknownKeys === "reject")
      walker.refuse("expected only known keys, found this one", key);
    else walker.report("unknownKey", "unknown key", key);
  }
  walker.origin = origin;
}

function checkField(
  walker: Walker,
  owner: ObjectShape,
  field: Field,
  key: string,
  object: JsonObject,
): void {
  const { shape } = field;
  const value = ownValue(object, key);
  if (field.tentative && !walker.passes(shape, value, () => walker.check(shape, value)))
    return walker.report("unknownKey", "unknown key", key);
  const repeats = object[REPEATS]?.get(key);
  if (isRepeatedKey(shape)) return walker.checkAt(key, shape, repeats ?? [value ?? null]);
  if (repeats) walker.report("unknownKey", "a repeated key, of which only the last is read", key);
  walker.checkAt(key, shape, value);
  if (!Array.isArray(value)) return;
  const table = unwrapNullable(shape);
  if (table.kind !== "table") return;
  const columns = owner.fields.find((each) => each.key === table.columns[0]);
  const parent = columns
    ? { [columns.key]: ownValue(object, keyIn(object, owner, columns)) }
    : object;
  checkTable(walker, table, key, value, parent);
}

function checkTable(
  walker: Walker,
  table: TableShape,
  key: string,
  rows: readonly Json[],
  parent: object,
): void {
  walker.origin = table.origin ?? walker.origin;
  const columns = walker.attempt(() => columnNames(parent, table.columns));
  if (!columns) return;
  const twice = columns.find((column, index) => columns.indexOf(column) !== index);
  if (twice !== undefined) return walker.fail("each column once", twice, key);
  walker.path.push(key);
  for (const [index, cells] of rows.entries()) {
    if (!Array.isArray(cells) || cells.length !== columns.length) {
      walker.fail(`a row of ${columns.length} cells`, cells, index);
      continue;
    }
    const [depth, start] = [walker.path.length + 1, walker.found.length];
    walker.checkAt(
      index,
      table.row,
      Object.fromEntries(columns.map((column, at) => [column, cells[at] ?? null])),
    );
    // Rows are checked as objects, but on the wire a cell has a position.
    const atCells = walker.found.splice(start).map((mismatch) => {
      const position = columns.indexOf(String(mismatch.path[depth]));
      if (position >= 0) return { ...mismatch, path: mismatch.path.with(depth, position) };
      return mismatch.path.length > depth
        ? {
            ...mismatch,
            path: mismatch.path.slice(0, depth),
            message: `expected a column for ${mismatch.path[depth]}, found none`,
          }
        : mismatch;
    });
    walker.found.push(...atCells);
  }
  walker.path.pop();
}

export function checkEntry(
  walker: Walker,
  { value, only }: MapShape,
  key: string,
  item: Json,
): void {
  if (only && !only.some((pattern) => matchesPattern(pattern, key)))
    walker.report("unknownKey", "unknown key", key);
  else walker.checkAt(key, value, item);
}
