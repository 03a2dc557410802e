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

// A value does not remember which member of a union it was read as. Without a tag, only its
// properties tell, so names must not make two members look alike.

/** The objects of a union that has several and no tag. */
interface Rivals {
  readonly choice: UnionShape["choice"];
  readonly objects: readonly ObjectShape[];
}

function untaggedRivals(model: Model): Rivals[] {
  return shapesIn(model)
    .filter((shape) => shape.kind === "union")
    .map(({ members, choice }) => ({
      choice,
      objects: members.flatMap((member) => objectOf(model, member) ?? []),
    }))
    .filter(({ objects }) => objects.length > 1);
}

/** The fields of different members that would get one name for different keys, over like values. */
export function ambiguousFields(
  model: Model,
  wishOf: (field: Field, owner: ObjectShape) => string,
): Field[][] {
  const areAlike = (a: Field, b: Field): boolean => {
    const [own, others] = [valueKinds(model, a.shape), valueKinds(model, b.shape)];
    return [...own, ...others].includes("any") || own.some((kind) => others.includes(kind));
  };
  return untaggedRivals(model).flatMap(({ objects }) => {
    const wishes = objects.flatMap((owner) =>
      owner.fields
        .filter((field) => field.name === undefined)
        .map((field) => ({ field, name: wishOf(field, owner) })),
    );
    return [...groupBy(wishes, ({ name }) => name).values()]
      .map((same) => same.map(({ field }) => field))
      .filter((fields) =>
        fields.some((a) => fields.some((b) => a.key !== b.key && areAlike(a, b))),
      );
  });
}

/** What is left to say once every property has its name. */
export function checkMembers(model: Model): Diagnostic[] {
  const rivals = untaggedRivals(model);
  return [...findLookAlikes(rivals), ...findDisagreements(model, rivals)];
}

/** Members that rules have left with the same properties, but that are written under other keys. */
function findLookAlikes(rivals: readonly Rivals[]): Diagnostic[] {
  const look = ({ fields }: ObjectShape): string =>
    fields
      .map(({ name, optional, shape }) =>
        JSON.stringify([name, optional, fingerprint({ ...shape, checks: undefined })]),
      )
      .sort(compareText)
      .join();
  const writtenKey = ({ writeKey, key }: Field): string => writeKey ?? key;
  return rivals
    .flatMap(({ objects }) => [...groupBy(objects, look).values()])
    .flatMap((alike) => [
      ...groupBy(
        alike.flatMap(({ fields }) => fields),
        ({ name }) => name,
      ),
    ])
    .flatMap(([name, fields]) => {
      const keys = distinct(fields.map(writtenKey));
      const origin = fields.findLast((field) => field.origin)?.origin;
      if (keys.length < 2 || !origin) return [];
      const message = `${origin.selector}: two variants would have the same properties, so "${name}" could be written as ${listed(keys.map(quoted))}. Give one of them another "name".`;
      return [problem(message, origin.place)];
    });
}

/** A value that fits several members of an `anyOf` has their fields at once, so these must agree. */
function findDisagreements(model: Model, rivals: readonly Rivals[]): Diagnostic[] {
  const disagree = (a: Shape, b: Shape): boolean =>
    wireKinds(model, a).some((kind) => kind !== "null" && wireKinds(model, b).includes(kind)) &&
    !valueKinds(model, a).some((kind) => kind !== "null" && valueKinds(model, b).includes(kind));
  const keys = rivals
    .filter(({ choice }) => choice === "all")
    .flatMap(({ objects }) => {
      const slots = objects.flatMap(({ fields, extra, extraName = "" }) => [
        ...fields,
        ...(extra ? [{ key: extraName, shape: extra.value }] : []),
      ]);
      return [
        ...groupBy(
          slots.filter(({ shape }) => resolve(model, shape).kind !== "unknown"),
          ({ key }) => key,
        ),
      ]
        .filter(([, same]) =>
          same.some(
            (a) =>
              builtInOf(unwrapNullable(a.shape)) && same.some((b) => disagree(a.shape, b.shape)),
          ),
        )
        .map(([key]) => quoted(key));
    });
  const message = `The members of an "anyOf" convert ${listed(distinct(keys), "and")} differently, so a value that fits several is written back without the later ones' fields. Give that key one "convert" rule for all.`;
  return keys.length > 0 ? [notice(message)] : [];
}
