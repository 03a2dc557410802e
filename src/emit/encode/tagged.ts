// Picks a union's member by a property with literal types:
//
//   switch (payment.kind) {
//     case "card":
//       return encodeCardPayment(payment);
//   }

import { distinct, groupBy, present } from "../../model/collections.js";
import { ownProperties } from "../../model/fields.js";
import type { Scalar } from "../../model/json.js";
import { alternativesOf, listedValues } from "../../model/kinds.js";
import { objectOf } from "../../model/model.js";
import type { Shape, TaggedShape } from "../../model/shape.js";
import { objectsOf } from "../../model/variants.js";
import type { EmitContext } from "../context/context.js";
import type { WriteInput } from "../context/input.js";
import { asVariant, tagTests } from "../shared/decoded-tag.js";
import { isOptionalProperty, nameOfField } from "../shared/types.js";
import { inlineVariant } from "../shared/variants.js";
import { literal, member, type Expr } from "../syntax/expression.js";
import { returns, type Block, type Case, type Statement } from "../syntax/statement.js";
import { writeObject } from "./object.js";

/** Writes a value as one member of a union. */
export type Write = (member: Shape, value: Expr) => Expr;

interface TagProperty {
  readonly name: string;
  /** The members that a value of the property identifies, each with those values. */
  readonly decided: ReadonlyMap<Shape, readonly Scalar[]>;
  readonly isOptional: boolean;
}

/** A `switch` on the property that identifies most members, and the members that it leaves. */
export function byTag(
  context: EmitContext,
  members: readonly Shape[],
  input: WriteInput,
  write: Write,
): { body: Block; rest: readonly Shape[] } | undefined {
  const { model } = context;
  const first = members[0] && objectsOf(model, members[0])[0];
  const [tag] = (first ? ownProperties(model, first) : [])
    .filter((field) => listedValues(model, field.shape, "value"))
    .flatMap((field) => tagProperty(context, members, nameOfField(field)) ?? [])
    .sort((a, b) => b.decided.size - a.decided.size);
  if (!tag || tag.decided.size === 0) return undefined;

  const cases: Case[] = [...tag.decided].map(([each, values]) => {
    const stem = context.stemOf(each, input.stem);
    const body =
      inlineVariant(context, each) === undefined
        ? [returns(write(each, input.value))]
        : writeObject(
            context,
            present(objectOf(model, each), "variant"),
            { ...input, stem },
            false,
          );
    return { labels: values.map(literal), body };
  });
  if (tag.isOptional) {
    const expected = literal(`a value with its ${tag.name}`);
    cases.push({ labels: [], body: [returns(context.call("fail", expected, input.value))] });
  }
  return {
    body: [{ kind: "switch", subject: member(input.value, tag.name), cases }],
    rest: members.filter((each) => !tag.decided.has(each)),
  };
}

/** For a tag that is nested or may be absent. */
export function byTagPath(
  context: EmitContext,
  union: TaggedShape,
  { value }: WriteInput,
  write: Write,
): Block {
  const written = (each: Shape): Block => [returns(write(each, asVariant(context, each, value)))];
  const untagged = union.variants.find((variant) => variant.untagged)?.shape;
  const tests = tagTests(context, union, value).filter((test) => test.member !== untagged);
  const switches = [...groupBy(tests, ({ subject }) => subject.flat).values()].map(
    (same): Statement => ({
      kind: "switch",
      subject: present(same[0], "test of a tag").subject,
      cases: same.map((test) => ({ labels: test.values.map(literal), body: written(test.member) })),
    }),
  );
  const expected = literal(`a value with its ${union.key}`);
  const otherwise = untagged ? written(untagged) : [returns(context.call("fail", expected, value))];
  return [...switches, ...otherwise];
}

/** Undefined unless every object has the property with literal types, as the compiler needs to narrow. */
function tagProperty(
  { model, traits }: EmitContext,
  members: readonly Shape[],
  name: string,
): TagProperty | undefined {
  const tags = [];
  for (const shape of members) {
    const fields = alternativesOf(model, shape).map((each) =>
      each.kind === "object"
        ? ownProperties(model, each).find((field) => field.name === name)
        : undefined,
    );
    const lists = fields.map((field) => field && listedValues(model, field.shape, "value"));
    if (!lists.every((list) => list !== undefined)) return undefined;
    const isOptional = fields.some((field) => field && isOptionalProperty(field));
    tags.push({ shape, values: distinct(lists.flat()), isOptional });
  }
  const uses = groupBy(
    tags.flatMap(({ values }) => values),
    (value) => value,
  );
  const unique = tags.filter(({ values }) =>
    values.every((value) => value !== null && uses.get(value)?.length === 1),
  );
  // A discriminator's tag is on the wire in any case, even if the schema does not require it.
  const isDiscriminator =
    unique.length === members.length &&
    members.every((each) => each.kind === "ref" && traits.isVariant(each.id));
  const decided = unique.filter(({ isOptional }) => isDiscriminator || !isOptional);
  return {
    name,
    decided: new Map(decided.map(({ shape, values }) => [shape, values])),
    isOptional: decided.some(({ isOptional }) => isOptional),
  };
}
