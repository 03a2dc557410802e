import { distinct, distinctBy } from "../model/collections.js";
import { alternativesOf } from "../model/kinds.js";
import { formatSelector, type Selector, type Step } from "../model/selector.js";
import type { Field, ObjectShape, RefShape, Shape } from "../model/shape.js";
import { nearName, validNames } from "../model/text.js";
import { edgesOf, mapChildren, objectsIn } from "../model/traverse.js";
import { converterNameOf, EMBEDDED_JSON } from "../sidecar/convert-spec.js";
import { isAnywhere } from "./entries.js";
import { copyOf, overwrite, type MutableModel, type Site } from "./mutable-model.js";
import { attachmentsOf, detached, mergeAttachments } from "./rule-precedence.js";
import { asList, asMap, asTuple } from "./transforms/collections.js";
import { RuleError, TransformContext } from "./transforms/context.js";
import { mapNonNull } from "./transforms/nulls.js";

/** Whether a selector step looks inside a shape, because the shape adds no level to the JSON. */
function passesThrough(shape: Shape, step: Step | undefined): boolean {
  if (shape.kind === "array") return shape.form !== undefined && step !== null;
  return ["union", "tagged", "keyed", "embedded"].includes(shape.kind);
}

/** Finds the `wanted` shapes inside others, and copies shared types on the way. */
export function descend(
  mutable: MutableModel,
  shapes: readonly Shape[],
  step: Step | undefined,
  wanted: (shape: Shape) => boolean,
): Shape[] {
  const leadsThere = (shape: Shape): boolean =>
    alternativesOf(mutable, shape).some(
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
    level = mutable.enter(references).map((definition) => definition.shape);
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

function stepInto(shape: Shape, step: Step): Site[] {
  if (shape.kind !== "object")
    return edgesOf(shape).filter((edge) =>
      step === null ? edge.step !== undefined : edge.step === Number(step),
    );
  if (step === null) return shape.extra ? [{ shape: shape.extra.value }] : [];
  // A table's row is an object, whose cells may be selected by index.
  const field =
    fieldNamed(shape, String(step)) ?? (typeof step === "number" ? shape.fields[step] : undefined);
  return field ? [{ shape: field.shape, field }] : [];
}

/** The sites that a selector reaches from step `first` on, or a message if there are none. */
export function follow(
  mutable: MutableModel,
  from: readonly Site[],
  selector: Selector,
  first = 0,
): Site[] | string {
  let sites = [...from];
  for (const [index, step] of selector.steps.entries()) {
    if (index < first) continue;
    const shapes = sites.map((site) => site.shape);
    const closing = first === 0 && shapes.length === 1 ? closingRule(shapes) : undefined;
    if (closing) return `The rule of ${closing} takes that value whole. Remove one of the two.`;
    if (typeof step !== "string") for (const shape of shapes) reshapeEarly(mutable, shape);
    const holders = descend(mutable, shapes, step, (shape) => stepInto(shape, step).length > 0);
    const reached = holders.flatMap((shape) => stepInto(shape, step));
    if (reached.length === 0) return explainMiss(mutable, shapes, selector, index);
    sites = distinctBy(reached, (site) => site.shape);
  }
  return sites;
}

/** The selector of a rule that replaces a whole value, so that no other rule can reach inside. */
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
export function findAnywhere(mutable: MutableModel, selector: Selector): Site[] | string {
  const key = String(selector.steps[0]);
  const objects = objectsIn(mutable.model);
  const fields = objects.flatMap((object) => fieldNamed(object, key) ?? []);
  const sites = fields.map((field) => ({ shape: field.shape, field }));
  if (sites.length > 0) return follow(mutable, sites, selector, 1);
  return `No type has the key ${JSON.stringify(key)}.${suggestKey(objects, selector, 0)}`;
}

function explainMiss(
  mutable: MutableModel,
  shapes: readonly Shape[],
  selector: Selector,
  index: number,
): string {
  const step = selector.steps[index];
  const before = selector.steps.slice(0, index);
  const here = formatSelector({ ...selector, steps: before });
  const open = (shape: Shape): Shape[] =>
    alternativesOf(mutable, shape).flatMap((each) =>
      passesThrough(each, step) ? edgesOf(each).flatMap((edge) => open(edge.shape)) : [each],
    );
  const found = shapes.flatMap(open);
  const objects = found.filter((shape) => shape.kind === "object");
  if (step !== null && objects.length > 0)
    return `${here} has no key ${JSON.stringify(step)}.${suggestKey(objects, selector, index)} If the API dropped it, remove the rule.`;
  if (step !== null && found.some((shape) => ["array", "map", "table"].includes(shape.kind))) {
    const after = selector.steps.slice(typeof step === "number" ? index + 1 : index);
    const steps = [...before, null, ...after];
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

/**
 * Applies `as` ahead of time, so that a selector can step into the resulting elements. Only schemas
 * need this: for samples, inference has done it.
 */
function reshapeEarly(mutable: MutableModel, value: Shape): void {
  for (const shape of new Set([value, ...alternativesOf(mutable, value)])) {
    try {
      const reshaped = reshape(mutable, shape);
      if (reshaped) overwrite(shape, mapChildren(reshaped, copyOf));
    } catch (error) {
      // The error is reported when the rule is applied.
      if (!(error instanceof RuleError)) throw error;
    }
  }
}

function reshape(mutable: MutableModel, shape: Shape): Shape | undefined {
  const { as, fixed, fields } = mergeAttachments(shape, []).rule;
  if (as === undefined) return undefined;
  const { definitions } = mutable;
  const context = new TransformContext({ definitions, roots: [] }, {}, new Map());
  const bare = detached({ ...shape });
  if (shape.kind === "object")
    return as === "map" || as === "entries" ? asMap(context, bare, fixed) : undefined;
  if (as === "tuple" && shape.kind === "array") return asTuple(context, bare, fields);
  if (as === "repeated") return asList(context, bare, as);
  if (as !== "list") return undefined;
  return mapNonNull(context, bare, (inner) => asList(context, inner, as));
}
