import type { BuiltInConverter } from "../../model/converter.js";
import { ownProperties } from "../../model/fields.js";
import { alternativesOf, listedValues, valueKinds, type ValueKind } from "../../model/kinds.js";
import { builtInOf, resolve, type Model } from "../../model/model.js";
import type { Field, ObjectShape, Shape } from "../../model/shape.js";
import { propertyNames } from "../../model/variants.js";
import type { EmitContext } from "../context/context.js";
import { isOptionalProperty, requiredNames } from "../shared/types.js";

/** Of members that give one type, such as a day and a date-time, the one that writes most of it. */
export function dedupeByOutputType(model: Model, members: readonly Shape[]): Shape[] {
  const converterOf = (member: Shape): BuiltInConverter | undefined =>
    builtInOf(resolve(model, member));
  return members.filter((member) => {
    if (!converterOf(member)) return true;
    const same = members.filter((other) => converterOf(other)?.type === converterOf(member)?.type);
    return member === (same.find((each) => converterOf(each)?.name !== "date") ?? same[0]);
  });
}

const KIND_ORDER: readonly ValueKind[] = [
  "null",
  "string",
  "number",
  "boolean",
  "bigint",
  "Date",
  "Uint8Array",
  "array",
  "object",
  "any",
];

/** Sorts union members by kind, most specific first. */
export function inTestingOrder({ model, traits }: EmitContext, members: readonly Shape[]): Shape[] {
  const rank = (member: Shape): number[] => {
    const { kind } = resolve(model, member);
    return [
      Math.max(...valueKinds(model, member).map((each) => KIND_ORDER.indexOf(each))),
      kind !== "object" && traits.hasUserValues(member),
      kind === "map",
      kind !== "object" && traits.hasUnknowns(member),
      kind === "converted",
      traits.hasDays(member),
    ].map(Number);
  };
  const ranks = new Map(members.map((member) => [member, rank(member)]));
  const compare = (a: readonly number[] = [], b: readonly number[] = []): number =>
    a.map((each, at) => each - (b[at] ?? 0)).find(Boolean) ?? 0;
  return members.toSorted((a, b) => compare(ranks.get(a), ranks.get(b)));
}

/** Past this depth, values are taken to pass: that only costs a comparison at run time. */
const MAX_DEPTH = 2;

/**
 * Whether a value of the `given` type, without spare properties, may have the `wanted` type too.
 * Where it may, `given` has to be tested first.
 */
export function mayPassFor(model: Model, given: Shape, wanted: Shape, depth = 0): boolean {
  const others = alternativesOf(model, wanted);
  return alternativesOf(model, given).some((each) =>
    others.some((other) => alternativeMayPassFor(model, each, other, depth)),
  );
}

function alternativeMayPassFor(model: Model, given: Shape, wanted: Shape, depth: number): boolean {
  const [from, to] = [valueKinds(model, given), valueKinds(model, wanted)];
  if (from.includes("any") || to.includes("any")) return true;
  if (!from.some((kind) => to.includes(kind))) return false;
  const [listed, allowed] = [given, wanted].map((each) => listedValues(model, each, "value"));
  if (listed && allowed) return listed.some((value) => allowed.includes(value));
  if (given === wanted || depth >= MAX_DEPTH) return true;

  const passes = (a: Shape, b: Shape): boolean => mayPassFor(model, a, b, depth + 1);
  // An empty array has both types. That is harmless only where it is the whole value.
  if (given.kind === "array" && wanted.kind === "array")
    return depth > 0 || passes(given.item, wanted.item);
  if (given.kind === "map" && wanted.kind === "object")
    return requiredProperties(model, wanted).every((field) => passes(given.value, field.shape));
  if (given.kind === "object" && wanted.kind === "map")
    return requiredProperties(model, given).every((field) => passes(field.shape, wanted.value));
  if (given.kind !== "object" || wanted.kind !== "object") return true;

  const names = propertyNames(model, given);
  if (!requiredNames(model, wanted).every((name) => names.includes(name))) return false;
  const fields = new Map(ownProperties(model, given).map((field) => [field.name, field]));
  return ownProperties(model, wanted).every((field) => {
    const own = fields.get(field.name);
    const mayBeAbsent = !own || (isOptionalProperty(own) && isOptionalProperty(field));
    return mayBeAbsent || passes(own.shape, field.shape);
  });
}

function requiredProperties(model: Model, object: ObjectShape): Field[] {
  return ownProperties(model, object).filter((field) => !isOptionalProperty(field));
}
