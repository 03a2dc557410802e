// `checks: false` leaves out the checks that no type depends on:
//
//   string with maxLength: 5000   ->   string

import { distinct, distinctBy, groupBy } from "../../model/collections.js";
import { contested, wireKinds } from "../../model/kinds.js";
import {
  fingerprint,
  isRenamed,
  resolve,
  unionOf,
  withChecks,
  type Model,
} from "../../model/model.js";
import type { Constraint, Shape } from "../../model/shape.js";
import { mapChildren, mapDefinitions, rewrite, shapesIn } from "../../model/traverse.js";
import { objectsOf } from "../../model/variants.js";
import type { Settings } from "../../sidecar/sidecar-spec.js";

export function withoutChecks(model: Model, { assertFormats = false }: Settings): Model {
  const deciding = findDecidingShapes(model);
  const isNeeded = (check: Constraint, shape: Shape): boolean =>
    check.kind === "kinds" ||
    (check.kind === "format" && assertFormats) ||
    // It keeps a new value from being written back as the code of a renamed member.
    (check.kind === "not" && shape.kind === "enum" && isRenamed(shape));
  const ownStripped = <S extends Shape>(shape: S): S => {
    const checks = shape.checks?.filter((check) => isNeeded(check, shape));
    return shape.checks ? { ...shape, checks: checks?.length ? checks : undefined } : shape;
  };
  const strip = (given: Shape): Shape => {
    let shape = mapChildren(given, strip);
    if (!deciding.has(given)) shape = ownStripped(shape);
    if (shape.kind === "object" && shape.extra)
      return { ...shape, extra: ownStripped(shape.extra) };
    if (shape.kind !== "union") return shape;
    const members = distinctBy(shape.members, fingerprint);
    return members.length > 1 ? { ...shape, members } : withChecks(unionOf(members), shape.checks);
  };
  return mapDefinitions(model, ({ shape }) => strip(shape));
}

/** The shapes whose checks decide which member of a union, and so which type, a value gets. */
function findDecidingShapes(model: Model): Set<Shape> {
  const deciding = new Set<Shape>();
  const bare = (shape: Shape): string =>
    fingerprint(rewrite(resolve(model, shape), (each) => ({ ...each, checks: undefined })));
  const add = (shape: Shape): void => void deciding.add(shape).add(resolve(model, shape));
  for (const union of shapesIn(model)) {
    // The members of an `anyOf` are merged, so none has to be chosen.
    if (union.kind !== "union" || union.choice === "all") continue;
    const rivals = [...contested(union.members, (each) => wireKinds(model, each))];
    if (distinct(rivals.map(bare)).length < 2) continue;
    rivals.forEach(add);
    const fields = rivals
      .flatMap((rival) => objectsOf(model, rival))
      .flatMap((object) => object.fields);
    for (const same of groupBy(fields, ({ key }) => key).values()) {
      const checks = same.map(({ shape }) =>
        (resolve(model, shape).checks ?? []).map(fingerprint).join(),
      );
      if (distinct(checks).length > 1) for (const { shape } of same) add(shape);
    }
  }
  return deciding;
}
