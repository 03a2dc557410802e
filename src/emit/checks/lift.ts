import { subjectOf } from "../../model/constraint.js";
import { wireKinds } from "../../model/kinds.js";
import type { Constraint, Shape } from "../../model/shape.js";
import type { EmitContext } from "../context/context.js";

/**
 * Separates a shape from the checks that can run as statements before it is read. Those of a
 * union's member can if they apply only to a kind that no other member has.
 */
export function liftChecks(
  context: EmitContext,
  shape: Shape,
): { checks: readonly Constraint[]; bare: Shape } {
  if (shape.kind !== "union" || !shape.members.some((member) => member.checks)) {
    return shape.checks
      ? { checks: shape.checks, bare: { ...shape, checks: undefined } }
      : { checks: [], bare: shape };
  }
  const checks = [...(shape.checks ?? [])];
  const members = shape.members.map((member) => {
    const others = shape.members
      .filter((other) => other !== member)
      .flatMap((other) => wireKinds(context.model, other));
    const isOwn = (check: Constraint): boolean => {
      const subject = subjectOf(check);
      return subject !== undefined && !others.includes(subject);
    };
    if (!member.checks?.every(isOwn)) return member;
    checks.push(...member.checks);
    return { ...member, checks: undefined };
  });
  return { checks, bare: { ...shape, members, checks: undefined } };
}
