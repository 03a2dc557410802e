import { parseJson } from "../../../templates/json.js";
import { columnNames } from "../../../templates/tables.js";
import { canDecode } from "../../../templates/unions.js";
import type { Container, Hints, Reading } from "../../infer/hints.js";
import { parseWithBigIntegers } from "../../json/numbers.js";
import { isJsonObject, REPEATS, type Json } from "../../model/json.js";
import { parsePath } from "../../model/selector.js";
import { spotsIn, valueAt, type Spot } from "./spots.js";

// Tells inference to read a sample value from something other than itself.

export function readAsRepeated(hints: Hints, spot: Spot): void {
  const { holder, key } = spot;
  if (!isJsonObject(holder)) return;
  const content = holder[REPEATS]?.get(String(key)) ?? [valueAt(spot)];
  hints.read(holder, key, () => ({ form: "repeated", content }));
}

export function readAsList(hints: Hints, spot: Spot): void {
  const value = valueAt(spot);
  hints.read(spot.holder, spot.key, () => ({
    form: "list",
    content: Array.isArray(value) ? value : [value],
  }));
}

export function readAsTable(hints: Hints, spot: Spot, columns: string): void {
  hints.read(spot.holder, spot.key, () => tableOf(spot.holder, valueAt(spot), columns));
}

/** In a list, each element is the text. */
export function readAsEmbedded(hints: Hints, spot: Spot): void {
  const list = hints.readingAt(spot.holder, spot.key);
  for (const inner of list && list.form !== "embedded" ? spotsIn(list.content) : [spot])
    hints.read(inner.holder, inner.key, () => embeddedIn(valueAt(inner)));
}

function tableOf(parent: Container, rows: Json, path: string): Reading | undefined {
  const columns = parsePath(path) ?? [];
  if (
    !Array.isArray(rows) ||
    !rows.every(Array.isArray) ||
    !canDecode(parent, () => columnNames(parent, columns))
  )
    return undefined;
  const names = columnNames(parent, columns);
  return {
    form: "table",
    columns,
    content: rows.map((cells: Json[]) =>
      Object.fromEntries(names.map((name, index) => [name, cells[index] ?? null])),
    ),
  };
}

function embeddedIn(text: Json): Reading | undefined {
  if (
    typeof text !== "string" ||
    text.startsWith("\ufeff") ||
    !canDecode(text, () => parseJson(text))
  )
    return undefined;
  return { form: "embedded", content: [parseWithBigIntegers(text)] };
}
