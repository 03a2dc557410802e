import { array, each, tuple } from "./arrays.js";
import { fail, MappingError, mismatch, movedTo, pathTo, within, type PathKey } from "./errors.js";
import { object, own, type Json } from "./json.js";

/** Follows a path to the names of a table's columns. A `null` step is each element. */
export function columnNames(
  value: unknown,
  [step, ...rest]: readonly (PathKey | null)[],
): string[] {
  const follow = (next: unknown, key: PathKey): string[] => {
    try {
      return columnNames(next, rest);
    } catch (error) {
      throw within(key, error);
    }
  };
  if (value === undefined) throw mismatch("the names of the columns", value);
  if (typeof step === "string") return follow(own(object(value), step), step);
  if (step === undefined && typeof value === "string") return [value];
  if (!Array.isArray(value)) throw mismatch(step === undefined ? "a string" : "an array", value);
  return typeof step === "number" ? follow(value[step], step) : value.flatMap(follow);
}

export function readTable<T>(
  value: unknown,
  key: PathKey,
  columns: readonly string[],
  decode: (row: unknown) => T,
  link?: (cells: unknown[], row: object, columns: readonly string[]) => void,
): T[] {
  const twice = columns.find((column, index) => columns.indexOf(column) !== index);
  if (twice !== undefined) fail("each column once", twice, key);
  return array(value, key, (item) => {
    const cells = tuple(item, columns.length);
    const row = Object.fromEntries(columns.map((column, index) => [column, cells[index]]));
    link?.(cells, row, columns);
    return atCells(columns, () => decode(row));
  });
}

/** The key under which each column's cell is written. */
export function cellKeys(
  columns: readonly string[],
  renames: readonly (readonly [string, string])[],
  ignoreCase = false,
): string[] {
  const fold = (name: string): string => (ignoreCase ? name.toLowerCase() : name);
  const keys = new Map(renames.map(([column, key]) => [fold(column), key]));
  return columns.map((column) => keys.get(fold(column)) ?? column);
}

/** A cell that a row lacks is written as null. One that holds its default needs no column. */
export function writeTable<T>(
  rows: readonly T[],
  key: PathKey,
  columns: readonly string[],
  encode: (row: T) => Json,
  defaults: Record<string, unknown> = {},
): Json[] {
  return each(rows, key, (row) => {
    const json = object(atCells(columns, () => encode(row)));
    const stray = Object.keys(json)
      .filter((name) => !columns.includes(name))
      .find((name) => JSON.stringify(json[name]) !== JSON.stringify(own(defaults, name)));
    if (stray !== undefined) fail("a column for each cell", stray);
    return columns.map((column) => (own(json, column) ?? null) as Json);
  });
}

/** Rows are mapped as objects, but an error must point to the cell's position. */
export function atCells<T>(columns: readonly string[], map: () => T): T {
  try {
    return map();
  } catch (error) {
    throw error instanceof MappingError ? movedToCell(columns, error) : error;
  }
}

export function movedToCell(columns: readonly string[], error: MappingError): MappingError {
  if (error.path === "$") return error;
  for (const [index, column] of columns.entries()) {
    const rest = error.path.slice(pathTo(column).length);
    if (error.path.startsWith(pathTo(column)) && !/^\w/.test(rest))
      return movedTo(pathTo(index) + rest, error);
  }
  return new MappingError(`expected a column for ${error.path.replace(/^\$\.?/, "")}, found none`);
}
