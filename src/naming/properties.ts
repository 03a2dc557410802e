import { ruleProblem, type Origin } from "../model/annotations.js";
import { append, changed, concatMap, distinct, groupBy } from "../model/collections.js";
import { notice, type Diagnostic } from "../model/diagnostic.js";
import { isInherited, uninherited } from "../model/json.js";
import { objectOf, type Model } from "../model/model.js";
import type { Field, Naming, ObjectShape } from "../model/shape.js";
import { listed, quoted } from "../model/text.js";
import { mapDefinitions, objectsIn } from "../model/traverse.js";
import { objectsOf, propertyNames } from "../model/variants.js";
import { camel } from "../model/words.js";
import { ambiguousFields, checkMembers } from "./ambiguous-members.js";

/** Gives every field and every `extra` its property name. */
export function nameProperties(model: Model, naming: Naming, diagnostics: Diagnostic[]): Model {
  const collisions = new Set<string>();
  const liftedAs = new Map<string, string>();
  for (const { key, shape, flatten } of concatMap(objectsIn(model), (object) => object.fields)) {
    if (!flatten) continue;
    for (const inner of shape.kind === "union" ? shape.members : [shape])
      if (inner.kind === "ref") liftedAs.set(inner.id, camel(`${key} extra`));
  }
  const preferredName = (field: Field, owner: ObjectShape): string =>
    uninherited((owner.naming ?? naming) === "camel" ? camelName(stemOf(field)) : stemOf(field));
  const groups = ambiguousFields(model, preferredName);
  for (const fields of groups)
    collisions.add(distinct(fields.map(({ key }) => quoted(key))).join(" with "));
  const ambiguous = new Set(groups.flat());
  const named = mapDefinitions(model, ({ id, shape }) => {
    if (shape.kind !== "object") return shape;
    const preferred = (field: Field): string =>
      ambiguous.has(field) ? uninherited(stemOf(field)) : preferredName(field, shape);
    return nameFields(shape, preferred, liftedAs.get(id) ?? "extra", collisions);
  });
  diagnostics.push(...checkMembers(named));
  for (const object of objectsIn(named).filter(isRuled))
    diagnostics.push(...clashesIn(named, object));
  const message = `These keys would share a property name, so they keep their wire spelling: ${listed([...collisions], "and", 5)}. The rule "name" gives one another.`;
  if (collisions.size > 0) diagnostics.push(notice(message));
  return named;
}

const stemOf = (field: Field): string => field.stem ?? field.key;

function camelName(key: string): string {
  if (/^[a-z]+$/.test(key)) return key;
  const [, sigil = "", rest = ""] = /^([_$]*)(.*)$/s.exec(key) ?? [];
  return (/[A-Za-z]/.test(key) || /\p{L}/u.test(key)) && !isInherited(key)
    ? sigil + camel(rest)
    : key;
}

function nameFields(
  shape: ObjectShape,
  preferredName: (field: Field) => string,
  extraName: string,
  collisions: Set<string>,
): ObjectShape {
  const unnamed = shape.fields.filter((field) => field.name === undefined && !field.flatten);
  const claims = groupBy(unnamed, preferredName);
  const names = new Map<Field, string>();
  const taken = new Set(
    [...claims].filter(([, fields]) => fields.length === 1).map(([name]) => name),
  );
  const free = (preferred: string): string => {
    let name = preferred;
    while (taken.has(name)) name += "_";
    taken.add(name);
    return name;
  };
  for (const [name, fields] of claims) {
    if (fields.length > 1) collisions.add(fields.map((field) => quoted(field.key)).join(" with "));
    for (const field of fields)
      names.set(field, fields.length > 1 ? free(uninherited(stemOf(field))) : name);
  }
  const fields = shape.fields.map((field) =>
    changed(field, { name: names.get(field) ?? field.name ?? field.key }),
  );
  for (const { name = "" } of [
    ...fields.filter((field) => !field.flatten),
    ...(shape.groups ?? []),
  ])
    taken.add(name);
  return changed(shape, { fields, extraName: shape.extra && (shape.extraName ?? free(extraName)) });
}

/** Only a rule can make two properties share a name, so other objects need no check. */
function isRuled({ origin, fields }: ObjectShape): boolean {
  return origin !== undefined || fields.some((field) => field.origin);
}

function clashesIn(model: Model, shape: ObjectShape): Diagnostic[] {
  const claims = new Map<string, { holder: string; origin: Origin | undefined }[]>();
  const claim = (name: string | undefined, holder: string, origin: Origin | undefined): void => {
    if (name !== undefined) append(claims, name, { holder, origin });
  };
  for (const { key, name = "", flatten, shape: value, origin } of shape.fields) {
    if (!flatten) claim(name, `the key ${quoted(key)}`, origin);
    else
      for (const lifted of objectsOf(model, value).flatMap((each) => propertyNames(model, each)))
        claim(lifted, `a field lifted from ${quoted(key)}`, origin);
  }
  for (const group of shape.groups ?? [])
    if (objectOf(model, group.shape)) claim(group.name, "a group", group.origin);
  claim(shape.keyName, "each entry's key", shape.origin);
  claim(shape.extraName, "the dynamic keys", shape.origin);
  return [...claims].flatMap(([name, rivals]) => {
    if (rivals.length < 2) return [];
    const holders = rivals.map((rival) => rival.holder);
    const message = `the property "${name}" would hold both ${listed(holders, "and")}. Give one of them another "name".`;
    return [ruleProblem(rivals.find((rival) => rival.origin)?.origin, message)];
  });
}
