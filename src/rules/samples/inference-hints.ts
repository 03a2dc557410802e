import type { Container, Hints } from "../../infer/hints.js";
import type { SampledType } from "../../infer/infer.js";
import { isJsonObject, type Json } from "../../model/json.js";
import type { Step } from "../../model/selector.js";
import { isSentinel } from "../../model/sentinels.js";
import { declarationsOf } from "../catalog/catalog.js";
import { isAnywhere, type RuleEntry } from "../entries.js";
import { MAX_POSITIONS } from "../transforms/collections.js";
import { isContainer, refsIn, valueAt, type SampleRef } from "./readings.js";
import { renameKeys } from "./spellings.js";

/**
 * Tells inference what the rules say, by marking the sample values that their selectors reach.
 * Returns the rules that changed something; none once inference has nothing new to learn.
 */
export function addInferenceHints(
  hints: Hints,
  rules: readonly RuleEntry[],
  types: readonly SampledType[],
  startObjects: ReadonlyMap<RuleEntry, Container[]>,
): RuleEntry[] {
  const typeNames = rules.flatMap(({ rule }) => rule.typeName ?? []);
  // Sites that share a `typeName` leave their types, which may change the names of any others.
  const regroups = new Set(typeNames).size < typeNames.length;
  const active = rules.filter((entry) => {
    const { rule, selector } = entry;
    const revision = hints.revision;
    const roots = types
      .filter(({ name }) => isAnywhere(entry) || name === selector.start)
      .map(({ values }) => values);
    const objects = startObjects.get(entry) ?? [];
    const isShared =
      isAnywhere(entry) ||
      types.some(({ name }) => name === rule.typeName) ||
      rules.some((other) => other !== entry && other.rule.typeName === rule.typeName);
    const isOnType = selector.steps.length === 0;
    // A rule that merges or reshapes its type may remove the name that its own selector uses.
    const mayLoseName =
      (rule.as ?? rule.tag) !== undefined ||
      (rule.typeName !== undefined && (isShared || regroups));
    if (isOnType && mayLoseName && roots.length === 0)
      for (const object of objects) hints.add(object, "knownAs", selector.start);
    const wrapsRoot = isOnType && roots.length > 0 && rule.as === "list";
    const refs = followInSamples(hints, entry, wrapsRoot ? roots : [...roots, objects]);

    const nulls: Json[] = [null, ...(rule.nullValues ?? [])];
    const isFilled = (ref: SampleRef): boolean => !isSentinel(valueAt(ref), nulls);
    const hinting = { hints, isShared, isFilled, form: rule };
    const given = declarationsOf(rule);
    // `objects` is no part of the samples, so inference would never see a reading noted on it.
    const readable = refs.filter(({ holder }) => holder !== objects);
    for (const { declaration, value } of given)
      for (const ref of readable) declaration.readSample?.(ref, value, hinting);
    const contents = refs.flatMap((ref) => contentAt(hints, ref, undefined)).filter(isContainer);
    for (const { declaration, value } of given) declaration.markSamples?.(contents, value, hinting);
    if (!isAnywhere(entry) && given.some(({ declaration }) => declaration.level === "object"))
      for (const object of contents.filter(isJsonObject)) hints.set(object, "needsFields", true);
    return hints.revision !== revision;
  });
  return hints.takeChanges() ? active : [];
}

/** The sample values that a selector reaches. Marks the objects and arrays on the way there. */
function followInSamples(hints: Hints, entry: RuleEntry, starts: readonly Json[][]): SampleRef[] {
  const { rule, selector, origin } = entry;
  const anywhere = isAnywhere(entry);
  const changesShape = declarationsOf(rule).some(({ declaration }) => declaration.changesInference);
  let refs = anywhere ? allRefs(hints, starts) : starts.flatMap(refsIn);
  for (const [index, step] of selector.steps.entries()) {
    const holders = refs.flatMap((ref) => contentAt(hints, ref, step)).filter(isContainer);
    const isLast = index === selector.steps.length - 1;
    for (const object of holders.filter(isJsonObject)) {
      if (typeof step === "string" && isLast && !(anywhere && hints.of([object]).as === "map")) {
        const older = rule.aliases?.filter((key) => key !== step && Object.hasOwn(object, key));
        renameKeys(hints, object, new Map(older?.map((key) => [key, step])));
      }
      if (step !== null && !anywhere && Object.hasOwn(object, step))
        hints.add(object, "fixed", String(step));
      if (changesShape && index > 0 && !anywhere) hints.add(object, "apart", origin().selector);
    }
    if (typeof step === "number" && isLast)
      for (const cells of holders.filter(isRowOfCells)) hints.set(cells, "as", "tuple");
    refs = holders.flatMap((holder) => stepInto(hints, holder, step));
  }
  return refs;
}

/** Selecting an index makes such an array a tuple. In an array of objects, `[*]` was meant. */
const isRowOfCells = (value: Container): boolean =>
  Array.isArray(value) && value.length <= MAX_POSITIONS && !value.some(isJsonObject);

function allRefs(hints: Hints, roots: readonly Json[][]): SampleRef[] {
  const refs = roots.flatMap(refsIn);
  for (const ref of refs) {
    const content = hints.readingAt(ref.holder, ref.key)?.content ?? valueAt(ref);
    if (isContainer(content))
      for (const inner of refsIn(content))
        if (isContainer(valueAt(inner)) || hints.readingAt(content, inner.key)) refs.push(inner);
  }
  return refs;
}

/**
 * A sample value's content, as the rules read it. A key step passes through a list to its elements.
 */
function contentAt(hints: Hints, ref: SampleRef, step: Step | undefined): Json[] {
  const reading = hints.readingAt(ref.holder, ref.key);
  if (!reading) return [valueAt(ref)];
  return reading.form === "table" || (reading.form !== "embedded" && step === null)
    ? [reading.content]
    : reading.content;
}

function stepInto(hints: Hints, holder: Container, step: Step): SampleRef[] {
  if (step === null)
    return refsIn(holder).filter(
      ({ key }) => Array.isArray(holder) || !hints.of([holder]).fixed.has(String(key)),
    );
  if (Array.isArray(holder))
    return Number(step) < holder.length ? [{ holder, key: Number(step) }] : [];
  return Object.hasOwn(holder, step) ? [{ holder, key: String(step) }] : [];
}
