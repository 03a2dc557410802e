import type { Note } from "../model/annotations.js";
import { cached, groupBy, sole } from "../model/collections.js";
import { kindOf, type Json, type JsonKind, type JsonObject } from "../model/json.js";
import { NULL, resolve, unionOf } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import { counted } from "../model/text.js";
import { columnOfItems, columnOfPosition, type Column } from "./column.js";
import type { Reading } from "./hints.js";
import { decision, suggestion, withNote } from "./notes.js";
import { objectsShape } from "./objects.js";
import { Pass } from "./pass.js";
import { Profile } from "./profile.js";
import { numberShape, stringShape } from "./scalars.js";
import type { Position } from "./site.js";
import { isTuple } from "./tuples.js";

const NOTHING_SEEN = "Only null or empty in the samples, so unknown until a sample has a value";

const KIND_ORDER: readonly JsonKind[] = ["string", "number", "boolean", "object", "array"];

/** These are the same in every pass. */
const scalarShapes = new WeakMap<Profile, Shape>();

/** The shape of the values at one place: a member for each kind of JSON among them. */
export function shapeOf(pass: Pass, column: Column, position: Position): Shape {
  const { profile, readings } = column;
  const isScalar =
    readings.length === 0 && !profile.kinds.has("object") && !profile.kinds.has("array");
  const read = (): Shape => shapeOfKinds(pass, column, position);
  return isScalar ? cached(scalarShapes, profile, read) : read();
}

function shapeOfKinds(pass: Pass, column: Column, position: Position): Shape {
  const { profile } = column;
  const byKind = valuesByKind(profile);
  const objects = (byKind.get("object") ?? []) as JsonObject[];
  const areArraysEmpty = byKind
    .get("array")
    ?.every((array) => Array.isArray(array) && array.length === 0);
  if (areArraysEmpty && pass.hints.of(objects).as === "map") byKind.delete("array");

  let members = [
    ...KIND_ORDER.filter((kind) => byKind.has(kind)).map((kind) =>
      shapeOfKind(pass, kind, byKind.get(kind) ?? [], profile, position),
    ),
    ...column.readings.map((readings) => shapeOfReadings(pass, readings, position)),
  ];
  // A converter that suits one kind would fail the others.
  const unadvised = (each: Shape): Shape => ({
    ...each,
    notes: each.notes?.filter(
      (note) => note.role === "decision" || note.rule === "convert: decimal",
    ),
  });
  if (members.length > 1) members = members.map(unadvised);
  if (members.length === 0)
    return {
      kind: "unknown",
      unseen: true,
      sawNull: byKind.has("null"),
      notes: [suggestion(NOTHING_SEEN)],
    };
  const isEmptyBesideObjects = areArraysEmpty && byKind.has("array") && objects.length > 0;
  let shape = unionOf([
    ...members.map((each) =>
      isEmptyBesideObjects && each.kind === "array"
        ? { ...each, item: { kind: "unknown" as const, unseen: true } }
        : each,
    ),
    ...(byKind.has("null") ? [NULL] : []),
  ]);
  const note = suggestForMixture(pass, byKind, members, isEmptyBesideObjects === true);
  if (note) shape = withNote(shape, note);
  return column.hasRepeats
    ? withNote(
        shape,
        suggestion(
          "Keys that stand several times in one object, of which only the last is read",
          "as: repeated",
        ),
      )
    : shape;
}

function valuesByKind({ values, kinds }: Profile): Map<JsonKind, readonly Json[]> {
  const only = values.includes(null) ? undefined : sole([...kinds]);
  return only ? new Map([[only, values]]) : groupBy(values, kindOf);
}

function suggestForMixture(
  pass: Pass,
  byKind: ReadonlyMap<JsonKind, readonly Json[]>,
  members: readonly Shape[],
  isEmptyBesideObjects: boolean,
): Note | undefined {
  if (members.length !== 2) return undefined;
  const isMap = members.some(
    (member) =>
      member.kind === "map" ||
      (member.kind === "ref" &&
        pass.definitions.has(member.id) &&
        resolve(pass, member).kind === "map"),
  );
  if (isEmptyBesideObjects)
    return isMap
      ? suggestion("An empty array where a map is expected", "as: map")
      : suggestion("An object or an empty array: a map, or with `as: list` one or many", "as: map");
  const itemKinds = new Set(byKind.get("array")?.flat(1).map(kindOf));
  if (
    itemKinds.size === 1 &&
    [...itemKinds].every((kind) => kind !== "array" && kind !== "null" && byKind.has(kind))
  )
    return suggestion("One value or many", "as: list");
  const texts = byKind.has("number") ? byKind.get("string") : undefined;
  return texts?.every((text) => /^-?\d+(\.\d+)?$/.test(String(text)))
    ? suggestion("Numbers that are sometimes text", "convert: number")
    : undefined;
}

function shapeOfKind(
  pass: Pass,
  kind: JsonKind,
  values: readonly Json[],
  profile: Profile,
  position: Position,
): Shape {
  switch (kind) {
    case "string":
      return stringShape(values as string[], position.name);
    case "number":
      return numberShape(values, position.name);
    case "array":
      return shapeOfArrays(pass, profile, position);
    case "object":
      return objectsShape(pass, profile, position);
    default:
      return { kind: "boolean", seen: values };
  }
}

function shapeOfArrays(pass: Pass, profile: Profile, position: Position): Shape {
  const { arrays } = profile;
  const { as } = pass.hints.of(arrays);
  if (as !== "tuple" && (as === "array" || !isTuple(arrays)))
    return { kind: "array", item: shapeOf(pass, columnOfItems(pass.hints, profile), position) };
  const lengths = [...new Set(arrays.map((array) => array.length))];
  const items = Array.from({ length: Math.max(...lengths) }, (_, index) =>
    shapeOf(pass, columnOfPosition(pass.hints, arrays, index), position),
  );
  const evidence = `${counted(arrays.length, "array")} of length ${items.length} have one kind at each position`;
  return {
    kind: "tuple",
    items,
    required: Math.min(...lengths),
    notes: as ? undefined : [decision("tuple", evidence, "as: array")],
  };
}

function shapeOfReadings(pass: Pass, readings: readonly Reading[], position: Position): Shape {
  const [first] = readings;
  const inner = shapeOf(
    pass,
    columnOfItems(pass.hints, new Profile(readings.map((reading) => reading.content))),
    position,
  );
  if (first?.form === "table") return { kind: "table", row: inner, columns: first.columns };
  return first?.form === "embedded"
    ? { kind: "embedded", inner }
    : { kind: "array", item: inner, form: first?.form };
}
