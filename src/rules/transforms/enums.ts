import type { Origin } from "../../model/annotations.js";
import { distinct } from "../../model/collections.js";
import { not } from "../../model/constraint.js";
import { notice, problem } from "../../model/diagnostic.js";
import { isScalar, kindOf, type Scalar } from "../../model/json.js";
import { alternativesOf } from "../../model/kinds.js";
import { enumOf, withChecks } from "../../model/model.js";
import type { EnumShape, Shape } from "../../model/shape.js";
import { compareScalars, offerNames, quoted } from "../../model/text.js";
import { knownKinds, wireChecks } from "./convert.js";
import { RuleError, type Scene } from "./scene.js";

/** `as: enum`: the values seen, closed. */
export function closeValues(scene: Scene, shape: Shape): Shape {
  const values = alternativesOf(scene, shape).map((each) => {
    if (each.kind === "enum") return each.members.map((member) => member.wire);
    return "seen" in each ? each.seen : undefined;
  });
  const seen = distinct(values.flatMap((each) => each ?? []));
  if (values.includes(undefined) || !seen.every(isScalar)) {
    scene.wrongKind(
      '"as: enum"',
      "text, numbers or booleans that samples show",
      shape,
      'List the members with "values" instead.',
    );
  }
  return enumOf(seen.sort(compareScalars));
}

/**
 * `values`: the keys of the rule are text, and stand for values of the kinds that the wire has.
 * An enum of a schema, or a tag, keeps its members; one that `as: enum` made may gain more.
 */
export function nameValues(
  scene: Scene,
  shape: Shape,
  names: Readonly<Record<string, Scalar>>,
  { origin, mayAdd }: { origin: Origin; mayAdd: boolean },
): Shape {
  const kinds = knownKinds(scene, shape);
  if (kinds.includes("object") || kinds.includes("array"))
    scene.wrongKind('"values"', "text, numbers or booleans", shape);
  const keys = Object.keys(names);
  if (keys.length === 0)
    throw new RuleError(
      '"values" is empty. List each wire value with its member, as in { 1: active }.',
    );
  const declared = alternativesOf(scene, shape);
  const isEnum = declared.every((each) => each.kind === "enum");
  const known = isEnum ? declared.flatMap((each) => each.members.map(({ wire }) => wire)) : [];
  const isClosed = isEnum && !mayAdd;
  if (isClosed) demandMembers(scene, keys, known, origin);
  const added = keys.filter((key) => !isClosed && !known.map(String).includes(key));
  const members = [...known, ...added.map((key) => wireValue(key, kinds, declared))].map((wire) => {
    const key = keys.find((each) => each === String(wire) || wire === Number(each));
    return { wire, value: key === undefined ? wire : (names[key] ?? null) };
  });
  for (const { wire, value } of members) {
    const twin = members.find((other) => other.value === value && other.wire !== wire);
    if (twin)
      throw new RuleError(
        `${quoted(wire)} and ${quoted(twin.wire)} would both be ${quoted(value)}, which could not be written back. Give each its own member.`,
      );
  }
  return withChecks({ kind: "enum", members }, wireChecks(scene, shape));
}

function demandMembers(
  scene: Scene,
  keys: readonly string[],
  known: readonly Scalar[],
  { selector, place }: Origin,
): void {
  const wires = known.map(String);
  // A lone value is a tag, and the samples may just lack the variant of another.
  const report = wires.length === 1 ? notice : problem;
  for (const key of keys) {
    const message = `${selector}: "values" names ${quoted(key)}, which never stands here.${offerNames(key, wires)} Otherwise, remove it.`;
    scene.demand(`${selector} values ${key}`, wires.includes(key), report(message, place));
  }
}

/** `fallback`: a new value that spells a renamed member would be written back as that member's code. */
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
