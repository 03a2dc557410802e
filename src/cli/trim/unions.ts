// A union without a tag tries its members in turn, so each must keep what makes it refuse the
// values of the others:
//
//   { iban: string; bank: string } | { pan: string; bank: string }   keeps `iban` and `pan`

import { isRequired, wireFieldsOf } from "../../model/fields.js";
import { alternativesOf, listedValues, wireKinds } from "../../model/kinds.js";
import { fingerprint, type Model } from "../../model/model.js";
import type { Field, ObjectShape, Shape, UnionShape } from "../../model/shape.js";

export interface Distinction {
  readonly fields: readonly Field[];
  /** Values that may differ at any depth. */
  readonly whole: readonly Shape[];
}

export function fieldsThatTellApart(model: Model, { members }: UnionShape): Distinction {
  const alternatives = members.map((member) => alternativesOf(model, member));
  const distinctions = alternatives.flatMap((own, index) => {
    const rivals = alternatives.slice(index + 1).flat();
    return own.flatMap((a) => rivals.map((b) => between(model, a, b)));
  });
  return {
    fields: distinctions.flatMap(({ fields }) => fields),
    whole: distinctions.flatMap(({ whole }) => whole),
  };
}

function between(model: Model, a: Shape, b: Shape): Distinction {
  if (a === b) return { fields: [], whole: [] };
  if (a.kind === "object" && b.kind === "object") return betweenObjects(model, a, b);
  const kinds = wireKinds(model, a);
  const overlap = wireKinds(model, b).some((kind) => kinds.includes(kind));
  return { fields: [], whole: overlap ? [a, b] : [] };
}

function betweenObjects(model: Model, a: ObjectShape, b: ObjectShape): Distinction {
  const [ours, theirs] = [wireFieldsOf(model, a), wireFieldsOf(model, b)];
  const pairs = ours.flatMap((field) =>
    theirs.filter(({ key }) => key === field.key).map((other) => [field, other] as const),
  );
  const tags = pairs.find((pair) => {
    const [first, second] = pair.map(({ shape }) => listedValues(model, shape, "wire"));
    return pair.every(isRequired) && first && second?.every((value) => !first.includes(value));
  });
  if (tags) return { fields: tags, whole: [] };

  const shared = new Set(pairs.flat());
  const marks = [ours, theirs].map((fields) =>
    fields.filter((field) => isRequired(field) && !shared.has(field)),
  );
  if (marks.every((fields) => fields.length > 0)) return { fields: marks.flat(), whole: [] };
  const differing = pairs.filter(([x, y]) => fingerprint(x.shape) !== fingerprint(y.shape));
  return { fields: [...ours, ...theirs], whole: differing.flat().map(({ shape }) => shape) };
}
