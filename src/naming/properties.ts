import type { Origin } from "../model/annotations.js";
import { distinct, groupBy } from "../model/collections.js";
import { notice, problem, type Diagnostic } from "../model/diagnostic.js";
import { isInherited, uninherited } from "../model/json.js";
import { objectOf, type Model } from "../model/model.js";
import type { Field, Naming, ObjectShape } from "../model/shape.js";
import { listed, quoted } from "../model/text.js";
import { mapDefinitions } from "../model/traverse.js";
import { objectsOf, propertyNames } from "../model/variants.js";
import { camel } from "../model/words.js";
import { ambiguousFields, checkMembers } from "./look-alikes.js";

/** Gives every field and every `extra` its property name. */
export function nameProperties(model: Model, naming: Naming, diagnostics: Diagnostic[]): Model {
  const collisions = new Set<string>();
  const liftedAs = new Map<string, string>();
  for (const { shape } of model.definitions.values()) {
    for (const field of shape.kind === "object"
      ? shape.fields.filter((each) => each.flatten)
      : []) {
      for (const inner of field.shape.kind === "union" ? field.shape.members : [field.shape]) {
        if (inner.kind === "ref") liftedAs.set(inner.id, camel(`${field.key} extra`));
      }
    }
  }
  const wishOf = (field: Field, owner: ObjectShape): string =>
    uninherited((owner.naming ?? naming) === "camel" ? camelName(stemOf(field)) : stemOf(field));
  const groups = ambiguousFields(model, wishOf);
  for (const fields of groups)
    collisions.add(distinct(fields.map(({ key }) => quoted(key))).join(" with "));
  const ambiguous = new Set(groups.flat());
  const named = mapDefinitions(model, ({ id, shape }) => {
    if (shape.kind !== "object") return shape;
    const wish = (field: Field): string =>
      ambiguous.has(field) ? uninherited(stemOf(field)) : wishOf(field, shape);
    return nameFields(shape, wish, liftedAs.get(id) ?? "extra", collisions);
  });
  diagnostics.push(...checkMembers(named));
  for (const { shape } of named.definitions.values()) {
    if (shape.kind === "object" && isRuled(shape)) diagnostics.push(...clashesIn(named, shape));
  }
  if (collisions.size > 0) {
    diagnostics.push(
      notice(
        `These keys would share a property name, so they keep their wire spelling: ${listed([...collisions], "and", 5)}. The rule "name" gives one another.`,
      ),
    );
  }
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
  wishOf: (field: Field) => string,
  extraName: string,
  collisions: Set<string>,
): ObjectShape {
  const unnamed = shape.fields.filter((field) => field.name === undefined && !field.flatten);
  const claims = groupBy(unnamed, wishOf);
  const names = new Map<Field, string>();
  const taken = new Set(
    [...claims].filter(([, fields]) => fields.length === 1).map(([name]) => name),
  );
  const free = (wish: string): string => {
    let name = wish;
    while (taken.has(name)) name += "_";
    taken.add(name);
    return name;
  };
  for (const [name, fields] of claims) {
    if (fields.length > 1) collisions.add(fields.map((field) => quoted(field.key)).join(" with "));
    for (const field of fields)
      names.set(field, fields.length > 1 ? free(uninherited(stemOf(field))) : name);
  }
  const fields = shape.fields.map((field) => ({
    ...field,
    name: names.get(field) ?? field.name ?? field.key,
  }));
  for (const { name } of [...fields.filter((field) => !field.flatten), ...(shape.groups ?? [])])
    taken.add(name);
  return { ...shape, fields, extraName: shape.extra && (shape.extraName ?? free(extraName)) };
}

/** Only a rule can make two properties share a name, so each clash has one to blame. */
function isRuled({ origin, fields }: ObjectShape): boolean {
  return origin !== undefined || fields.some((field) => field.origin);
}

function clashesIn(model: Model, shape: ObjectShape): Diagnostic[] {
  const claims: { name: string; holder: string; origin: Origin | undefined }[] = [
    ...shape.fields.flatMap((field) => {
      const names = field.flatten
        ? objectsOf(model, field.shape).flatMap((inner) => propertyNames(model, inner))
        : [field.name ?? ""];
      return names.map((name) => ({
        name,
        holder: `${field.flatten ? "a field lifted from" : "the key"} ${quoted(field.key)}`,
        origin: field.origin,
      }));
    }),
    ...(shape.groups ?? [])
      .filter((group) => objectOf(model, group.shape))
      .map(({ name, origin }) => ({ name, holder: "a group", origin })),
    ...(shape.keyName === undefined
      ? []
      : [{ name: shape.keyName, holder: "each entry's key", origin: shape.origin }]),
    ...(shape.extraName === undefined
      ? []
      : [{ name: shape.extraName, holder: "the dynamic keys", origin: shape.origin }]),
  ];
  return [...groupBy(claims, (claim) => claim.name)].flatMap(([name, rivals]) => {
    if (rivals.length < 2) return [];
    const origin = rivals.find((rival) => rival.origin)?.origin;
    const holders = listed(
      rivals.map((rival) => rival.holder),
      "and",
    );
    return [
      problem(
        `${origin?.selector}: the property "${name}" would hold both ${holders}. Give one of them another "name".`,
        origin?.place,
      ),
    ];
  });
}
