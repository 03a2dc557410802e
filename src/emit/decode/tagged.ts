import { present } from "../../model/collections.js";
import { expectedValues } from "../../model/expectation.js";
import { objectOf } from "../../model/model.js";
import type { Constraint, Shape, TaggedShape } from "../../model/shape.js";
import { tagFieldOf } from "../../model/variants.js";
import { assertAll } from "../checks/assert.js";
import type { EmitContext } from "../context/context.js";
import { JSON_OBJECT, type Input } from "../context/input.js";
import { child, withObject } from "../shared/access.js";
import { nameOfField } from "../shared/types.js";
import { inlineVariant } from "../shared/variants.js";
import { entry, literal, object } from "../syntax/expression.js";
import { returns, run, type Block } from "../syntax/statement.js";
import { locateField } from "./field.js";
import { readObject } from "./object.js";

/** The tag in `json`, allowing for aliases and `ignoreCase`. */
export function locateTag(
  context: EmitContext,
  shape: TaggedShape,
  stem: string,
): { setup: Block; input: Input } {
  const found = tagFieldOf(context.model, shape);
  if (!found) return { setup: [], input: child(context, JSON_OBJECT, shape.key, stem) };
  return locateField(context, found.owner, found.field, { value: JSON_OBJECT, stem }, new Set());
}

export function taggedBody(
  context: EmitContext,
  shape: TaggedShape,
  stem: string,
  checks: readonly Constraint[],
): Block {
  const whole = { value: JSON_OBJECT, stem };
  const { setup, input: tag } = locateTag(context, shape, stem);
  const cases = shape.variants.map((variant) => {
    const inline = inlineVariant(context, variant.shape);
    const body =
      inline === undefined
        ? [returns(context.decode(variant.shape, whole))]
        : readObject(
            context,
            present(objectOf(context.model, variant.shape), "variant"),
            inline,
            false,
          );
    return { labels: variant.tags.map(literal), body };
  });
  const expected = expectedValues(shape.variants.flatMap((variant) => variant.tags));
  const otherwise = shape.fallback
    ? readFallback(context, shape.fallback, shape, tag)
    : [returns(context.call("fail", literal(expected), tag.value, tag.key))];
  return withObject(context, [
    ...assertAll(context, checks, whole, ["object"]),
    ...setup,
    { kind: "switch", subject: tag.value, cases: [...cases, { labels: [], body: otherwise }] },
  ]);
}

function readFallback(
  context: EmitContext,
  fallback: Shape,
  { variants }: TaggedShape,
  tag: Input,
): Block {
  const [word, raw, ...others] = present(objectOf(context.model, fallback), "fallback").fields;
  if (word?.shape.kind !== "enum" || !raw)
    throw new Error("A fallback has a tag and the raw object");
  const tags = variants.flatMap((variant) => variant.tags);
  const kind = (["string", "number", "boolean"] as const).find((each) =>
    tags.every((one) => typeof one === each),
  );
  return [
    run(context.call(kind ?? "present", tag.value, tag.key)),
    returns(
      object([
        ...others.map((field) =>
          entry(
            nameOfField(field),
            context.decode(field.shape, child(context, JSON_OBJECT, field.key, tag.stem)),
          ),
        ),
        entry(nameOfField(word), literal(word.shape.members[0]?.value ?? null)),
        entry(nameOfField(raw), JSON_OBJECT),
      ]),
    ),
  ];
}
