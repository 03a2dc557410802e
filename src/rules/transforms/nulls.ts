import { stringShape } from "../../infer/scalars.js";
import { kinds, not } from "../../model/constraint.js";
import type { Json } from "../../model/json.js";
import { wireKinds } from "../../model/kinds.js";
import { inlined, NULL, resolve, unionOf, withChecks } from "../../model/model.js";
import { isSentinel } from "../../model/sentinels.js";
import type { Shape } from "../../model/shape.js";
import type { TransformContext } from "./context.js";

function isNullable(context: TransformContext, shape: Shape): boolean {
  const resolved = resolve(context, shape);
  if (resolved.kind === "unknown") return !resolved.unseen || resolved.sawNull === true;
  return resolved.kind !== "upgraded" && wireKinds(context, shape).includes("null");
}

/** Strips `null` from a shape. A nullable named type is inlined. */
export function withoutNull(context: TransformContext, shape: Shape): Shape {
  if (!isNullable(context, shape)) return shape;
  const resolved = inlined(context, shape);
  if (resolved.kind === "null") return { kind: "unknown", unseen: true };
  if (resolved.kind === "nullSentinel") return resolved.inner;
  if (resolved.kind !== "union") return resolved.kind === "unknown" ? resolved : shape;
  const members = resolved.members
    .filter((member) => member.kind !== "null")
    .map((member) => withoutNull(context, member));
  return withChecks(unionOf(members, resolved.choice), resolved.checks);
}

export function withNull(context: TransformContext, shape: Shape): Shape {
  if (shape.kind === "unknown" && !shape.checks) return shape;
  if (shape.kind !== "unknown" && isNullable(context, shape)) return shape;
  return withMembers(shape, [NULL]);
}

/** Widens a shape to a union with further members. */
export function withMembers(shape: Shape, others: readonly Shape[]): Shape {
  return shape.kind === "union" && !shape.checks
    ? { ...shape, members: [...shape.members, ...others] }
    : unionOf([shape, ...others]);
}

export function forbidNull(context: TransformContext, shape: Shape): Shape {
  const inner = withoutNull(context, shape);
  return inner.kind === "unknown" ? withChecks(inner, [not(kinds("null"))]) : inner;
}

/** Transforms the non-null part of a shape. */
export function mapNonNull(
  context: TransformContext,
  shape: Shape,
  transform: (inner: Shape) => Shape,
): Shape {
  const inner = transform(withoutNull(context, shape));
  return isNullable(context, shape) ? withNull(context, inner) : inner;
}

/** The shape that the samples would have had without the null sentinels. */
export function withoutSentinels(shape: Shape, sentinels: readonly Json[]): Shape {
  const isKept = (value: Json): boolean => !isSentinel(value, sentinels);
  const strip = (member: Shape): Shape[] => {
    if (isAlwaysEmpty(member) && !isKept([])) return [];
    if (member.kind === "enum") {
      const members = member.members.filter(({ wire }) => isKept(wire));
      return members.length > 0 ? [{ ...member, members }] : [];
    }
    if (!("seen" in member) || !member.seen || member.seen.every(isKept)) return [member];
    const seen = member.seen.filter(isKept);
    if (seen.length === 0) return [];
    return [member.kind === "string" ? stringShape(seen as string[]) : { ...member, seen }];
  };
  const members = (shape.kind === "union" ? shape.members : [shape]).flatMap(strip);
  if (members.every((member) => member.kind === "null")) return shape;
  return shape.kind === "union"
    ? withChecks(unionOf(members, shape.choice), shape.checks)
    : (members[0] ?? shape);
}

/** Whether `[]` is the only array that the samples showed, or that the schema allows. */
function isAlwaysEmpty(shape: Shape): boolean {
  if (shape.kind === "tuple") return shape.items.length === 0 && !shape.rest;
  if (shape.kind !== "array" || shape.form) return false;
  const { item, checks = [] } = shape;
  return (
    item.kind === "never" ||
    (item.kind === "unknown" && item.unseen === true && !item.sawNull) ||
    checks.some((check) => check.kind === "limit" && check.name === "maxItems" && check.limit === 0)
  );
}
