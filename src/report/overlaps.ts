import { distinct } from "../model/collections.js";
import { isRequired, wireFieldsOf } from "../model/fields.js";
import { kindOf } from "../model/json.js";
import { contested, wireKinds } from "../model/kinds.js";
import {
  definitionOf,
  enumOf,
  fingerprint,
  UNKNOWN,
  withChecks,
  type Model,
} from "../model/model.js";
import type {
  Constraint,
  EnumShape,
  Field,
  ObjectShape,
  Shape,
  TaggedShape,
} from "../model/shape.js";

// An overlap is reported only where a value is sure to fit both shapes. So whatever is not
// understood here, such as a pattern, counts as keeping them apart.

/** Nested objects are compared this far down, which also ends recursion. */
const MAX_COMPARISON_DEPTH = 6;
/** The most pairs of shapes that are compared for one pair of members. */
const MAX_COMPARISONS = 2000;

/** Limits that the empty text, array or object and the number 0 are within. */
function admitsLeast(check: Constraint): boolean {
  if (check.kind !== "limit") return false;
  if (check.name === "minimum") return check.limit <= 0;
  return /^(max|uniqueItems|safeInteger)/.test(check.name) && check.limit >= 0;
}

interface Comparison {
  readonly model: Model;
  count: number;
}

/** Whether some value fits both shapes, using only keys that one of them declares. */
export function overlap(model: Model, a: Shape, b: Shape): boolean {
  return shareValue({ model, count: 0 }, a, b, 0);
}

function shareValue(comparison: Comparison, a: Shape, b: Shape, depth: number): boolean {
  if (depth > MAX_COMPARISON_DEPTH) return false;
  const others = sureAlternatives(comparison.model, b);
  return sureAlternatives(comparison.model, a).some((one) =>
    others.some(
      (other) =>
        ++comparison.count <= MAX_COMPARISONS && sharePlainValue(comparison, one, other, depth),
    ),
  );
}

/** The shapes whose every value a shape accepts. */
function sureAlternatives(model: Model, shape: Shape): Shape[] {
  const of = (shapes: readonly Shape[]): Shape[] =>
    shapes.flatMap((each) => sureAlternatives(model, withChecks(each, shape.checks)));
  if (shape.kind === "ref") return of([definitionOf(model, shape.id).shape]);
  if (shape.kind === "tagged") return taggedObjects(model, shape);
  if (shape.kind !== "union") return [shape];
  if (shape.choice === "first" || shape.choice === "all") return of(shape.members);
  const overlapping = contested(shape.members, (each) => wireKinds(model, each));
  return of(shape.members.filter((member) => !overlapping.has(member)));
}

/** A variant may declare its tag as optional, but the union requires it. */
function taggedObjects(model: Model, { key, within, variants, checks }: TaggedShape): Shape[] {
  return variants.flatMap(({ tags, shape }) =>
    sureAlternatives(model, withChecks(shape, checks)).flatMap((each) => {
      if (each.kind !== "object" || tags.length === 0) return [];
      if (within) return each;
      const fields = wireFieldsOf(model, each).filter((field) => field.key !== key);
      const tag = { key, optional: false, shape: enumOf(tags) };
      return { ...each, base: undefined, groups: undefined, fields: [tag, ...fields] };
    }),
  );
}

function sharePlainValue(comparison: Comparison, a: Shape, b: Shape, depth: number): boolean {
  const checks = [...(a.checks ?? []), ...(b.checks ?? [])];
  if (a.kind === "enum") return listsValueOf(a, b, checks);
  if (b.kind === "enum") return listsValueOf(b, a, checks);
  if (!checks.every(admitsLeast)) return false;
  if (a.kind === "unknown") return b.kind === "unknown" || sharePlainValue(comparison, b, b, depth);
  if (b.kind === "unknown") return sharePlainValue(comparison, a, a, depth);
  if (a.kind === "object" || b.kind === "object") {
    const [one, other] = [asObject(a), asObject(b)];
    return !!one && !!other && checks.length === 0 && shareObject(comparison, one, other, depth);
  }
  if (a.kind === "converted")
    return (
      a.converter.origin === "builtIn" && checks.length === 0 && fingerprint(a) === fingerprint(b)
    );
  // Texts that differ only in format have a notice of their own.
  if (a.kind === "string" && b.kind === "string") return depth > 0 || !a.format || !b.format;
  return a.kind === b.kind && ["null", "boolean", "number", "array", "map"].includes(a.kind);
}

function listsValueOf(
  { members }: EnumShape,
  other: Shape,
  checks: readonly Constraint[],
): boolean {
  return members.some(({ wire }) => {
    const isShortEnough = (check: Constraint): boolean =>
      check.kind === "limit" && check.name === "maxLength" && String(wire).length <= check.limit;
    if (!checks.every(isShortEnough)) return false;
    if (other.kind === "enum") return other.members.some((member) => member.wire === wire);
    if (other.kind === "number" && other.integer) return Number.isInteger(wire);
    return other.kind === "unknown" || other.kind === kindOf(wire);
  });
}

function asObject(shape: Shape): ObjectShape | undefined {
  if (shape.kind === "map") return { kind: "object", fields: [], extra: shape };
  return shape.kind === "object" ? shape : undefined;
}

/** Tries the smallest candidate: an object with only the keys that `a` or `b` requires. */
function shareObject(
  comparison: Comparison,
  a: ObjectShape,
  b: ObjectShape,
  depth: number,
): boolean {
  const [own, others] = [wireFieldsOf(comparison.model, a), wireFieldsOf(comparison.model, b)];
  const keys = distinct([...own, ...others].filter(isRequired).map((field) => field.key));
  const declaresAll = (fields: readonly Field[]): boolean =>
    keys.every((key) => fields.some((field) => field.key === key));
  if (!declaresAll(own) && !declaresAll(others)) return false;
  const shapeAt = (object: ObjectShape, fields: readonly Field[], key: string): Shape | undefined =>
    fields.find((field) => field.key === key)?.shape ??
    object.extra?.value ??
    (object.unknownKeys === "reject" ? undefined : UNKNOWN);
  return keys.every((key) => {
    const [one, other] = [shapeAt(a, own, key), shapeAt(b, others, key)];
    return !!one && !!other && shareValue(comparison, one, other, depth + 1);
  });
}
