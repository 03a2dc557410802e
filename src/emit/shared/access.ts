import { present } from "../../model/collections.js";
import { isInherited } from "../../model/json.js";
import type { KeyedShape, Shape, TableShape } from "../../model/shape.js";
import { Context } from "../context/context.js";
import { VALUE, type Slot } from "../context/slot.js";
import { call, literal, member, or, regex, ternary, type Expr } from "../syntax/expression.js";
import { constant, run, uses, type Block } from "../syntax/statement.js";

// How generated code reaches a value inside another.

/** The value of a key, never one that every object inherits. */
export function readKey(context: Context, json: Expr, key: string): Expr {
  return isInherited(key) ? context.call("own", json, literal(key)) : member(json, key);
}

/** The slot of an object's key or an array's position. */
export function child(context: Context, holder: Expr, key: string | number, place: string): Slot {
  const value = typeof key === "string" ? readKey(context, holder, key) : member(holder, key);
  return {
    value,
    key: literal(key),
    place,
    digits: () => context.call("digitsOf", holder, literal(key)),
  };
}

export function matchesAny(patterns: readonly string[], text: Expr): Expr {
  return or(...patterns.map((pattern) => call(member(regex(pattern), "test"), text)));
}

export function chooseByKey({ cases }: KeyedShape, slot: Slot, map: (shape: Shape) => Expr): Expr {
  const name = present(slot.mapKey, "key of a keyed value");
  const choices = cases.map(({ pattern, shape }) => ({ pattern, result: map(shape) }));
  const last = present(choices.pop(), "case of a keyed value").result;
  return choices.reduceRight(
    (rest, { pattern, result }) => ternary(matchesAny([pattern], name), result, rest),
    last,
  );
}

export function tableColumns(context: Context, shape: TableShape, parent: Expr): Expr {
  return context.call("columnNames", parent, literal([...shape.columns]));
}

/** Checks that `value` is an object, and gives it to the statements as `json`. */
export function withObject(context: Context, body: Block): Block {
  const checked = context.call("object", VALUE);
  return [uses(body, "json") ? constant("json", checked) : run(checked), ...body];
}
