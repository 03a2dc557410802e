import { isAlways } from "../model/constraint.js";
import type { LimitName } from "../model/limits.js";
import { withChecks } from "../model/model.js";
import type { Constraint, Shape } from "../model/shape.js";
import type { Builder } from "./builder.js";
import { schemasForIndex } from "./conjunction.js";
import { evaluatedItems, unevaluatedItems } from "./evaluated.js";
import type { Schema } from "./schema.js";

export function arrayShape(
  builder: Builder,
  parts: readonly Schema[],
  maybe: readonly Schema[],
  given: readonly Constraint[],
): Shape {
  const limitsOf = (name: LimitName): number[] =>
    given.flatMap((check) => (check.kind === "limit" && check.name === name ? [check.limit] : []));
  const [fewest, most] = [
    Math.max(0, ...limitsOf("minItems")),
    Math.min(Infinity, ...limitsOf("maxItems")),
  ];
  const length = Math.max(0, ...parts.map((part) => part.prefixItems.length));

  // Where no condition has a say, `unevaluatedItems` is the type of the elements past the positions.
  const closing = parts.filter((part) => part.unevaluatedItems);
  const typing = closing.filter((part) => {
    const sets = evaluatedItems(part, builder.constraints);
    return (
      sets.every((set) => isAlways(set.when) && !set.matching) &&
      Math.max(0, ...sets.map((set) => set.count)) === length
    );
  });
  const checks = [
    ...given,
    ...closing
      .filter((part) => !typing.includes(part))
      .map((part) => unevaluatedItems(part, builder.constraints)),
  ].filter((check) => !isAlways(check));
  const restSchemas = [
    ...schemasForIndex(parts, length),
    ...typing.flatMap((part) => part.unevaluatedItems ?? []),
  ];
  const rest = builder.shapeOf(restSchemas, [
    ...maybe.flatMap((part) => [part.items ?? [], part.prefixItems.slice(length)].flat()),
    ...[...parts, ...maybe].flatMap((part) => part.contains?.schema ?? []),
  ]);
  if (length === 0) return withChecks({ kind: "array", item: rest }, checks);

  const items = Array.from({ length: Math.min(length, most) }, (_, index) =>
    builder.shapeOf(schemasForIndex(parts, index), schemasForIndex(maybe, index)),
  );
  const required = Math.min(fewest, items.length);
  const isClosed = most <= length || rest.kind === "never";
  const isInType = (check: Constraint): boolean =>
    check.kind === "limit" &&
    ((check.name === "minItems" && check.limit <= required) ||
      (check.name === "maxItems" && isClosed && check.limit >= items.length));
  return withChecks(
    { kind: "tuple", items, required, rest: isClosed ? undefined : rest },
    checks.filter((check) => !isInType(check)),
  );
}
