import { succeeds } from "../../templates/errors.js";
import { parseJson } from "../../templates/json.js";
import { columnNames } from "../../templates/tables.js";
import type { Container, Hints, Reading } from "../infer/hints.js";
import { parseWithBigIntegers } from "../json/numbers.js";
import { isJsonObject, REPEATS, type Json } from "../model/json.js";
import { parsePath, type Step } from "../model/selector.js";
import { converterNameOf, EMBEDDED_JSON } from "../sidecar/convert-spec.js";
import type { Rule } from "../sidecar/rule-spec.js";
import { MOST_POSITIONS } from "./collections.js";
import { isAnywhere, type PlacedRule } from "./placed.js";
import { olderSpellings, renameKeys, unifyCase } from "./spellings.js";

/** One value of the samples, by what holds it. */
interface Spot {
  readonly holder: Container;
  readonly key: string | number;
}

const valueAt = ({ holder, key }: Spot): Json =>
  (holder as Record<string | number, Json>)[key] ?? null;
const isContainer = (value: Json): value is Container =>
  typeof value === "object" && value !== null;
/** Naming a position makes such an array a tuple. In a list of objects, it is a slip for `[*]`. */
const isRowOfCells = (value: Container): boolean =>
  Array.isArray(value) && value.length <= MOST_POSITIONS && !value.some(isJsonObject);
const spotsIn = (holder: Container): Spot[] =>
  (Array.isArray(holder) ? [...holder.keys()] : Object.keys(holder)).map((key) => ({
    holder,
    key,
  }));

/** Tells inference what a rule says, by marking the sample values that its selector reaches. */
export function steer(
  hints: Hints,
  placed: PlacedRule,
  starts: readonly Json[][],
  isShared: boolean,
): void {
  const { rule, selector, origin } = placed;
  const anywhere = isAnywhere(placed);
  const changesShape =
    rule.as !== undefined || rule.tag !== undefined || rule.aliases !== undefined;
  let spots = anywhere ? everySpot(hints, starts) : starts.flatMap(spotsIn);
  for (const [index, step] of selector.steps.entries()) {
    const holders = spots.flatMap((spot) => contentAt(hints, spot, step)).filter(isContainer);
    const isLast = index === selector.steps.length - 1;
    for (const object of holders.filter(isJsonObject)) {
      if (typeof step === "string" && isLast && !(anywhere && hints.of([object]).as === "map"))
        renameKeys(hints, object, olderSpellings(object, step, rule.aliases));
      if (step !== null && !anywhere && Object.hasOwn(object, step))
        hints.add(object, "fixed", String(step));
      if (changesShape && index > 0 && !anywhere) hints.add(object, "apart", origin().selector);
    }
    if (typeof step === "number" && isLast)
      for (const cells of holders.filter(isRowOfCells)) hints.set(cells, "as", "tuple");
    spots = holders.flatMap((holder) => stepInto(hints, holder, step));
  }
  for (const spot of spots) readAnew(hints, spot, rule);
  const values = spots.flatMap((spot) => contentAt(hints, spot, undefined)).filter(isContainer);
  for (const value of values) mark(hints, value, rule, isShared);
  if (rule.ignoreCase) unifyCase(hints, values.filter(isJsonObject));
}

function everySpot(hints: Hints, roots: readonly Json[][]): Spot[] {
  const spots = roots.flatMap(spotsIn);
  for (const spot of spots) {
    const content = hints.readingAt(spot.holder, spot.key)?.content ?? valueAt(spot);
    if (isContainer(content))
      for (const inner of spotsIn(content))
        if (isContainer(valueAt(inner)) || hints.readingAt(content, inner.key)) spots.push(inner);
  }
  return spots;
}

/** The values at a spot, as they are read. A key passes through a list to its elements. */
function contentAt(hints: Hints, spot: Spot, step: Step | undefined): Json[] {
  const reading = hints.readingAt(spot.holder, spot.key);
  if (!reading) return [valueAt(spot)];
  return reading.form === "table" || (reading.form !== "embedded" && step === null)
    ? [reading.content]
    : reading.content;
}

function stepInto(hints: Hints, holder: Container, step: Step): Spot[] {
  if (step === null)
    return spotsIn(holder).filter(
      ({ key }) => Array.isArray(holder) || !hints.of([holder]).fixed.has(String(key)),
    );
  if (Array.isArray(holder))
    return Number(step) < holder.length ? [{ holder, key: Number(step) }] : [];
  return Object.hasOwn(holder, step) ? [{ holder, key: String(step) }] : [];
}

function mark(
  hints: Hints,
  value: Container,
  { as, tag, fixed = [], typeName }: Rule,
  isShared: boolean,
): void {
  const isArray = Array.isArray(value);
  const form = as === "entries" ? "map" : as;
  if (isArray && (form === "tuple" || form === "array")) hints.set(value, "as", form);
  if (isArray) return;
  if (form === "map" || form === "object" || form === "union") hints.set(value, "as", form);
  if (tag !== undefined) hints.set(value, "tag", tag);
  if (typeName !== undefined && isShared) hints.set(value, "label", typeName);
  for (const key of fixed) hints.add(value, "fixed", key);
}

function readAnew(hints: Hints, spot: Spot, rule: Rule): void {
  const { holder, key } = spot;
  const value = valueAt(spot);
  if (rule.as === "repeated" && isJsonObject(holder))
    hints.read(holder, key, () => ({
      form: "repeated",
      content: holder[REPEATS]?.get(String(key)) ?? [value],
    }));
  if (value === null || rule.nullValues?.includes(value as string)) return;
  if (rule.as === "list")
    hints.read(holder, key, () => ({
      form: "list",
      content: Array.isArray(value) ? value : [value],
    }));
  if (rule.as === "table")
    hints.read(holder, key, () => tableOf(holder, value, rule.columns ?? ""));
  if (!rule.convert || converterNameOf(rule.convert) !== EMBEDDED_JSON) return;
  const list = hints.readingAt(holder, key);
  for (const inner of list && list.form !== "embedded" ? spotsIn(list.content) : [spot])
    hints.read(inner.holder, inner.key, () => embeddedIn(valueAt(inner)));
}

function tableOf(parent: Container, rows: Json, path: string): Reading | undefined {
  const columns = parsePath(path) ?? [];
  if (
    !Array.isArray(rows) ||
    !rows.every(Array.isArray) ||
    !succeeds(() => columnNames(parent, columns))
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
  if (typeof text !== "string" || text.startsWith("\ufeff") || !succeeds(() => parseJson(text)))
    return undefined;
  return { form: "embedded", content: [parseWithBigIntegers(text)] };
}
