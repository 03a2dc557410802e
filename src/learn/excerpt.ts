import { MAX_TUPLE_LENGTH } from "../infer/values.js";
import { membersOf, objectFrom } from "../json/write.js";
import { distinct, sole } from "../model/collections.js";
import { isJsonObject, kindOf, type Json, type JsonPath } from "../model/json.js";
import type { Model } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import { shapesIn } from "../model/traverse.js";
import { generalize } from "../report/places.js";

/** An array keeps this many elements, and a map this many entries, besides those that matter. */
const KEPT_ELEMENTS = 3;
const KEPT_ENTRIES = 10;

/** A payload with its long arrays and maps cut down. What lies on one of `paths` stays. */
export function excerptOf(
  model: Model,
  root: Shape,
  payload: Json,
  paths: readonly JsonPath[],
): Json {
  const cut = (value: Json, path: JsonPath, wanted: readonly JsonPath[]): Json => {
    const through = (step: string | number): JsonPath[] =>
      wanted.filter((each) => each[path.length] === step);
    const kinds = (): string[] => generalize(model, root, path).shapes.map(({ kind }) => kind);
    if (Array.isArray(value)) {
      const isWhole = value.length <= KEPT_ELEMENTS || isPositional(model, root, value, path);
      return value.flatMap((item, index) =>
        isWhole || index < KEPT_ELEMENTS || through(index).length > 0
          ? [cut(item, [...path, index], through(index))]
          : [],
      );
    }
    if (!isJsonObject(value)) return value;
    const members = membersOf(value);
    const isMap = members.length > KEPT_ENTRIES && sole(distinct(kinds())) === "map";
    return objectFrom(
      members
        .filter(([key], index) => !isMap || index < KEPT_ENTRIES || through(key).length > 0)
        .map(([key, each]) => [key, cut(each, [...path, key], through(key))]),
    );
  };
  return cut(payload, [], paths);
}

/** Whether the position of an element may say what it is: in a tuple, a table's row or its columns. */
function isPositional(model: Model, root: Shape, array: readonly Json[], path: JsonPath): boolean {
  const at = (end: number): Shape[] => generalize(model, root, path.slice(0, end)).shapes;
  if (at(path.length).some(({ kind }) => kind === "tuple")) return true;
  if (path.length > 0 && at(path.length - 1).some(({ kind }) => kind === "table")) return true;
  const namesColumns = shapesIn(model).some(
    (shape) => shape.kind === "table" && shape.columns.includes(path.at(-1) ?? ""),
  );
  return (
    namesColumns || (array.length <= MAX_TUPLE_LENGTH && distinct(array.map(kindOf)).length > 1)
  );
}
