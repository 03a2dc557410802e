import { distinct, distinctBy } from "../model/collections.js";
import { alternativesOf } from "../model/kinds.js";
import { objectOf } from "../model/model.js";
import { formatSelector, type Selector, type Step } from "../model/selector.js";
import type { Field, ObjectShape, RefShape, Shape } from "../model/shape.js";
import { nearName, validNames } from "../model/text.js";
import { edgesOf } from "../model/traverse.js";
import { converterNameOf, EMBEDDED_JSON } from "../sidecar/convert-spec.js";
import { anticipate } from "./anticipate.js";
import { attachmentsOf } from "./attached.js";
import type { Draft, Target } from "./draft.js";
import { isAnywhere } from "./placed.js";

/** Shapes that a step passes through, since they take no step on the wire. */
const TRANSPARENT = ["union", "tagged", "keyed", "embedded"];

function passesThrough(shape: Shape, step: Step | undefined): boolean {
  return (
    TRANSPARENT.includes(shape.kind) ||
    (shape.kind === "array" && shape.form !== undefined && step !== null)
  );
}

/** The shapes inside some others for which `wanted` holds, splitting shared types on the way. */
export function descend(
  draft: Draft,
  shapes: readonly Shape[],
  step: Step | undefined,
  wanted: (shape: Shape) => boolean,
): Shape[] {
  const leadsThere = (shape: Shape): boolean =>
    alternativesOf(draft, shape).some(
      (each) =>
        wanted(each) ||
        (passesThrough(each, step) && edgesOf(each).some((edge) => leadsThere(edge.shape))),
    );
  const found: Shape[] = [];
  for (let level = distinct(shapes); level.length > 0;) {
    const references: RefShape[] = [];
    const visit = (shape: Shape): void => {
      if (shape.kind === "ref") return void (leadsThere(shape) && references.push(shape));
      if (wanted(shape)) found.push(shape);
      else if (passesThrough(shape, step)) for (const edge of edgesOf(shape)) visit(edge.shape);
    };
    level.forEach(visit);
    level = draft.enter(references).map((definition) => definition.shape);
  }
  return found;
}

function fieldNamed(object: ObjectShape, key: string): Field | undefined {
  const ignoresCase = attachmentsOf(object).some(({ source }) => source.rule.ignoreCase);
  return (
    object.fields.find((field) => field.key === key) ??
    object.fields.find((field) => ignoresCase && field.key.toLowerCase() === key.toLowerCase())
  );
}

function stepInto(shape: Shape, step: Step): Target[] {
  switch (shape.kind) {
    case "object": {
      if (step === null) return shape.extra ? [{ shape: shape.extra.value }] : [];
      // A table's row is an object, whose cells may be selected by position.
      const field =
        fieldNamed(shape, String(step)) ??
        (typeof step === "number" ? shape.fields[step] : undefined);
      return field ? [{ shape: field.shape, field }] : [];
    }
    case "tuple": {
      const items = step === null ? [...shape.items, shape.rest] : [shape.items[Number(step)]];
      return items.flatMap((item) => (item ? [{ shape: item }] : []));
    }
    case "array":
    case "map":
    case "table":
      return step === null ? [...edgesOf(shape)] : [];
    default:
      return [];
  }
}

/** Where some steps lead, or else why the first that leads nowhere does so. */
export function follow(
  draft: Draft,
  from: readonly Target[],
  selector: Selector,
  first = 0,
): Target[] | string {
  let targets = [...from];
  for (const [index, step] of selector.steps.entries()) {
    if (index < first) continue;
    const shapes = targets.map((target) => target.shape);
    const closing = first === 0 && shapes.length === 1 ? closingRule(shapes) : undefined;
    if (closing) return `The rule of ${closing} takes that value whole. Remove one of the two.`;
    if (typeof step !== "string") for (const shape of shapes) anticipate(draft, shape);
    const reached = descend(
      draft,
      shapes,
      step,
      (shape) => stepInto(shape, step).length > 0,
    ).flatMap((shape) => stepInto(shape, step));
    if (reached.length === 0) return explainMiss(draft, shapes, selector, index);
    targets = distinctBy(reached, (target) => target.shape);
  }
  return targets;
}

/** The selector of a rule that leaves nothing inside a value for other rules to act on. */
function closingRule(shapes: readonly Shape[]): string | undefined {
  const closing = shapes.flatMap(attachmentsOf).find(({ source, settings }) => {
    const { as, convert } = source.rule;
    if (isAnywhere(source)) return false;
    if (settings.includes("as")) return as === "unknown";
    return settings.includes("convert") && converterNameOf(convert ?? "") !== EMBEDDED_JSON;
  });
  return closing?.source.origin().selector;
}

/** Every field with a key, for `**`. */
export function findAnywhere(draft: Draft, selector: Selector): Target[] | string {
  const key = String(selector.steps[0]);
  const objects = [...draft.model.definitions.values()].flatMap(({ shape }) =>
    shape.kind === "object" ? [shape] : [],
  );
  const fields = objects.flatMap((object) => fieldNamed(object, key) ?? []);
  if (fields.length > 0)
    return follow(
      draft,
      fields.map((field) => ({ shape: field.shape, field })),
      selector,
      1,
    );
  return `No type has the key ${JSON.stringify(key)}.${suggestKey(objects, selector, 0)}`;
}

function explainMiss(
  draft: Draft,
  shapes: readonly Shape[],
  selector: Selector,
  index: number,
): string {
  const step = selector.steps[index];
  const before = selector.steps.slice(0, index);
  const here = formatSelector({ ...selector, steps: before });
  const open = (shape: Shape): Shape[] =>
    alternativesOf(draft, shape).flatMap((each) =>
      passesThrough(each, step) ? edgesOf(each).flatMap((edge) => open(edge.shape)) : [each],
    );
  const found = shapes.flatMap(open);
  const objects = found.flatMap((shape) => objectOf(draft, shape) ?? []);
  if (step !== null && objects.length > 0)
    return `${here} has no key ${JSON.stringify(step)}.${suggestKey(objects, selector, index)} If the API dropped it, remove the rule.`;
  if (step !== null && found.some((shape) => ["array", "map", "table"].includes(shape.kind))) {
    const steps = [
      ...before,
      null,
      ...selector.steps.slice(typeof step === "number" ? index + 1 : index),
    ];
    return `${here} is an array or a map. Did you mean ${formatSelector({ ...selector, steps })}?`;
  }
  if (objects.length > 0)
    return `${here} is an object with fixed keys. Name one of them, or give ${here} the rule "as: map".`;
  return `${here} has nothing inside it that ${formatSelector({ start: "", steps: [step ?? null] })} could select. Remove that step, or add a sample that has it.`;
}

function suggestKey(objects: readonly ObjectShape[], selector: Selector, index: number): string {
  const keys = objects.flatMap((object) => object.fields.map((field) => field.key));
  const key = nearName(String(selector.steps[index]), keys);
  return key === undefined
    ? validNames(keys)
    : ` Did you mean ${formatSelector({ ...selector, steps: selector.steps.with(index, key) })}?`;
}
