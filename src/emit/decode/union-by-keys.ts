// The decoder of `as: union`, which picks a member by the keys that are present:
//
//   if (isObject(value) && value.invoice !== undefined) return decodeInvoiceItem(value);

import { distinct, groupBy, present } from "../../model/collections.js";
import { allOf, anyOf, kinds, required } from "../../model/constraint.js";
import { isRequired, knownKeys, spellingsOf, wireFieldsOf } from "../../model/fields.js";
import { fingerprint, objectOf, type Model } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { objectsOf } from "../../model/variants.js";
import type { EmitContext } from "../context/context.js";
import type { Input } from "../context/input.js";
import { valueList } from "../shared/tables.js";
import { and, array, id, member, TRUE, type Expr } from "../syntax/expression.js";
import { constant, returns, when, type Block } from "../syntax/statement.js";
import { fits } from "./fits.js";

export function chooseByKeys(context: EmitContext, members: readonly Shape[], input: Input): Block {
  const { model } = context;
  const isPresent = (each: Shape): Expr =>
    hasRequiredKeys(context, each, input) ?? fits(context, each, input);
  const choose = (each: Shape, test: Expr): Block =>
    when(test, [returns(context.decode(each, input))]);

  // Required keys cannot tell these apart, so the one that knows most of the value's keys wins.
  const tied = members.filter((each, index) =>
    members.some((other, at) =>
      at < index ? hides(model, other, each) : at > index && hides(model, each, other),
    ),
  );
  if (tied.length === 0) return members.flatMap((each) => choose(each, isPresent(each)));

  const score = (each: Shape): Expr => {
    const keys = knownKeys(model, present(objectOf(model, each), "object"));
    const list = valueList(context, `${context.stemOf(each, input.stem)} keys`, keys);
    return and(isPresent(each), context.call("countKeys", input.value, list));
  };
  const isBest = (each: Shape): Expr => member(id("matches"), tied.indexOf(each));
  const byValues = differInValues(model, tied);
  return [
    constant("matches", context.call("areHighest", array(tied.map(score)))),
    ...members.flatMap((each) => {
      if (!tied.includes(each)) return choose(each, isPresent(each));
      return choose(each, and(isBest(each), byValues ? fits(context, each, input) : TRUE));
    }),
    // None fits, and the likeliest says why.
    ...(byValues ? tied.flatMap((each) => choose(each, isBest(each))) : []),
  ];
}

function hasRequiredKeys(context: EmitContext, shape: Shape, input: Input): Expr | undefined {
  const variant = objectOf(context.model, shape);
  if (!variant || variant.ignoreCase) return undefined;
  const fields = wireFieldsOf(context.model, variant).filter(isRequired);
  const spellings = fields.map((field) => anyOf(spellingsOf(field).map(required)));
  return context.test(allOf([kinds("object"), ...spellings]), input);
}

/** Whether a value of the `later` member may have all the required keys of the `earlier` one. */
function hides(model: Model, earlier: Shape, later: Shape): boolean {
  const [first, second] = [objectOf(model, earlier), objectOf(model, later)];
  if (!first || !second) return false;
  const keys = knownKeys(model, second);
  return wireFieldsOf(model, first).every(
    (field) => !isRequired(field) || keys.includes(field.key),
  );
}

function differInValues(model: Model, members: readonly Shape[]): boolean {
  const fields = members
    .flatMap((each) => objectsOf(model, each))
    .flatMap((each) => wireFieldsOf(model, each));
  return [...groupBy(fields, ({ key }) => key).values()].some(
    (same) => distinct(same.map(({ shape }) => fingerprint(shape))).length > 1,
  );
}
