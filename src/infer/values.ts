import type { Note } from "../model/annotations.js";
import { cached, distinct, groupBy, sole } from "../model/collections.js";
import { kindOf, type Json, type JsonKind, type JsonObject } from "../model/json.js";
import { NULL, unionOf } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import { counted } from "../model/text.js";
import { columnOfItems, columnOfPosition, type Column } from "./column.js";
import type { Reading } from "./hints.js";
import { asElement, suggestForHeader, suggestForMixture } from "./mixtures.js";
import { decision, suggestion, withNote } from "./notes.js";
import { objectsShape } from "./objects.js";
import type { Nesting, Pass } from "./pass.js";
import { numberShape, stringShape } from "./scalars.js";
import { ValueStats } from "./value-stats.js";

const NOTHING_SEEN = "Only null or empty in the samples, so unknown until a sample has a value";

const REPEATED_KEYS = "Keys that stand several times in one object, of which only the last is read";

/** Cached, since scalars do not change between passes. */
const scalarShapes = new WeakMap<ValueStats, Shape>();

/** The shape of the values at one site: a member for each kind of JSON among them. */
export function shapeOf(pass: Pass, column: Column, nesting: Nesting): Shape {
  const { stats, readings } = column;
  const isScalar = readings.length === 0 && !stats.kinds.has("object") && !stats.kinds.has("array");
  return isScalar
    ? cached(scalarShapes, stats, () => shapeOfKinds(pass, column, nesting))
    : shapeOfKinds(pass, column, nesting);
}

function shapeOfKinds(pass: Pass, column: Column, nesting: Nesting): Shape {
  const { stats } = column;
  const byKind = valuesByKind(stats);
  const objects = (byKind.get("object") ?? []) as JsonObject[];
  const areArraysEmpty = byKind
    .get("array")
    ?.every((array) => Array.isArray(array) && array.length === 0);
  if (areArraysEmpty && pass.hints.of(objects).as === "map") byKind.delete("array");

  const shapeOfKind = {
    string: (values) => stringShape(values as string[], nesting),
    number: (values) => numberShape(values, nesting.name),
    boolean: (seen) => ({ kind: "boolean", seen }),
    object: () => objectsShape(pass, stats, nesting),
    array: () => shapeOfArrays(pass, stats, nesting),
  } satisfies Record<Exclude<JsonKind, "null">, (values: readonly Json[]) => Shape>;
  let members: Shape[] = [];
  for (const [kind, infer] of Object.entries(shapeOfKind)) {
    const values = byKind.get(kind as JsonKind);
    if (values) members.push(infer(values));
  }
  for (const readings of column.readings) members.push(shapeOfReadings(pass, readings, nesting));
  const sawNull = byKind.has("null");
  if (members.length === 0)
    return { kind: "unknown", unseen: true, sawNull, notes: [suggestion(NOTHING_SEEN)] };
  // A converter that suits one kind would fail the others.
  const isKept = (note: Note): boolean =>
    note.role === "decision" || note.rule === "convert: decimal";
  if (members.length > 1)
    members = members.map((each) => ({ ...each, notes: each.notes?.filter(isKept) }));
  const isEmptyBesideObjects = areArraysEmpty === true && byKind.has("array") && objects.length > 0;
  const item: Shape = { kind: "unknown", unseen: true };
  if (isEmptyBesideObjects)
    members = members.map((each) => (each.kind === "array" ? { ...each, item } : each));
  let shape = unionOf(sawNull ? [...members, NULL] : members);
  const note = suggestForMixture(pass, byKind, members, nesting);
  if (note) shape = withNote(shape, note);
  return column.hasRepeats ? withNote(shape, suggestion(REPEATED_KEYS, "as: repeated")) : shape;
}

function valuesByKind({ values, kinds }: ValueStats): Map<JsonKind, readonly Json[]> {
  const only = values.includes(null) ? undefined : sole([...kinds]);
  return only ? new Map([[only, values]]) : groupBy(values, kindOf);
}

function shapeOfArrays(pass: Pass, stats: ValueStats, nesting: Nesting): Shape {
  const { arrays } = stats;
  const { as } = pass.hints.of(arrays);
  if (as !== "tuple" && (as === "array" || !isTuple(arrays))) {
    const item = asElement(shapeOf(pass, columnOfItems(pass.hints, stats), nesting));
    const note = as ? undefined : suggestForHeader(arrays);
    return { kind: "array", item, notes: note && [note] };
  }
  const lengths = [...new Set(arrays.map((array) => array.length))];
  const items = Array.from({ length: Math.max(...lengths) }, (_, index) =>
    shapeOf(pass, columnOfPosition(pass.hints, arrays, index), nesting),
  );
  const evidence = `${counted(arrays.length, "array")} of length ${items.length} have one kind at each position`;
  const notes = as ? undefined : [decision("tuple", evidence, "as: array")];
  return { kind: "tuple", items, required: Math.min(...lengths), notes };
}

function shapeOfReadings(pass: Pass, readings: readonly Reading[], nesting: Nesting): Shape {
  const [first] = readings;
  const contents = new ValueStats(readings.map((reading) => reading.content));
  const inner = shapeOf(pass, columnOfItems(pass.hints, contents), nesting);
  if (first?.form === "table") return { kind: "table", row: inner, columns: first.columns };
  if (first?.form === "embedded") return { kind: "embedded", inner };
  return { kind: "array", item: inner, form: first?.form === "repeated" ? "repeated" : "list" };
}

const MIN_ARRAYS = 2;
export const MAX_TUPLE_LENGTH = 64;

/** Whether arrays have one length and one kind at each index, and not all indexes have one kind. */
export function isTuple(arrays: readonly (readonly Json[])[]): boolean {
  const length = arrays[0]?.length ?? 0;
  if (arrays.length < MIN_ARRAYS || length < 2 || length > MAX_TUPLE_LENGTH) return false;
  if (arrays.some((array) => array.length !== length)) return false;
  const kinds = Array.from({ length }, (_, index) => [
    ...new ValueStats(arrays.map((array) => array[index] ?? null)).kinds,
  ]);
  return kinds.every((each) => each.length <= 1) && distinct(kinds.flat()).length > 1;
}
