import { parseJson } from "../../../templates/json.js";
import { columnNames } from "../../../templates/tables.js";
import { canDecode } from "../../../templates/unions.js";
import type { Container, Hints, Reading } from "../../infer/hints.js";
import { parseWithBigIntegers } from "../../json/numbers.js";
import { isJsonObject, REPEATS, type Json } from "../../model/json.js";
import { parsePath } from "../../model/selector.js";
import { isSentinel } from "../../model/sentinels.js";

// Makes inference read a sample value as a list, a table or embedded JSON.

export function readAsRepeated(hints: Hints, { holder, key }: SampleRef): void {
  if (!isJsonObject(holder)) return;
  const content = holder[REPEATS]?.get(String(key)) ?? [valueAt({ holder, key })];
  hints.read(holder, key, () => ({ form: "repeated", content }));
}

export function readAsList(hints: Hints, ref: SampleRef): void {
  const value = valueAt(ref);
  const content = Array.isArray(value) ? value : [value];
  hints.read(ref.holder, ref.key, () => ({ form: "list", content }));
}

export function readAsTable(hints: Hints, ref: SampleRef, columns: string): void {
  hints.read(ref.holder, ref.key, () => tableOf(ref.holder, valueAt(ref), columns));
}

/** Under `as: list`, each element is parsed. */
export function readAsEmbedded(hints: Hints, ref: SampleRef): void {
  const list = hints.readingAt(ref.holder, ref.key);
  for (const inner of list && list.form !== "embedded" ? refsIn(list.content) : [ref])
    hints.read(inner.holder, inner.key, () => embeddedIn(valueAt(inner)));
}

/** Hides `[]` or `{}` from inference, where `{}` would make every key optional. */
export function readAsSentinel(hints: Hints, ref: SampleRef, sentinels: readonly Json[]): void {
  const list = hints.readingAt(ref.holder, ref.key);
  for (const inner of list?.form === "repeated" ? refsIn(list.content) : [ref])
    if (isContainer(valueAt(inner)) && isSentinel(valueAt(inner), sentinels))
      hints.read(inner.holder, inner.key, () => ({ form: "sentinel", content: [] }));
}

function tableOf(parent: Container, rows: Json, path: string): Reading | undefined {
  const columns = parsePath(path) ?? [];
  if (!Array.isArray(rows) || !rows.every(Array.isArray)) return undefined;
  if (!canDecode(parent, () => columnNames(parent, columns))) return undefined;
  const names = columnNames(parent, columns);
  const content = rows.map((cells: Json[]) =>
    Object.fromEntries(names.map((name, index) => [name, cells[index] ?? null])),
  );
  return { form: "table", columns, content };
}

function embeddedIn(text: Json): Reading | undefined {
  if (typeof text !== "string" || text.startsWith("\ufeff")) return undefined;
  if (!canDecode(text, () => parseJson(text))) return undefined;
  return { form: "embedded", content: [parseWithBigIntegers(text)] };
}

/** Refers to a sample value by its container and key. */
export interface SampleRef {
  readonly holder: Container;
  readonly key: string | number;
}

export const valueAt = ({ holder, key }: SampleRef): Json =>
  (holder as Record<string | number, Json>)[key] ?? null;

export const isContainer = (value: Json): value is Container =>
  typeof value === "object" && value !== null;

export const refsIn = (holder: Container): SampleRef[] =>
  (Array.isArray(holder) ? [...holder.keys()] : Object.keys(holder)).map((key) => ({
    holder,
    key,
  }));
