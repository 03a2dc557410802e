import { present } from "../../model/collections.js";
import { isInherited } from "../../model/json.js";
import { compilePattern } from "../../model/pattern.js";
import type { KeyedShape, Shape, TableShape } from "../../model/shape.js";
import type { EmitContext } from "../context/context.js";
import { VALUE, type Input } from "../context/input.js";
import { call, literal, member, or, ternary, type Expr } from "../syntax/expression.js";
import { constant, run, uses, type Block } from "../syntax/statement.js";
import { regexLiteral } from "../syntax/text.js";

// How generated code reaches a value inside another.

/** The value of a key, never one that every object inherits. */
export function readKey(context: EmitContext, json: Expr, key: string): Expr {
  return isInherited(key) ? context.call("own", json, literal(key)) : keyOf(context, json, key);
}

/** `json.id` or `json["id"]`, on an object whose type has only an index signature. */
export function keyOf(context: EmitContext, json: Expr, key: string): Expr {
  return member(json, context.options.keyAccess === "dot" ? key : literal(key));
}

/** The input of an object's key or an array's position. */
export function child(
  context: EmitContext,
  holder: Expr,
  key: string | number,
  stem: string,
): Input {
  const value = typeof key === "string" ? readKey(context, holder, key) : member(holder, key);
  return {
    value,
    key: literal(key),
    stem,
    digits: () => context.call("digitsOf", holder, literal(key)),
  };
}

export function regex(context: EmitContext, pattern: string): Expr {
  const compiled = compilePattern(pattern);
  const flat = compiled && regexLiteral(compiled);
  if (flat !== undefined) return { kind: "regex", flat };
  const flags = compiled?.flags ? literal(compiled.flags) : undefined;
  return context.call("regExp", literal(pattern), flags);
}

export function matchesAny(context: EmitContext, patterns: readonly string[], text: Expr): Expr {
  return or(...patterns.map((pattern) => call(member(regex(context, pattern), "test"), text)));
}

export function chooseByKey(
  context: EmitContext,
  { cases }: KeyedShape,
  input: Input,
  map: (shape: Shape) => Expr,
): Expr {
  const name = present(input.mapKey, "key of a keyed value");
  const choices = cases.map(({ pattern, shape }) => ({ pattern, result: map(shape) }));
  const last = present(choices.pop(), "case of a keyed value").result;
  return choices.reduceRight(
    (rest, { pattern, result }) => ternary(matchesAny(context, [pattern], name), result, rest),
    last,
  );
}

export function tableColumns(context: EmitContext, shape: TableShape, parent: Expr): Expr {
  return context.call("columnNames", parent, literal([...shape.columns]));
}

/** Checks that `value` is an object, and gives it to the statements as `json`. */
export function withObject(context: EmitContext, body: Block): Block {
  const checked = context.call("object", VALUE);
  return [uses(body, "json") ? constant("json", checked) : run(checked), ...body];
}
