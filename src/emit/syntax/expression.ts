// The syntax tree of generated code. `statement.ts` lays it out as Prettier would:
//
//   call("string", member(id("json"), "sku"), literal("sku"))   ->   string(json.sku, "sku")

import { concatMap } from "../../model/collections.js";
import { isJsonObject, type Json } from "../../model/json.js";
import type { CodeSymbol } from "./symbol.js";
import { isIdentifier, numberLiteral, propertyKey, stringLiteral } from "./text.js";
import type { TypeNode } from "./type.js";

/** An expression, with its text on one line. */
export type Expr = { readonly flat: string } & (
  | { readonly kind: "name"; readonly symbol?: CodeSymbol }
  | { readonly kind: "string" | "number" | "keyword" | "regex" }
  | { readonly kind: "member"; readonly object: Expr; readonly access: string }
  | { readonly kind: "call"; readonly callee: Expr; readonly args: readonly Expr[] }
  | { readonly kind: "arrow"; readonly params: string; readonly body: Expr }
  | { readonly kind: "object"; readonly entries: readonly Entry[] }
  | { readonly kind: "array"; readonly items: readonly Expr[] }
  | { readonly kind: "binary"; readonly operator: Operator; readonly operands: readonly Expr[] }
  | { readonly kind: "prefix"; readonly operator: "!" | "typeof " | "..."; readonly operand: Expr }
  | {
      readonly kind: "conditional";
      readonly test: Expr;
      readonly then: Expr;
      readonly otherwise: Expr;
    }
  | { readonly kind: "cast"; readonly operand: Expr; readonly type: TypeNode }
);

/** A property of an object literal. Without a key, `value` is a spread or a shorthand. */
export interface Entry {
  readonly key?: string;
  readonly value: Expr;
}

export type Operator =
  "&&" | "||" | "??" | "===" | "!==" | "<" | "<=" | ">" | ">=" | "in" | "instanceof";

export const id = (name: string): Expr => ({ kind: "name", flat: name });
export const reference = (symbol: CodeSymbol): Expr => ({
  kind: "name",
  flat: symbol.name,
  symbol,
});
export const UNDEFINED = id("undefined");
export const TRUE: Expr = { kind: "keyword", flat: "true" };
export const FALSE: Expr = { kind: "keyword", flat: "false" };

export function literal(value: Json): Expr {
  if (typeof value === "string") return { kind: "string", flat: stringLiteral(value) };
  if (typeof value === "number") return { kind: "number", flat: numberLiteral(value) };
  if (Array.isArray(value)) return array(value.map(literal));
  if (!isJsonObject(value)) return { kind: "keyword", flat: String(value) };
  return object(Object.entries(value).map(([key, item]) => entry(key, literal(item))));
}

export function member(object: Expr, key: string | number | Expr): Expr {
  const access =
    typeof key === "string" && isIdentifier(key)
      ? `.${key}`
      : `[${(typeof key === "object" ? key : literal(key)).flat}]`;
  return { kind: "member", object, access, flat: operand(object) + access };
}

/** Arguments that are left out at the end are dropped; others are passed as `undefined`. */
export function call(target: Expr | string, ...given: readonly (Expr | undefined)[]): Expr {
  const callee = typeof target === "string" ? id(target) : target;
  let count = given.length;
  while (count > 0 && given[count - 1] === undefined) count--;
  const args: Expr[] = [];
  let list = "";
  for (let index = 0; index < count; index++) {
    const arg = given[index] ?? UNDEFINED;
    args.push(arg);
    list += index === 0 ? arg.flat : `, ${arg.flat}`;
  }
  return { kind: "call", callee, args, flat: `${callee.flat}(${list})` };
}

/** A function of `names`, without those at the end that go unused. `(x) => f(x)` is just `f`. */
export function arrow(names: readonly string[], body: Expr): Expr {
  const [only] = names;
  if (names.length === 1 && body.kind === "call" && body.flat === `${body.callee.flat}(${only})`) {
    if (body.callee.kind === "name") return body.callee;
  }
  return plainArrow(names, body);
}

export function plainArrow(names: readonly string[], body: Expr): Expr {
  const kept = names.slice(0, names.findLastIndex((name) => mentions(body, name)) + 1);
  // A generated mapper that is given just these takes no more, unlike a helper with an optional key.
  if (
    body.kind === "call" &&
    kept.length > 0 &&
    isGeneratedFunction(body.callee) &&
    body.flat === `${body.callee.flat}(${kept.join(", ")})`
  )
    return body.callee;
  const params = `(${kept.map((name) => (mentions(body, name) ? name : `_${name}`)).join(", ")})`;
  const wrapped = body.kind === "object" || body.kind === "conditional";
  return {
    kind: "arrow",
    params,
    body,
    flat: `${params} => ${wrapped ? `(${body.flat})` : body.flat}`,
  };
}

function isGeneratedFunction(expr: Expr): boolean {
  return expr.kind === "name" && expr.symbol?.kind === "function";
}

/** Whether an expression, or any inside it, passes a test. */
export function someExpr(expr: Expr, test: (expr: Expr) => boolean): boolean {
  return test(expr) || operandsOf(expr).some((part) => someExpr(part, test));
}

