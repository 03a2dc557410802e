import { distinct, sole } from "../model/collections.js";
import { isAlways, NEVER, otherProperties } from "../model/constraint.js";
import { fingerprint, UNKNOWN } from "../model/model.js";
import type { Constraint, MapShape, Shape } from "../model/shape.js";
import type { Builder } from "./builder.js";
import type { Conjunction } from "./conjunction.js";
import type { Constraints } from "./constraints.js";
import { evaluatedKeys, unevaluatedProperties } from "./evaluated.js";
import { applyOverrides } from "./overrides.js";
import { isFalse, type Schema } from "./schema.js";

/** What becomes of the keys that are not fields. */
export interface Rest {
  readonly extra?: MapShape | undefined;
  /** The type has no place for other keys. With `open`, they are unknown keys and not refused. */
  readonly isClosed: boolean;
  readonly checks: readonly Constraint[];
}

const hasDynamicKeys = (part: Schema): boolean => part.patterns.size > 0 || !!part.additional;

const forbidsOtherKeys = ({ patterns, additional }: Schema): boolean =>
  patterns.size === 0 && isFalse(additional);

export function restOf(
  builder: Builder,
  conjunction: Conjunction,
  declared: readonly string[],
): Rest {
  const { parts, maybe } = conjunction;
  const { open } = builder;
  const unevaluated = unevaluatedOf(builder.constraints, parts, declared);
  const stated = [...parts.flatMap((part) => part.additional ?? []), ...unevaluated.schemas];
  const additional =
    open && !stated.every(isFalse) ? stated.filter((each) => !isFalse(each)) : stated;
  const patterns = parts.flatMap((part) => [...part.patterns]);
  const isClosed = additional.some(isFalse);
  if (isClosed && (patterns.length === 0 || (!open && parts.some(forbidsOtherKeys))))
    return { isClosed, checks: unevaluated.checks };

  const others = isClosed ? undefined : unmatchedShape(builder, conjunction, additional);
  const cases = patterns.map(([pattern, schema]) => {
    const possible = maybe.flatMap((part) => part.patterns.get(pattern) ?? []);
    return { pattern, shape: builder.shapeOf([schema], possible) };
  });
  if (others) cases.push({ pattern: "", shape: others });
  const [first] = cases;
  if (!first) return { isClosed: false, checks: unevaluated.checks };

  const isUniform = distinct(cases.map((each) => fingerprint(each.shape))).length === 1;
  const refusesOthers = isClosed && !open;
  const checks =
    patterns.length === 0
      ? []
      : patternChecks(builder.constraints, parts, isUniform, refusesOthers);
  return {
    extra: {
      kind: "map",
      value: isUniform ? first.shape : { kind: "keyed", cases },
      only: others || refusesOthers ? undefined : patterns.map(([pattern]) => pattern),
    },
    isClosed: false,
    checks: [...checks, ...unevaluated.checks],
  };
}

/** Treated like `additionalProperties` if it sees every field. Under a conditional, it is a check. */
function unevaluatedOf(
  constraints: Constraints,
  parts: readonly Schema[],
  declared: readonly string[],
): { schemas: Schema[]; checks: Constraint[] } {
  const closing = parts.filter((part) => part.unevaluatedProperties);
  const seesEveryField = (part: Schema): boolean => {
    const sets = evaluatedKeys(part, constraints);
    const isFixed = sets.every((set) => isAlways(set.when) && !set.all);
    return isFixed && (sets[0]?.keys.length ?? 0) === declared.length;
  };
  return !parts.some(hasDynamicKeys) && closing.every(seesEveryField)
    ? { schemas: closing.flatMap((part) => part.unevaluatedProperties ?? []), checks: [] }
    : { schemas: [], checks: closing.map((part) => unevaluatedProperties(part, constraints)) };
}

/** The shape for keys that match no pattern, if any keyword covers them. */
function unmatchedShape(
  builder: Builder,
  { parts, maybe }: Conjunction,
  additional: readonly Schema[],
): Shape | undefined {
  if (additional.length > 0) {
    const possible = maybe.flatMap((part) =>
      [part.additional ?? [], [...part.properties.values()]].flat(),
    );
    return builder.declaredShape(applyOverrides(additional, builder.open), possible);
  }
  const mayHoldMore = [
    ...maybe.flatMap((part) => [...part.patterns.values(), part.additional ?? []].flat()),
    ...parts.flatMap((part) => part.unevaluatedProperties ?? []),
  ].some((each) => !isFalse(each));
  // An object of an `enum` is no longer that object without one of its keys.
  return mayHoldMore || parts.some((part) => part.values) ? UNKNOWN : undefined;
}

/** The type applies one pattern to a key. Where more may apply, all of them are checks too. */
function patternChecks(
  constraints: Constraints,
  parts: readonly Schema[],
  isUniform: boolean,
  isClosed: boolean,
): Constraint[] {
  const dynamic = parts.filter(hasDynamicKeys);
  const only = sole(dynamic);
  if (!only || !(isUniform || areDisjoint([...only.patterns.keys()])))
    return dynamic.flatMap((part) => constraints.dynamicKeysOf(part));
  return isClosed
    ? [otherProperties([...only.properties.keys()], [...only.patterns.keys()], NEVER)]
    : [];
}

/** No key matches two of these, going by the plain text that each must start with. */
function areDisjoint(patterns: readonly string[]): boolean {
  const starts = patterns.map((pattern) =>
    pattern.includes("|") ? "" : (/^\^([\w-]*)(?![?*{])/.exec(pattern)?.[1] ?? ""),
  );
  return starts.every((start, index) =>
    starts.every((other, at) => at === index || !other.startsWith(start)),
  );
}
