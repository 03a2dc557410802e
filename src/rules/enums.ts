import { distinct } from "../model/collections.js";
import { isScalar, type Scalar } from "../model/json.js";
import { alternativesOf } from "../model/kinds.js";
import { enumOf, withChecks } from "../model/model.js";
import type { EnumShape, Shape } from "../model/shape.js";
import { compareText, quoted } from "../model/text.js";
import { knownKinds, wireChecks } from "./convert.js";
import { RuleError, type Scene } from "./scene.js";

/** `as: enum`: the values seen, closed. */
export function closeValues(scene: Scene, shape: Shape): Shape {
  const values = alternativesOf(scene, shape).map((each) =>
    each.kind === "enum"
      ? each.members.map((member) => member.wire)
      : "seen" in each
        ? each.seen
        : undefined,
  );
  const seen = distinct(values.flatMap((each) => each ?? []));
  if (values.includes(undefined) || !seen.every(isScalar)) {
    scene.wrongKind(
      '"as: enum"',
      "text, numbers or booleans that samples show",
      shape,
      'List the members with "values" instead.',
    );
  }
  return enumOf(
    seen.sort((a, b) =>
      typeof a === "number" && typeof b === "number" ? a - b : compareText(String(a), String(b)),
    ),
  );
}

/** `values`: the keys of the rule are text, and stand for values of the kinds that the wire has. */
export function nameValues(
  scene: Scene,
  shape: Shape,
  names: Readonly<Record<string, Scalar>>,
): Shape {
  const kinds = knownKinds(scene, shape);
  if (kinds.includes("object") || kinds.includes("array"))
    scene.wrongKind('"values"', "text, numbers or booleans", shape);
  const entries = Object.entries(names);
  if (entries.length === 0)
    throw new RuleError(
      '"values" is empty. List each wire value with its member, as in { 1: active }.',
    );
  const declared = alternativesOf(scene, shape);
  const members: EnumShape["members"] = declared.every((each) => each.kind === "enum")
    ? declared
        .flatMap((each) => each.members)
        .map(({ wire }) => ({
          wire,
          value: entries.find(([key]) => key === String(wire))?.[1] ?? wire,
        }))
    : entries.map(([key, value]) => ({ wire: wireValue(key, kinds, declared), value }));
  for (const { wire, value } of members) {
    const twin = members.find((other) => other.value === value && other.wire !== wire);
    if (twin)
      throw new RuleError(
        `${quoted(wire)} and ${quoted(twin.wire)} would both be ${quoted(value)}, which could not be written back. Give each its own member.`,
      );
  }
  return withChecks({ kind: "enum", members }, wireChecks(scene, shape));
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
