import type { Container, Hints } from "../infer/hints.js";
import { isJsonObject, type Json, type Scalar } from "../model/json.js";
import type { Step } from "../model/selector.js";
import { declarationsOf, lookupIn } from "./catalog/catalog.js";
import { isAnywhere, type PlacedRule } from "./placed.js";
import { olderSpellings, renameKeys } from "./samples/spellings.js";
import { isContainer, spotsIn, valueAt, type Spot } from "./samples/spots.js";
import { MAX_POSITIONS } from "./transforms/collections.js";

/** Naming a position makes such an array a tuple. In a list of objects, it is a slip for `[*]`. */
const isRowOfCells = (value: Container): boolean =>
  Array.isArray(value) && value.length <= MAX_POSITIONS && !value.some(isJsonObject);
/** Tells inference what a rule says, by marking the sample values that its selector reaches. */
export function steer(
  hints: Hints,
  placed: PlacedRule,
  starts: readonly Json[][],
  isShared: boolean,
): void {
  const { rule, selector, origin } = placed;
  const anywhere = isAnywhere(placed);
  const given = declarationsOf(rule);
  const changesShape = given.some(({ declaration }) => declaration.changesInference);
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
  const steering = { hints, isShared, other: lookupIn(rule) };
  const isNull = (spot: Spot): boolean =>
    [null, ...(rule.nullValues ?? [])].includes(valueAt(spot) as Scalar);
  const places = { all: spots, filled: spots.filter((spot) => !isNull(spot)) };
  for (const { declaration, value } of given) declaration.readSamples?.(places, value, steering);
  const contents = spots.flatMap((spot) => contentAt(hints, spot, undefined)).filter(isContainer);
  for (const { declaration, value } of given) declaration.markSamples?.(contents, value, steering);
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
