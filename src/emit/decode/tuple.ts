import type { TupleShape } from "../../model/shape.js";
import type { EmitContext } from "../context/context.js";
import { elementStem, fieldStem, INDEX, ITEM, ITEMS, VALUE } from "../context/input.js";
import { child } from "../shared/access.js";
import { mutable } from "../shared/types.js";
import {
  array,
  binary,
  call,
  entry,
  id,
  literal,
  member,
  object,
  plainArrow,
  prefix,
  type Expr,
} from "../syntax/expression.js";
import { assign, constant, returns, run, when, type Block } from "../syntax/statement.js";
import type { TypeNode } from "../syntax/type.js";

const RESULT = id("result");

export function tupleBody(
  context: EmitContext,
  shape: TupleShape,
  stem: string,
  type: TypeNode,
): Block {
  const { names, required, rest } = shape;
  const most = rest
    ? id("Infinity")
    : shape.items.length > required
      ? literal(shape.items.length)
      : undefined;
  const checked = context.call("tuple", VALUE, literal(required), most);
  const opening = shape.items.length > 0 || rest ? constant("items", checked) : run(checked);
  const parts = shape.items.map((item, index) =>
    context.decode(
      item,
      child(context, ITEMS, index, fieldStem(stem, names?.[index] ?? `item ${index}`)),
    ),
  );
  const digits = (): Expr => context.call("digitsOf", ITEMS, INDEX);
  const readRest =
    rest &&
    plainArrow(
      ["item", "index"],
      context.decode(rest, { value: ITEM, stem: elementStem(stem), digits }),
    );
  const tail = readRest
    ? [prefix("...", context.call("itemsFrom", ITEMS, literal(parts.length), readRest))]
    : [];
  const whole = (values: readonly Expr[]): Expr =>
    names ? object(values.map((value, index) => entry(names[index] ?? "", value))) : array(values);
  if (parts.length === required) return [opening, returns(whole([...parts, ...tail]), true)];
  return [
    opening,
    constant("result", whole(parts.slice(0, required)), mutable(context, type)),
    ...parts.flatMap((part, index) =>
      index < required
        ? []
        : when(binary(">", member(ITEMS, "length"), literal(index)), [
            assign(member(RESULT, names?.[index] ?? index), part),
          ]),
    ),
    ...tail.map((items) => run(call(member(RESULT, "push"), items))),
    returns(RESULT),
  ];
}
