import { distinct, sole } from "../model/collections.js";
import { isAlways, NEVER, otherProperties, type Constraint } from "../model/constraint.js";
import { fingerprint, ref, unionOf, UNKNOWN, withChecks } from "../model/model.js";
import type { Field, MapShape, Shape } from "../model/shape.js";
import type { Builder } from "./builder.js";
import { schemasForKey, spread } from "./conjunction.js";
import { required } from "./constraints.js";
import { evaluatedKeys, unevaluatedProperties } from "./evaluated.js";
import { isFalse, type Schema } from "./schema.js";

/** What becomes of the keys that are not fields. */
interface Rest {
  readonly extra?: MapShape | undefined;
  readonly isClosed: boolean;
  readonly checks: readonly Constraint[];
}

/** An object where the schemas declare properties, and a map where they do not. */
export function objectShape(
  builder: Builder,
  parts: readonly Schema[],
  maybe: readonly Schema[],
  given: readonly Constraint[],
): Shape {
  const declared = distinct(parts.flatMap((part) => [...part.properties.keys()]));
  const demanded = new Set(parts.flatMap((part) => part.required));
  const possible = distinct(maybe.flatMap((part) => [...part.properties.keys()]));
  const rest = restOf(builder, parts, maybe, declared);
  const checks = [...given, ...rest.checks].filter((check) => !isAlways(check));
  if (declared.length === 0 && !rest.isClosed && (rest.extra || possible.length === 0)) {
    return withChecks(rest.extra ?? { kind: "map", value: UNKNOWN }, [
      ...[...demanded].map(required),
      ...checks,
    ]);
  }
  const keys = new Set([...declared, ...demanded]);
  const fields = [...keys].map((key) =>
    fieldOf(builder, key, parts, maybe, demanded.has(key), rest),
  );
  const tentative =
    rest.extra || rest.isClosed
      ? []
      : distinct([...possible, ...maybe.flatMap((part) => part.required)]).filter(
          (key) => !keys.has(key),
        );
  const inherits = parts.filter(
    (part) =>
      part.isNamed &&
      part !== parts.at(-1) &&
      part.choices.length === 0 &&
      spread([part]).some((each) => each.properties.size > 0),
  );
  return withChecks(
    {
      kind: "object",
      fields: [...fields, ...tentative.map((key) => tentativeField(builder, key, maybe))],
      extra: rest.extra,
      unknownKeys: rest.isClosed ? "reject" : undefined,
      inherits:
        inherits.length > 0
          ? inherits.toReversed().map((part) => ref(builder.named(part)))
          : undefined,
    },
    checks,
  );
}

function fieldOf(
  builder: Builder,
  key: string,
  parts: readonly Schema[],
  maybe: readonly Schema[],
  isDemanded: boolean,
  rest: Rest,
): Field {
  const schemas = schemasForKey(parts, key);
  const about = spread(schemas);
  const own = schemas.toReversed();
  const possible = maybe.flatMap((part) => part.properties.get(key) ?? []);
  const isUndeclared = !parts.some((part) => part.properties.has(key));
  // A required key that nothing declares is still subject to what `unevaluatedProperties` said of the rest.
  const shape =
    isUndeclared &&
    schemas.length === 0 &&
    rest.checks.length === 0 &&
    (rest.isClosed || rest.extra) &&
    parts.some((part) => part.unevaluatedProperties)
      ? (rest.extra?.value ?? { kind: "never" as const })
      : builder.shapeOf(schemas, possible);
  const [isReadOnly, isWriteOnly] = [
    about.some((each) => each.readOnly),
    about.some((each) => each.writeOnly),
  ];
  return {
    key,
    shape,
    optional: !isDemanded || isReadOnly || isWriteOnly,
    requiredOnRead: (isDemanded && isReadOnly) || undefined,
    doc: own.find((each) => each.doc !== undefined && !each.isNamed)?.doc,
    deprecated: own.find((each) => each.deprecated)?.deprecated,
    documentedDefault: own.find((each) => each.default !== undefined)?.default,
  };
}

