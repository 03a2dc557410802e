import { concatMap, distinct } from "./collections.js";
import { JSON_KINDS, kindOf, type JsonKind, type Scalar } from "./json.js";
import { definitionOf, type Definitions } from "./model.js";
import type { Shape } from "./shape.js";

/** The kinds of JSON that a shape may read. */
export function wireKinds(model: Definitions, shape: Shape): readonly JsonKind[] {
  const of = (shapes: readonly Shape[]): JsonKind[] =>
    distinct(concatMap(shapes, (each) => wireKinds(model, each)));
  switch (shape.kind) {
    case "unknown":
    case "upgraded":
      return JSON_KINDS;
    case "never":
      return [];
    case "null":
    case "boolean":
    case "number":
    case "string":
      return [shape.kind];
    case "enum":
      return distinct(shape.members.map((member) => kindOf(member.wire)));
    case "array":
      return shape.form ? distinct(["array" as const, ...of([shape.item])]) : ["array"];
    case "tuple":
    case "table":
      return ["array"];
    case "map":
      return shape.readsEmptyArray ? ["object", "array"] : ["object"];
    case "object":
    case "tagged":
    case "envelope":
      return ["object"];
    case "keyed":
      return of(shape.cases.map((each) => each.shape));
    case "union":
      return of(shape.members);
    case "ref":
      return wireKinds(model, definitionOf(model, shape.id).shape);
    case "converted":
      return shape.converter.origin === "builtIn" ? shape.converter.reads : NOT_NULL;
    case "embedded":
      return ["string"];
    case "nullSentinel":
      return distinct([...of([shape.inner]), ...shape.values.map(kindOf), "null" as const]);
  }
}

const NOT_NULL = JSON_KINDS.filter((kind) => kind !== "null");

/** What a decoded value is at run time. A user's converter may give `any` of them. */
export type ValueKind = JsonKind | "bigint" | "Date" | "Uint8Array" | "any";

export function valueKinds(model: Definitions, shape: Shape): readonly ValueKind[] {
  const of = (shapes: readonly Shape[]): ValueKind[] =>
    distinct(concatMap(shapes, (each) => valueKinds(model, each)));
  switch (shape.kind) {
    case "unknown":
      return ["any"];
    case "enum":
      return distinct(
        shape.members
          .flatMap(({ wire, value }) => (shape.open ? [wire, value] : [value]))
          .map(kindOf),
      );
    case "array":
      return ["array"];
    case "tuple":
      return [shape.names ? "object" : "array"];
    case "map":
      return [shape.keyName === undefined ? "object" : "array"];
    case "keyed":
      return of(shape.cases.map((each) => each.shape));
    case "union":
      return of(shape.members);
    case "ref":
      return of([definitionOf(model, shape.id).shape]);
    case "converted": {
      const { converter } = shape;
      const type = converter.origin === "builtIn" ? converter.type : converter.source.runtimeType;
      return [type === "string[]" ? "array" : type];
    }
    case "embedded":
    case "envelope":
    case "upgraded":
      return of([shape.inner]);
    case "nullSentinel":
      return distinct([...of([shape.inner]), "null" as const]);
    case "string":
    case "number":
    case "boolean":
    case "object":
    case "never":
    case "null":
    case "tagged":
    case "table":
      return wireKinds(model, shape);
  }
}

/** The union members that share a kind with another, so that the kind alone cannot select them. */
export function contested(
  members: readonly Shape[],
  kindsOf: (shape: Shape) => readonly ValueKind[],
): Set<Shape> {
  const counts = new Map<ValueKind, number>();
  const kinds = members.map(kindsOf);
  for (const own of kinds) for (const kind of own) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return new Set(
    members.filter((_, index) => kinds[index]?.some((kind) => counts.get(kind) !== 1)),
  );
}

/** The shapes that a value may have, looking through references and unions. */
export function alternativesOf(model: Definitions, shape: Shape): Shape[] {
  const of = (shapes: readonly Shape[]): Shape[] =>
    distinct(concatMap(shapes, (each) => alternativesOf(model, each)));
  if (shape.kind === "ref") return of([definitionOf(model, shape.id).shape]);
  if (shape.kind === "union") return of(shape.members);
  if (shape.kind !== "tagged") return [shape];
  return of([
    ...shape.variants.map((variant) => variant.shape),
    ...(shape.fallback ? [shape.fallback] : []),
  ]);
}

/** The values that a shape allows, on the wire or decoded, if it lists them all. */
export function listedValues(
  model: Definitions,
  shape: Shape,
  side: "wire" | "value",
): Scalar[] | undefined {
  const lists = alternativesOf(model, shape).map((each) => {
    if (each.kind === "null") return [null];
    return each.kind === "enum" && !each.open
      ? each.members.map((member) => member[side])
      : undefined;
  });
  return lists.every((list) => list !== undefined) ? distinct(lists.flat()) : undefined;
}
