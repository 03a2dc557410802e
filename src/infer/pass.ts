import { groupBy } from "../model/collections.js";
import { kindOf, type Json, type JsonKind, type JsonObject } from "../model/json.js";
import { NULL, ref, resolve, unionOf, type Definition } from "../model/model.js";
import type { Note, Shape } from "../model/shape.js";
import { counted } from "../model/text.js";
import { Column } from "./column.js";
import type { Container, Hints, Reading } from "./hints.js";
import type { Family, Kinship } from "./kinship.js";
import { objectsShape } from "./objects.js";
import { numberShape, stringShape } from "./scalars.js";
import type { Position, Site } from "./site.js";
import { isTuple } from "./tuples.js";

export const NOTHING_SEEN =
  "Only null or empty in the samples, so unknown until a sample has a value";

const suggestion = (topic: string, rule?: string): Note => ({
  role: "suggestion",
  topic,
  evidence: "",
  ...(rule && { rule }),
});

export function withNote<S extends Shape>(shape: S, note: Note): S {
  return { ...shape, notes: [...(shape.notes ?? []), note] };
}

/** One reading of the samples, from the roots down. */
export class Pass {
  readonly hints: Hints;
  readonly kinship: Kinship;
  readonly definitions = new Map<string, Definition>();
  /** The sample values behind each definition. */
  readonly instances = new Map<string, readonly Container[]>();
  readonly sites: Site[] = [];
  readonly families = new Map<Family, string>();
  private count = 0;

  constructor(hints: Hints, kinship: Kinship) {
    this.hints = hints;
    this.kinship = kinship;
  }

  newId(): string {
    return `sample ${this.count++}`;
  }

  define(
    id: string,
    shape: Shape,
    instances: readonly Container[],
    formerNames: Iterable<string> = [],
  ): Shape {
    this.definitions.set(id, { id, shape, formerNames: [...formerNames] });
    this.instances.set(id, instances);
    return ref(id);
  }

  column(): Column {
    return new Column(this.hints);
  }

  shapeOf(column: Column, position: Position): Shape {
    const byKind = groupBy(column.values, kindOf);
    const objects = (byKind.get("object") ?? []) as JsonObject[];
    const areArraysEmpty = byKind
      .get("array")
      ?.every((array) => Array.isArray(array) && array.length === 0);
    if (areArraysEmpty && this.hints.of(objects).as === "map") byKind.delete("array");

    let members = [
      ...KIND_ORDER.flatMap((kind) =>
        byKind.has(kind) ? [this.shapeOfKind(kind, byKind.get(kind) ?? [], position)] : [],
      ),
      ...[...column.readings.values()].map((readings) => this.shapeOfReadings(readings, position)),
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
    const note = this.suggestForMixture(byKind, members, isEmptyBesideObjects === true);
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

  private suggestForMixture(
    byKind: ReadonlyMap<JsonKind, Json[]>,
    members: readonly Shape[],
    isEmptyBesideObjects: boolean,
  ): Note | undefined {
    if (members.length !== 2) return undefined;
    const isMap = members.some(
      (member) =>
        member.kind === "map" ||
        (member.kind === "ref" &&
          this.definitions.has(member.id) &&
          resolve(this, member).kind === "map"),
    );
    if (isEmptyBesideObjects)
      return isMap
        ? suggestion("An empty array where a map is expected", "as: map")
        : suggestion(
            "An object or an empty array: a map, or with `as: list` one or many",
            "as: map",
          );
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

  private shapeOfKind(kind: JsonKind, values: Json[], position: Position): Shape {
    switch (kind) {
      case "string":
        return stringShape(values as string[], position.name);
      case "number":
        return numberShape(values, position.name);
      case "array":
        return this.shapeOfArrays(values as Json[][], position);
      case "object":
        return objectsShape(this, values as JsonObject[], position);
      default:
        return { kind: "boolean", seen: values };
    }
  }

  private shapeOfArrays(arrays: Json[][], position: Position): Shape {
    const { as } = this.hints.of(arrays);
    if (as !== "tuple" && (as === "array" || !isTuple(arrays)))
      return { kind: "array", item: this.shapeOf(this.column().addItems(arrays), position) };
    const lengths = [...new Set(arrays.map((array) => array.length))];
    const items = Array.from({ length: Math.max(...lengths) }, (_, index) =>
      this.shapeOf(this.column().addPosition(arrays, index), position),
    );
    const evidence = `${counted(arrays.length, "array")} of length ${items.length} have one kind at each position`;
    return {
      kind: "tuple",
      items,
      required: Math.min(...lengths),
      notes: as ? undefined : [{ role: "decision", topic: "tuple", evidence, rule: "as: array" }],
    };
  }

  private shapeOfReadings(readings: readonly Reading[], position: Position): Shape {
    const [first] = readings;
    const inner = this.shapeOf(
      this.column().addItems(readings.map((reading) => reading.content)),
      position,
    );
    if (first?.form === "table") return { kind: "table", row: inner, columns: first.columns };
    return first?.form === "embedded"
      ? { kind: "embedded", inner }
      : { kind: "array", item: inner, form: first?.form };
  }
}

const KIND_ORDER: readonly JsonKind[] = ["string", "number", "boolean", "object", "array"];
