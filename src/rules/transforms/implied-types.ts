import { ruledOutAt } from "../../model/implied-types.js";
import { alternativesOf } from "../../model/kinds.js";
import { resolve, unionOf, withChecks } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { RuleError, type Scene } from "./scene.js";

/** `impliedTypes` for one place, whatever the sidecar's setting is. */
export function setImpliedTypes(scene: Scene, shape: Shape, isImplied: boolean): Shape {
  if (!alternativesOf(scene, shape).some((each) => each.ruledOut ?? each.isUnimplied))
    throw new RuleError(
      '"impliedTypes" is for a schema that has "properties" or "items" but no "type". Remove it, or select another place.',
      true,
    );
  if (isImplied) return { ...withoutUnimplied(scene, shape), ruledOut: [] };
  const others = ruledOutAt(scene, shape).map((other) => ({ ...other, isUnimplied: true }));
  if (others.length === 0) return shape;
  return shape.kind === "union" && !shape.checks
    ? { ...shape, members: [...shape.members, ...others] }
    : unionOf([scene.wrappable(shape), ...others]);
}

/** A named type that admits the other kinds is spelled out, since other places may need them. */
function withoutUnimplied(scene: Scene, shape: Shape): Shape {
  const union = shape.kind === "ref" ? withChecks(resolve(scene, shape), shape.checks) : shape;
  if (union.kind !== "union" || !alternativesOf(scene, union).some((each) => each.isUnimplied))
    return shape;
  const members = union.members
    .filter((member) => !member.isUnimplied)
    .map((member) => withoutUnimplied(scene, member));
  return withChecks(unionOf(members, union.choice), union.checks);
}
