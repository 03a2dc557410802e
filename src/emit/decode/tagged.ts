import { present } from "../../model/collections.js";
import { expectedValues } from "../../model/expectation.js";
import { objectOf } from "../../model/model.js";
import type { Constraint, Shape, TaggedShape } from "../../model/shape.js";
import { fieldsToTag, hasDefaultVariant, listedTags } from "../../model/tags.js";
import { assertAll } from "../checks/assert.js";
import type { EmitContext } from "../context/context.js";
import { JSON_OBJECT, type Input } from "../context/input.js";
import { child, withObject } from "../shared/access.js";
import { nameOfField } from "../shared/types.js";
import { inlineVariant } from "../shared/variants.js";
import {
  entry,
  id,
  literal,
  object,
  plainArrow,
  UNDEFINED,
  type Expr,
} from "../syntax/expression.js";
import { constant, returns, run, type Block } from "../syntax/statement.js";
import { locateField } from "./field.js";
import { readObject } from "./object.js";

interface LocatedTag {
  readonly setup: Block;
  readonly input: Input;
  /** Wraps code that may refuse the tag, so that its error has the keys of the objects around it. */
  readonly atPath: (check: Expr) => Expr;
}

/** The tag in `json`, allowing for aliases and `ignoreCase`. */
export function locateTag(context: EmitContext, shape: TaggedShape, stem: string): LocatedTag {
  const fields = fieldsToTag(context.model, shape, shape);
  const locals = new Set<string>();
  const locate = (value: Expr, depth: number): LocatedTag => {
    const holderKey = shape.within?.[depth];
    const found = fields[depth]?.[0];
    const { setup, input } = found
      ? locateField(context, found.owner, found.field, { value, stem }, locals)
      : { setup: [], input: child(context, value, holderKey ?? shape.key, stem) };
    if (holderKey === undefined) return { setup, input, atPath: (check) => check };
    const holder = id(context.scope.local(holderKey, "Json", locals));
    const inner = locate(holder, depth + 1);
    return {
      setup: [
        ...setup,
        constant(holder.flat, context.call("objectOrEmpty", input.value)),
        ...inner.setup,
      ],
      input: inner.input,
      atPath: (check) =>
        context.call("nested", holder, input.key, plainArrow([], inner.atPath(check))),
    };
  };
  return locate(JSON_OBJECT, 0);
}

export function taggedBody(
  context: EmitContext,
  shape: TaggedShape,
  stem: string,
  checks: readonly Constraint[],
): Block {
  const whole = { value: JSON_OBJECT, stem };
  const located = locateTag(context, shape, stem);
  const { setup, input: tag, atPath } = located;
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
    const labels = [...variant.tags.map(literal), ...(variant.untagged ? [UNDEFINED] : [])];
    return { labels: variant.isDefault ? [] : labels, body };
  });
  const expected = expectedValues(listedTags(shape));
  const otherwise = shape.fallback
    ? readFallback(context, shape.fallback, shape, located)
    : [returns(atPath(context.call("fail", literal(expected), tag.value, tag.key)))];
  if (!hasDefaultVariant(shape)) cases.push({ labels: [], body: otherwise });
  return withObject(context, [
    ...assertAll(context, checks, whole, ["object"]),
    ...setup,
    { kind: "switch", subject: tag.value, cases },
  ]);
}

function readFallback(
  context: EmitContext,
  fallback: Shape,
  { variants }: TaggedShape,
  { input: tag, atPath }: LocatedTag,
): Block {
  const [word, raw, ...others] = present(objectOf(context.model, fallback), "fallback").fields;
  if (word?.shape.kind !== "enum" || !raw)
    throw new Error("A fallback has a tag and the raw object");
  const tags = variants.flatMap((variant) => variant.tags);
  const kind = (["string", "number", "boolean"] as const).find((each) =>
    tags.every((one) => typeof one === each),
  );
  return [
    run(atPath(context.call(kind ?? "present", tag.value, tag.key))),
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
