import { stringShape } from "../../infer/scalars.js";
import { kinds, not } from "../../model/constraint.js";
import type { Scalar } from "../../model/json.js";
import { wireKinds } from "../../model/kinds.js";
import { NULL, resolve, unionOf, withChecks } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import type { Scene } from "./scene.js";

function isNullable(scene: Scene, shape: Shape): boolean {
  const resolved = resolve(scene, shape);
  if (resolved.kind === "unknown") return !resolved.unseen || resolved.sawNull === true;
  return resolved.kind !== "upgraded" && wireKinds(scene, shape).includes("null");
}

/** What is left of a shape without `null`. A named type that may be null is spelled out. */
export function withoutNull(scene: Scene, shape: Shape): Shape {
  if (!isNullable(scene, shape)) return shape;
  const resolved = shape.kind === "ref" ? withChecks(resolve(scene, shape), shape.checks) : shape;
  if (resolved.kind === "null") return { kind: "unknown", unseen: true };
  if (resolved.kind === "nullSentinel") return resolved.inner;
  if (resolved.kind !== "union") return resolved.kind === "unknown" ? resolved : shape;
  const members = resolved.members
    .filter((member) => member.kind !== "null")
    .map((member) => withoutNull(scene, member));
  return withChecks(unionOf(members, resolved.choice), resolved.checks);
}

export function withNull(scene: Scene, shape: Shape): Shape {
  if (shape.kind === "unknown" && !shape.checks) return shape;
  if (shape.kind !== "unknown" && isNullable(scene, shape)) return shape;
  return shape.kind === "union" && !shape.checks
    ? { ...shape, members: [...shape.members, NULL] }
    : unionOf([shape, NULL]);
}

export function forbidNull(scene: Scene, shape: Shape): Shape {
  const core = withoutNull(scene, shape);
  return core.kind === "unknown" ? withChecks(core, [not(kinds("null"))]) : core;
}

/** Acts on what a value is when it is not `null`. */
export function mapNonNull(scene: Scene, shape: Shape, transform: (core: Shape) => Shape): Shape {
  const core = transform(withoutNull(scene, shape));
  return isNullable(scene, shape) ? withNull(scene, core) : core;
}

/** The shape that the samples would have had without the stand-ins for `null`. */
export function withoutStandIns(shape: Shape, standIns: readonly Scalar[]): Shape {
  const isKept = (value: unknown): boolean => !standIns.includes(value as Scalar);
  const strip = (member: Shape): Shape[] => {
    if (member.kind === "enum")
      return member.members.some(({ wire }) => isKept(wire))
        ? [{ ...member, members: member.members.filter(({ wire }) => isKept(wire)) }]
        : [];
    if (!("seen" in member) || !member.seen || member.seen.every(isKept)) return [member];
    const seen = member.seen.filter(isKept);
    if (seen.length === 0) return [];
    return [
      member.kind === "string" ? stringShape(seen as string[], undefined) : { ...member, seen },
    ];
  };
  const members = (shape.kind === "union" ? shape.members : [shape]).flatMap(strip);
  if (members.every((member) => member.kind === "null")) return shape;
  return shape.kind === "union"
    ? withChecks(unionOf(members, shape.choice), shape.checks)
    : (members[0] ?? shape);
}
