import { concatMap, distinct, distinctBy } from "../model/collections.js";
import { required } from "../model/constraint.js";
import { fingerprint, NOTHING, ref, unionOf, UNKNOWN, withChecks } from "../model/model.js";
import { matchesPattern } from "../model/pattern.js";
import type { Constraint, Field, RefShape, Shape } from "../model/shape.js";
import { accessOf, hiddenIn } from "./access.js";
import type { Builder } from "./builder.js";
import {
  declarationsOfKey,
  hasProperties,
  schemasForKey,
  type Conjunction,
} from "./conjunction.js";
import { withoutTrivial } from "./constraints.js";
import { listedKeys } from "./map-keys.js";
import { restOf, type Rest } from "./other-keys.js";
import { fieldDeclarations } from "./overrides.js";
import { mentionedKeys, type Schema, type View } from "./schema.js";

/** An object where the schemas declare properties, and a map where they do not. */
export function objectShape(
  builder: Builder,
  conjunction: Conjunction,
  given: readonly Constraint[],
): Shape {
  const { parts, maybe } = conjunction;
  const declared = distinct(parts.flatMap((part) => [...part.properties.keys()]));
  const demanded = new Set(parts.flatMap((part) => part.required));
  const rest = restOf(builder, conjunction, declared);
  const checks = withoutTrivial([...given, ...rest.checks]);
  const hasFields =
    declared.length > 0 ||
    maybe.some((part) => [...part.properties.keys()].some((key) => wouldDrop(rest, key)));
  if (!hasFields && !rest.isClosed) {
    const keys = listedKeys(builder, parts);
    const map: Shape = { kind: "map", value: UNKNOWN, ...rest.extra, ...(keys && { keys }) };
    return withChecks(map, [...[...demanded].map(required), ...checks]);
  }
  const keys = new Set([...declared, ...demanded]);
  const view = [...parts, ...maybe].find((part) => part.view)?.view;
  const isHidden = (key: string): boolean =>
    view !== undefined && hiddenIn(view, schemasForKey([...parts, ...maybe], key));
  const fields = [...keys]
    .filter((key) => !isHidden(key))
    .map((key) => {
      const declarations = fieldDeclarations(parts, key, builder.open);
      const possible = concatMap(maybe, (part) => declarationsOfKey(part, key));
      const unevaluated =
        declarations.schemas.length === 0 ? unevaluatedShape(builder, parts, rest) : undefined;
      const shape = unevaluated ?? builder.declaredShape(declarations, possible);
      return fieldOf(key, shape, schemasForKey(parts, key), demanded.has(key), view);
    });
  const tentative = distinct([
    ...maybe.flatMap((part) => [...part.properties.keys()]),
    ...[...maybe, ...parts].flatMap(mentionedKeys),
  ]).filter((key) => !keys.has(key) && wouldDrop(rest, key));
  const skipped = [...keys, ...tentative].filter(isHidden);
  const object: Shape = {
    kind: "object",
    fields: [
      ...fields,
      ...tentative
        .filter((key) => !isHidden(key))
        .map((key) => tentativeField(builder, key, maybe)),
    ],
    skipped: skipped.length > 0 ? skipped : undefined,
    extra: rest.extra,
    unknownKeys: rest.isClosed && !builder.open ? "reject" : undefined,
    inherits: ancestorsOf(builder, parts),
  };
  return withChecks(object, checks);
}

/** Whether an undeclared key would be accepted but then dropped. */
function wouldDrop({ extra, isClosed }: Rest, key: string): boolean {
  if (!extra) return !isClosed;
  return extra.only?.every((pattern) => !matchesPattern(pattern, key)) ?? false;
}

/** `unevaluatedProperties` also applies to a required key that no `properties` declares. */
function unevaluatedShape(
  { open }: Builder,
  parts: readonly Schema[],
  rest: Rest,
): Shape | undefined {
  const isInType = rest.checks.length === 0 && parts.some((part) => part.unevaluatedProperties);
  if (!isInType) return undefined;
  return rest.isClosed && !open ? NOTHING : rest.extra?.value;
}

function ancestorsOf(builder: Builder, parts: readonly Schema[]): RefShape[] | undefined {
  const ancestors = parts
    .slice(0, -1)
    .filter((part) => part.isNamed && part.choices.length === 0 && hasProperties(part));
  if (ancestors.length === 0) return undefined;
  return ancestors.toReversed().map((part) => ref(builder.named(part)));
}

function fieldOf(
  key: string,
  shape: Shape,
  schemas: readonly Schema[],
  isDemanded: boolean,
  view: View | undefined,
): Field {
  // Without a view, one type serves both requests and replies.
  const access = view === undefined ? accessOf(schemas) : undefined;
  return {
    key,
    shape,
    optional: !isDemanded || access !== undefined,
    requiredOnRead: (isDemanded && (access === "readOnly" || access === "both")) || undefined,
    doc: schemas.findLast((each) => each.doc !== undefined && !each.isNamed)?.doc,
    deprecated: schemas.findLast((each) => each.deprecated)?.deprecated,
    documentedDefault: schemas.findLast((each) => each.default !== undefined)?.default,
  };
}

/** A key that is declared only under a condition is kept wherever it fits a declaration. */
function tentativeField(builder: Builder, key: string, maybe: readonly Schema[]): Field {
  const schemas = maybe.flatMap((part) => part.properties.get(key) ?? []);
  const shapes = distinctBy(
    schemas.map((schema) => builder.shapeOf([schema])),
    fingerprint,
  );
  const shape = unionOf(shapes, "all");
  const isAnything = shape.kind === "never" || shapes.some((each) => each.kind === "unknown");
  return {
    key,
    optional: true,
    doc: schemas.find((each) => each.doc)?.doc,
    ...(isAnything ? { shape: UNKNOWN } : { shape, tentative: true }),
  };
}
