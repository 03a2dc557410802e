import { concatMap, distinct, distinctBy, groupBy } from "../model/collections.js";
import { amongValues, required, subjectOf } from "../model/constraint.js";
import { isScalar, JSON_KINDS, kindOf, type Json, type JsonKind } from "../model/json.js";
import { enumOf, fingerprint, NULL, unionOf, UNKNOWN, withChecks } from "../model/model.js";
import type { Constraint, Shape } from "../model/shape.js";
import { arrayShape } from "./arrays.js";
import type { Builder } from "./builder.js";
import { openChoices } from "./choices.js";
import {
  EVERY_KIND,
  flattenPossible,
  impliedKinds,
  intersect,
  kindOfValue,
  kindsOf,
  ownKinds,
  valuesOf,
  type Conjunction,
  type Kinds,
} from "./conjunction.js";
import { checked, withoutTrivial } from "./constraints.js";
import { unevaluatedItems, unevaluatedProperties } from "./evaluated.js";
import { objectShape } from "./objects.js";
import { conditionalParts, type Choice, type Schema } from "./schema.js";

/** The shape of schemas without further choices: one member for each kind that they admit. */
export function kindShapes(builder: Builder, conjunction: Conjunction, id: string): Shape {
  const { constraints } = builder;
  const { given, parts } = conjunction;
  const open = openChoices(conjunction);
  const asked = withoutTrivial([
    ...concatMap(parts, (part) => constraints.checksOf(part)),
    ...open.map((choice) => constraints.ofChoice(choice)),
  ]);
  // Comparing is slow, and a single schema has no duplicates.
  const checks = parts.length > 1 ? distinctBy(asked, fingerprint) : asked;
  const stated = intersect([...parts.map(ownKinds), ...given.map(kindsOf)]);
  const implied = stated === EVERY_KIND ? impliedKinds(parts) : stated;
  const kinds = builder.impliedTypes ? implied : stated;
  const values = valuesOf(parts)?.filter((value) => kinds.has(kindOfValue(value)));
  if (values?.every(isScalar))
    return withChecks(valueShapes(values), values.length > 0 ? checks : []);
  if (values) checks.push(amongValues(values, builder.open));

  const flat = { ...conjunction, maybe: optionalParts(conjunction, open) };
  if (kinds === EVERY_KIND && implied === EVERY_KIND) {
    const inner = parts.flatMap((part) => [
      ...part.required.map(required),
      ...constraints.unevaluatedOf(part),
    ]);
    return checked(UNKNOWN, [...inner, ...checks]);
  }

  const bySubject = groupBy(checks, subjectOf);
  const present = JSON_KINDS.filter(
    (kind) => kinds.has(kind) || (kind === "number" && kinds.has("integer")),
  );
  const general = bySubject.get(undefined) ?? [];
  const unimplied = (kind: JsonKind): Shape =>
    withChecks(unimpliedShape(builder, kind, parts), [...(bySubject.get(kind) ?? []), ...general]);
  const ruledOut =
    kinds === stated ? undefined : JSON_KINDS.filter((kind) => !kinds.has(kind)).map(unimplied);
  const members = present.map((kind): Shape => {
    const own = bySubject.get(kind) ?? [];
    const listed = values?.filter((value) => kindOf(value) === kind);
    if (listed?.every(isScalar)) return withChecks(valueShapes(listed), own);
    const shape = shapeOfKind(builder, kind, kinds, flat, own);
    if (ruledOut) return { ...shape, ruledOut };
    return stated === EVERY_KIND && !implied.has(kind) ? { ...shape, isUnimplied: true } : shape;
  });
  if (members.length === 1 && members[0]) return withChecks(members[0], general);
  const named = members.map((member) =>
    member.kind === "object" ? builder.define(`${id} member`, member, undefined) : member,
  );
  return withChecks(unionOf(named), members.length > 0 ? general : []);
}

/** A kind of value that the schemas admit without describing it. */
function unimpliedShape({ constraints }: Builder, kind: JsonKind, parts: readonly Schema[]): Shape {
  if (kind !== "array" && kind !== "object") return { kind };
  const checksOf = (part: Schema): Constraint[] =>
    kind === "array"
      ? [unevaluatedItems(part, constraints)]
      : [...part.required.map(required), unevaluatedProperties(part, constraints)];
  const shape: Shape = kind === "array" ? { kind, item: UNKNOWN } : { kind: "map", value: UNKNOWN };
  return checked(shape, parts.flatMap(checksOf));
}

/** The schemas that apply to the value only under a condition or in a branch. */
function optionalParts({ parts, maybe }: Conjunction, open: readonly Choice[]): Schema[] {
  const branches = concatMap(open, (choice) => choice.branches);
  const possible = [...maybe, ...concatMap(parts, conditionalParts), ...branches];
  if (possible.length === 0) return possible;
  const known = new Set(parts);
  return flattenPossible(possible).filter((part) => !known.has(part));
}

function valueShapes(values: readonly Json[]): Shape {
  const isBoolean = values.includes(true) && values.includes(false);
  const others = distinct(values.filter(isScalar)).filter(
    (value) => value !== null && !(isBoolean && typeof value === "boolean"),
  );
  return unionOf([
    ...(others.length > 0 ? [enumOf(others)] : []),
    ...(isBoolean ? [{ kind: "boolean" as const }] : []),
    ...(values.includes(null) ? [NULL] : []),
  ]);
}

function shapeOfKind(
  builder: Builder,
  kind: JsonKind,
  kinds: Kinds,
  conjunction: Conjunction,
  checks: readonly Constraint[],
): Shape {
  const format = conjunction.parts.findLast((part) => part.format !== undefined)?.format;
  switch (kind) {
    case "object":
      return objectShape(builder, conjunction, checks);
    case "array":
      return arrayShape(builder, conjunction, checks);
    case "number":
      return withChecks({ kind, format, ...(!kinds.has("number") && { integer: true }) }, checks);
    case "string":
      return withChecks({ kind, format }, checks);
    case "boolean":
    case "null":
      return { kind };
  }
}
