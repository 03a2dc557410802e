// `open: true` lets an API grow:
//
//   "s" | "m"       ->   "s" | "m" | (string & {})
//   Join | Kick     ->   Join | Kick | { type: "unknown"; raw }

import { present } from "../../model/collections.js";
import { amongValues, isVocabulary } from "../../model/constraint.js";
import { isRequired } from "../../model/fields.js";
import { alternativesOf, listedValues } from "../../model/kinds.js";
import { ref, resolve, type Definition, type Model } from "../../model/model.js";
import type { ConvertedShape, EnumShape, Field, Shape, TaggedShape } from "../../model/shape.js";
import { hasDefaultVariant } from "../../model/tags.js";
import { mapChildren, mapDefinitions, prune, shapesIn } from "../../model/traverse.js";
import { objectsOf } from "../../model/variants.js";
import { openValues } from "../transforms/enums.js";
import { fallbackVariant, tagValuesOf } from "../transforms/unions.js";
import { findTagFields } from "./essential-fields.js";
import { readDefinitions } from "./written-types.js";

const FALLBACK_WORDS = ["unknown", "other", "unrecognized"];

export function openModel(model: Model): Model {
  const tags = findTagFields(model);
  const closed = new Set([
    // Narrowing by a tag needs its literal types.
    ...[...tags].flatMap((field) => alternativesOf(model, field.shape)),
    // A patch cannot find the key of a fallback.
    ...shapesIn(model).flatMap((each) =>
      each.kind === "array" && each.mergeBy !== undefined ? [resolve(model, each.item)] : [],
    ),
  ]);
  const fallbacks = new Map<string, Definition>();

  const read = readDefinitions(model);
  const opened = mapDefinitions(model, ({ id, shape: whole }) => {
    if (!read.has(id)) return whole;
    const open = (given: Shape): Shape => {
      const shape = mapChildren(given, open);
      if (closed.has(given) || ("closed" in shape && shape.closed)) return shape;
      if (shape.kind === "enum") return canGrow(shape) ? openValues(shape) : shape;
      if (shape.kind === "converted") return openConverted(shape);
      if (shape.kind !== "tagged" || shape.fallback || hasDefaultVariant(shape)) return shape;
      const fallback = fallbackVariant(
        model,
        id,
        shape,
        freeWord(model, shape),
        outerTags(model, shape, tags),
      );
      fallbacks.set(fallback.id, fallback);
      return { ...shape, fallback: ref(fallback.id) };
    };
    return open(whole);
  });
  return prune({ ...opened, definitions: new Map([...opened.definitions, ...fallbacks]) });
}

/** An enum that has a converter is left as a check on the wire value. */
function openConverted(shape: ConvertedShape): Shape {
  const { converter } = shape;
  const checks = shape.checks?.map((check) =>
    check.kind === "values" ? amongValues(check.values, true) : check,
  );
  return converter.origin === "user" && converter.wire.kind === "enum" && canGrow(converter.wire)
    ? { ...shape, checks, converter: { ...converter, wire: openValues(converter.wire) } }
    : { ...shape, checks };
}

function canGrow({ members, open }: EnumShape): boolean {
  return !open && isVocabulary(members.map(({ wire }) => wire));
}

function freeWord(model: Model, shape: TaggedShape): string {
  const taken = tagValuesOf(model, shape);
  const words = [...FALLBACK_WORDS, ...taken.map((_, index) => `unknown${index + 2}`)];
  return present(
    words.find((word) => !taken.includes(word)),
    "word for a fallback",
  );
}

/** The tags that all variants share, by which a union around this one narrows. */
function outerTags(model: Model, shape: TaggedShape, tags: ReadonlySet<Field>): Field[] {
  const [first, ...others] = objectsOf(model, shape);
  const valuesOf = (field: Field | undefined): string =>
    JSON.stringify(field && listedValues(model, field.shape, "value"));
  return (first?.fields ?? []).filter(
    (field) =>
      tags.has(field) &&
      field.key !== shape.key &&
      field.key !== shape.within?.[0] &&
      isRequired(field) &&
      others.every(
        ({ fields }) => valuesOf(fields.find(({ key }) => key === field.key)) === valuesOf(field),
      ),
  );
}