/** A key that is declared only under a condition is kept wherever it fits a declaration. */
function tentativeField(builder: Builder, key: string, maybe: readonly Schema[]): Field {
  const schemas = maybe.flatMap((part) => part.properties.get(key) ?? []);
  const shapes = [
    ...new Map(
      schemas
        .map((schema) => builder.shapeOf([schema]))
        .map((shape) => [fingerprint(shape), shape]),
    ).values(),
  ];
  const shape = unionOf(shapes, "all");
  const isAnything = shape.kind === "never" || shapes.some((each) => each.kind === "unknown");
  return {
    key,
    optional: true,
    doc: schemas.find((each) => each.doc)?.doc,
    ...(isAnything ? { shape: UNKNOWN } : { shape, tentative: true }),
  };
}

function restOf(
  builder: Builder,
  parts: readonly Schema[],
  maybe: readonly Schema[],
  declared: readonly string[],
): Rest {
  const { constraints } = builder;
  const closing = parts.filter((part) => part.unevaluatedProperties);
  // Where it sees every field and no condition has a say, `unevaluatedProperties` is `additionalProperties`.
  const plain = closing.filter((part) => {
    const sets = evaluatedKeys(part, constraints);
    return (
      !parts.some((each) => each.patterns.size > 0 || each.additional) &&
      sets.every((set) => isAlways(set.when) && !set.all) &&
      (sets[0]?.keys.length ?? 0) === declared.length
    );
  });
  const unevaluated = closing
    .filter((part) => plain.length < closing.length || !plain.includes(part))
    .map((part) => unevaluatedProperties(part, constraints));
  const additional = [
    ...parts.flatMap((part) => part.additional ?? []),
    ...(unevaluated.length > 0 ? [] : plain.flatMap((part) => part.unevaluatedProperties ?? [])),
  ];
  const dynamic = parts.filter((part) => part.patterns.size > 0 || part.additional);
  const patterns = parts.flatMap((part) => [...part.patterns]);
  const isClosed = additional.some(isFalse);
  if (
    isClosed &&
    (patterns.length === 0 ||
      dynamic.some(
        (part) => part.patterns.size === 0 && part.additional && isFalse(part.additional),
      ))
  ) {
    return { isClosed, checks: unevaluated };
  }

  const mayHoldMore = [
    ...maybe.flatMap((part) => [...part.patterns.values(), part.additional ?? []].flat()),
    ...closing.flatMap((part) => part.unevaluatedProperties ?? []),
  ].some((each) => !isFalse(each));
  const others = isClosed
    ? undefined
    : additional.length > 0
      ? builder.shapeOf(
          additional,
          maybe.flatMap((part) => [part.additional ?? [], [...part.properties.values()]].flat()),
        )
      : mayHoldMore
        ? UNKNOWN
        : undefined;
  const cases = [
    ...patterns.map(([pattern, schema]) => ({ pattern, shape: builder.shapeOf([schema]) })),
    ...(others ? [{ pattern: "", shape: others }] : []),
  ];
  if (cases.length === 0) return { isClosed: false, checks: unevaluated };

  const isUniform = distinct(cases.map((each) => fingerprint(each.shape))).length === 1;
  const only = sole(dynamic);
  const isExact =
    patterns.length === 0 ||
    (only !== undefined && (isUniform || areDisjoint([...only.patterns.keys()])));
  const closed =
    isClosed && only
      ? [otherProperties([...only.properties.keys()], [...only.patterns.keys()], NEVER)]
      : [];
  const value: Shape = isUniform && cases[0] ? cases[0].shape : { kind: "keyed", cases };
  return {
    extra: {
      kind: "map",
      value,
      only: others || isClosed ? undefined : patterns.map(([pattern]) => pattern),
    },
    isClosed: false,
    checks: [
      ...(isExact ? closed : dynamic.flatMap((part) => constraints.dynamicKeysOf(part))),
      ...unevaluated,
    ],
  };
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
