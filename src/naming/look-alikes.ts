import { distinct, groupBy } from "../model/collections.js";
import { problem, type Diagnostic } from "../model/diagnostic.js";
import { valueKinds } from "../model/kinds.js";
import { fingerprint, objectOf, type Model } from "../model/model.js";
import type { Field, ObjectShape } from "../model/shape.js";
import { compareText, listed, quoted } from "../model/text.js";
import { shapesIn } from "../model/traverse.js";

// A value does not remember which member of a union it was read as. Without a tag, only its
// properties tell, so names must not make two members look alike.

/** The objects of each union that has several and no tag. */
function untaggedRivals(model: Model): ObjectShape[][] {
  return shapesIn(model)
    .flatMap((shape) =>
      shape.kind === "union"
        ? [shape.members.flatMap((member) => objectOf(model, member) ?? [])]
        : [],
    )
    .filter((objects) => objects.length > 1);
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
  return untaggedRivals(model).flatMap((objects) => {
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

/** Members that rules have left with the same properties, but that are written under other keys. */
export function findLookAlikes(model: Model): Diagnostic[] {
  const look = ({ fields }: ObjectShape): string =>
    fields
      .map(({ name, optional, shape }) =>
        JSON.stringify([name, optional, fingerprint({ ...shape, checks: undefined })]),
      )
      .sort(compareText)
      .join();
  const writtenKey = ({ writeKey, key }: Field): string => writeKey ?? key;
  return untaggedRivals(model)
    .flatMap((objects) => [...groupBy(objects, look).values()])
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
