import type { Origin } from "../../model/annotations.js";
import { distinct } from "../../model/collections.js";
import { not } from "../../model/constraint.js";
import { notice, problem } from "../../model/diagnostic.js";
import { isScalar, kindOf, type Scalar } from "../../model/json.js";
import { alternativesOf } from "../../model/kinds.js";
import { enumOf, withChecks } from "../../model/model.js";
import type { EnumShape, Shape } from "../../model/shape.js";
import { compareScalars, offerNames, quoted } from "../../model/text.js";
import { RuleError, type TransformContext } from "./context.js";
import { knownKinds, wireChecks } from "./convert.js";

/** `as: enum`: an enum of the values that the samples had. */
export function closeValues(context: TransformContext, shape: Shape): Shape {
  const values = alternativesOf(context, shape).map((each) => {
    if (each.kind === "enum") return each.members.map((member) => member.wire);
    return "seen" in each ? each.seen : undefined;
  });
  const seen = distinct(values.flatMap((each) => each ?? []));
  const remedy = 'List the members with "values" instead.';
  if (values.includes(undefined) || !seen.every(isScalar))
    context.wrongKind('"as: enum"', "text, numbers or booleans that samples show", shape, remedy);
  return enumOf(seen.sort(compareScalars));
}

/**
 * `values`: maps wire values to members. The rule's keys are strings, and are converted to the
 * wire's kind. Only an enum made by `as: enum` may gain members; a schema's enum or a tag may not.
 */
export function nameValues(
  context: TransformContext,
  shape: Shape,
  names: Readonly<Record<string, Scalar>>,
  { origin, mayAdd }: { origin: Origin; mayAdd: boolean },
): Shape {
  const kinds = knownKinds(context, shape);
  if (kinds.includes("object") || kinds.includes("array"))
    context.wrongKind('"values"', "text, numbers or booleans", shape);
  const keys = Object.keys(names);
  if (keys.length === 0)
    throw new RuleError(
      '"values" is empty. List each wire value with its member, as in { 1: active }.',
    );
  const declared = alternativesOf(context, shape);
  const isEnum = declared.every((each) => each.kind === "enum");
  const known = isEnum ? declared.flatMap((each) => each.members.map(({ wire }) => wire)) : [];
  const isClosed = isEnum && !mayAdd;
  if (isClosed) demandMembers(context, keys, known, origin);
  const added = keys.filter((key) => !isClosed && !known.map(String).includes(key));
  const members = [...known, ...added.map((key) => wireValue(key, kinds, declared))].map((wire) => {
    const key = keys.find((each) => each === String(wire) || wire === Number(each));
    return { wire, value: key === undefined ? wire : (names[key] ?? null) };
  });
  for (const { wire, value } of members) {
    const duplicate = members.find((other) => other.value === value && other.wire !== wire);
    if (duplicate)
      throw new RuleError(
        `${quoted(wire)} and ${quoted(duplicate.wire)} would both be ${quoted(value)}, which could not be written back. Give each its own member.`,
      );
  }
  return withChecks({ kind: "enum", members }, wireChecks(context, shape));
}

function demandMembers(
  context: TransformContext,
  keys: readonly string[],
  known: readonly Scalar[],
  { selector, place }: Origin,
): void {
  const wires = known.map(String);
  // A lone value is a tag, and the samples may just lack the variant of another.
  const report = wires.length === 1 ? notice : problem;
  for (const key of keys) {
    const message = `${selector}: "values" names ${quoted(key)}, which never stands here.${offerNames(key, wires)} Otherwise, remove it.`;
    context.demand(`${selector} values ${key}`, wires.includes(key), report(message, place));
  }
}

/**
 * `fallback`: accepts new values, except one equal to a renamed member, which would be written back
 * as that member's wire value.
 */
export function openValues(shape: EnumShape): Shape {
  const wires = shape.members.map(({ wire }) => wire);
  const taken = shape.members
    .map(({ value }) => value)
    .filter((value) => !wires.includes(value) && wires.map(kindOf).includes(kindOf(value)));
  const checks = taken.length > 0 ? [not({ kind: "values", values: taken })] : [];
  return withChecks({ ...shape, open: true }, checks);
}

function wireValue(key: string, kinds: readonly string[], declared: readonly Shape[]): Scalar {
  const wasText = declared.some((each) => each.kind === "string" && each.seen?.includes(key));
  const mayBe = (kind: string): boolean => !wasText && (kinds.includes(kind) || kinds.length === 0);
  if (mayBe("number") && /^-?\d+(\.\d+)?$/.test(key)) return Number(key);
  if (mayBe("boolean") && (key === "true" || key === "false")) return key === "true";
  if (kinds.includes("string") || kinds.length === 0) return key;
  throw new RuleError(
    `The wire has a ${kinds.join(" or ")} here, which ${quoted(key)} is not. In "values" the wire value comes first, as in { 1: active }.`,
  );
}
