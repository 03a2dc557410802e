import { distinct, groupBy } from "../model/collections.js";
import { notice, problem, type Diagnostic } from "../model/diagnostic.js";
import { valueKinds, wireKinds } from "../model/kinds.js";
import {
  builtInOf,
  fingerprint,
  objectOf,
  resolve,
  unwrapNullable,
  type Model,
} from "../model/model.js";
import type { Field, ObjectShape, Shape, UnionShape } from "../model/shape.js";
import { compareText, listed, quoted } from "../model/text.js";
import { shapesIn } from "../model/traverse.js";

// When a value of an untagged union is written, only its properties tell which member it is. So
// naming must not make two members indistinguishable.

/** An untagged union with several object members. */
interface UntaggedUnion {
  readonly choice: UnionShape["choice"];
  readonly objects: readonly ObjectShape[];
}

function untaggedUnions(model: Model): UntaggedUnion[] {
  return shapesIn(model)
    .filter((shape) => shape.kind === "union")
    .map(({ members, choice }) => ({
      choice,
      objects: members.flatMap((member) => objectOf(model, member) ?? []),
    }))
    .filter(({ objects }) => objects.length > 1);
}

/**
 * Fields of different members that have different keys, but would get one name and a similar type.
 */
export function ambiguousFields(
  model: Model,
  preferredName: (field: Field, owner: ObjectShape) => string,
): Field[][] {
  const areAlike = (a: Field, b: Field): boolean => {
    const [own, others] = [valueKinds(model, a.shape), valueKinds(model, b.shape)];
    return [...own, ...others].includes("any") || own.some((kind) => others.includes(kind));
  };
  return untaggedUnions(model).flatMap(({ objects }) => {
    const preferences = objects.flatMap((owner) =>
      owner.fields
        .filter((field) => field.name === undefined)
        .map((field) => ({ field, name: preferredName(field, owner) })),
    );
    return [...groupBy(preferences, ({ name }) => name).values()]
      .map((same) => same.map(({ field }) => field))
      .filter((fields) =>
        fields.some((a) => fields.some((b) => a.key !== b.key && areAlike(a, b))),
      );
  });
}

/** Checks untagged unions once every property has its name. */
export function checkMembers(model: Model): Diagnostic[] {
  const rivals = untaggedUnions(model);
  return [...findIndistinguishable(rivals), ...findDisagreements(model, rivals)];
}

/** Members that have the same properties after rules, but write them under different keys. */
function findIndistinguishable(rivals: readonly UntaggedUnion[]): Diagnostic[] {
  const look = ({ fields }: ObjectShape): string =>
    fields
      .map(({ name, optional, shape }) =>
        JSON.stringify([name, optional, fingerprint({ ...shape, checks: undefined })]),
      )
      .sort(compareText)
      .join();
  const writtenKey = ({ writeKey, key }: Field): string => writeKey ?? key;
  return rivals
    .filter(({ objects }) => objects.some(({ fields }) => fields.some((field) => field.origin)))
    .flatMap(({ objects }) => [...groupBy(objects, look).values()])
    .map((alike) => alike.flatMap(({ fields }) => fields))
    .flatMap((fields) => [...groupBy(fields, ({ name }) => name)])
    .flatMap(([name, fields]) => {
      const keys = distinct(fields.map(writtenKey));
      const origin = fields.findLast((field) => field.origin)?.origin;
      if (keys.length < 2 || !origin) return [];
      const message = `${origin.selector}: two variants would have the same properties, so "${name}" could be written as ${listed(keys.map(quoted))}. Give one of them another "name".`;
      return [problem(message, origin.place)];
    });
}

/** A value that fits several members of an `anyOf` has their fields at once, so these must agree. */
function findDisagreements(model: Model, rivals: readonly UntaggedUnion[]): Diagnostic[] {
  const disagree = (a: Shape, b: Shape): boolean =>
    wireKinds(model, a).some((kind) => kind !== "null" && wireKinds(model, b).includes(kind)) &&
    !valueKinds(model, a).some((kind) => kind !== "null" && valueKinds(model, b).includes(kind));
  const haveDisagreement = (same: readonly { shape: Shape }[]): boolean =>
    same.some(
      (a) => builtInOf(unwrapNullable(a.shape)) && same.some((b) => disagree(a.shape, b.shape)),
    );
  const keys = rivals.flatMap(({ choice, objects }) => {
    if (choice !== "all") return [];
    const known = objects
      .flatMap(({ fields, extra, extraName = "" }) => [
        ...fields,
        ...(extra ? [{ key: extraName, shape: extra.value }] : []),
      ])
      .filter(({ shape }) => resolve(model, shape).kind !== "unknown");
    return [...groupBy(known, ({ key }) => key)]
      .filter(([, same]) => haveDisagreement(same))
      .map(([key]) => quoted(key));
  });
  const message = `The members of an "anyOf" convert ${listed(distinct(keys), "and")} differently, so a value that fits several is written back without the later ones' fields. Give that key one "convert" rule for all.`;
  return keys.length > 0 ? [notice(message)] : [];
}