export function mentions(expr: Expr, name: string): boolean {
  if (!expr.flat.includes(name)) return false;
  if (expr.kind === "name") return expr.flat === name;
  if (expr.kind === "member" && expr.access === `[${name}]`) return true;
  if (expr.kind === "arrow" && expr.params.split(/[(), ]+/).includes(name)) return false;
  return operandsOf(expr).some((part) => mentions(part, name));
}

/** The expressions directly inside one. */
export function operandsOf(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case "member":
      return [expr.object];
    case "call":
      return [expr.callee, ...expr.args];
    case "arrow":
      return [expr.body];
    case "object":
      return expr.entries.map((each) => each.value);
    case "array":
      return expr.items;
    case "binary":
      return expr.operands;
    case "prefix":
    case "cast":
      return [expr.operand];
    case "conditional":
      return [expr.test, expr.then, expr.otherwise];
    case "name":
    case "string":
    case "number":
    case "keyword":
    case "regex":
      return [];
  }
}

export function entry(key: string, value: Expr): Entry {
  if (key === "__proto__") return { key: '["__proto__"]', value };
  return value.kind === "name" && value.flat === key ? { value } : { key: propertyKey(key), value };
}

export function object(entries: readonly Entry[]): Expr {
  const parts = entries.map(({ key, value }) =>
    key === undefined ? value.flat : `${key}: ${value.flat}`,
  );
  return { kind: "object", entries, flat: parts.length === 0 ? "{}" : `{ ${parts.join(", ")} }` };
}

export function array(items: readonly Expr[]): Expr {
  return { kind: "array", items, flat: `[${items.map((item) => item.flat).join(", ")}]` };
}

export function prefix(operator: "!" | "typeof " | "...", inner: Expr): Expr {
  return { kind: "prefix", operator, operand: inner, flat: operator + operand(inner) };
}

export const spread = (inner: Expr): Entry => ({ value: prefix("...", inner) });

export function binary(operator: Operator, ...operands: readonly Expr[]): Expr {
  let flat = "";
  for (const each of operands) {
    const text = needsParentheses(each, operator) ? `(${each.flat})` : each.flat;
    flat = flat === "" ? text : `${flat} ${operator} ${text}`;
  }
  return { kind: "binary", operator, operands, flat };
}

export const and = (...parts: readonly Expr[]): Expr => logical("&&", parts, TRUE, FALSE);
export const or = (...parts: readonly Expr[]): Expr => logical("||", parts, FALSE, TRUE);

function logical(
  operator: "&&" | "||",
  parts: readonly Expr[],
  neutral: Expr,
  decisive: Expr,
): Expr {
  const given = parts.filter((part) => part.flat !== neutral.flat);
  const flattened =
    given.length < 2
      ? given
      : concatMap(given, (part) =>
          part.kind === "binary" && part.operator === operator ? part.operands : [part],
        );
  if (flattened.some((part) => part.flat === decisive.flat)) return decisive;
  const operands =
    flattened.length < 2
      ? flattened
      : [...new Map(flattened.map((part) => [part.flat, part])).values()];
  return operands.length > 1 ? binary(operator, ...operands) : (operands[0] ?? neutral);
}

const OPPOSITES: Partial<Record<Operator, Operator>> = { "===": "!==", "!==": "===" };

export function negate(test: Expr): Expr {
  if (test.kind === "keyword") return test.flat === "true" ? FALSE : TRUE;
  if (test.kind === "prefix" && test.operator === "!") return test.operand;
  const opposite = test.kind === "binary" && OPPOSITES[test.operator];
  return opposite ? binary(opposite, ...test.operands) : prefix("!", test);
}

export const equals = (left: Expr, right: Expr): Expr => binary("===", left, right);
export const isAbsent = (value: Expr): Expr => equals(value, UNDEFINED);
export const isNull = (value: Expr): Expr => equals(value, literal(null));

export function ternary(test: Expr, then: Expr, otherwise: Expr): Expr {
  if (test.kind === "keyword") return test.flat === "true" ? then : otherwise;
  const text = (part: Expr, nestedToo: boolean): string =>
    needsParenthesesInTernary(part) || (nestedToo && part.kind === "conditional")
      ? `(${part.flat})`
      : part.flat;
  const flat = `${text(test, true)} ? ${text(then, true)} : ${text(otherwise, false)}`;
  return { kind: "conditional", test, then, otherwise, flat };
}

export function cast(inner: Expr, type: TypeNode): Expr {
  const text = inner.kind === "cast" ? inner.flat : operand(inner);
  return { kind: "cast", operand: inner, type, flat: `${text} as ${type.flat}` };
}

export function isCompound(expr: Expr): boolean {
  const { kind } = expr;
  return kind === "binary" || kind === "conditional" || kind === "cast" || kind === "arrow";
}

export function isLogical(operator: Operator): boolean {
  return operator === "&&" || operator === "||" || operator === "??";
}

export function needsParentheses(expr: Expr, parent: Operator): boolean {
  return expr.kind === "binary" ? isLogical(expr.operator) || !isLogical(parent) : isCompound(expr);
}

export function needsParenthesesInTernary(expr: Expr): boolean {
  return expr.kind === "cast" || (expr.kind === "binary" && expr.operator === "??");
}

function operand(expr: Expr): string {
  return isCompound(expr) ? `(${expr.flat})` : expr.flat;
}
