import { withChecks } from "../model/model.js";
import type { Constraint, Shape } from "../model/shape.js";
import type { Builder } from "./builder.js";
import { schemasForIndex, type Conjunction } from "./conjunction.js";
import { withoutTrivial } from "./constraints.js";
import { evaluatedItems, fixedCount, unevaluatedItems } from "./evaluated.js";
import { applyOverrides } from "./overrides.js";
import { limitsNamed } from "./schema.js";

export function arrayShape(
  builder: Builder,
  { parts, maybe }: Conjunction,
  given: readonly Constraint[],
): Shape {
  const fewest = Math.max(0, ...limitsNamed(given, "minItems"));
  const most = Math.min(...limitsNamed(given, "maxItems"));
  const length = Math.max(0, ...parts.map((part) => part.prefixItems.length));

  // `unevaluatedItems` types the elements after the tuple. Under a conditional, it is a check instead.
  const closing = parts.filter((part) => part.unevaluatedItems);
  const typing = closing.filter(
    (part) => fixedCount(evaluatedItems(part, builder.constraints)) === length,
  );
  const checking = closing.filter((part) => !typing.includes(part));
  const checks = withoutTrivial([
    ...given,
    ...checking.map((part) => unevaluatedItems(part, builder.constraints)),
  ]);
  const restSchemas = [
    ...schemasForIndex(parts, length),
    ...typing.flatMap((part) => part.unevaluatedItems ?? []),
  ];
  const rest = builder.declaredShape(applyOverrides(restSchemas, builder.open), [
    ...maybe.flatMap((part) => [part.items ?? [], part.prefixItems.slice(length)].flat()),
    ...[...parts, ...maybe].flatMap((part) => part.contains?.schema ?? []),
  ]);
  if (length === 0) return withChecks({ kind: "array", item: rest }, checks);

  const items = Array.from({ length: Math.min(length, most) }, (_, index) =>
    builder.declaredShape(
      applyOverrides(schemasForIndex(parts, index), builder.open),
      schemasForIndex(maybe, index),
    ),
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
