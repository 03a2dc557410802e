import { cached } from "../../model/collections.js";
import { builders, WIDTH, type Doc } from "./doc.js";
import {
  isCompound,
  isLogical,
  needsParentheses,
  needsParenthesesInTernary,
  operandsOf,
  type Entry,
  type Expr,
  type Operator,
} from "./expression.js";
import { typeDoc } from "./type.js";

// Prettier's choices for the expressions that generated code uses, so that it has nothing to change.

const {
  align,
  conditionalGroup,
  fill,
  group,
  ifBreak,
  indent,
  indentIfBreak,
  join,
  line,
  softline,
} = builders;

/** What surrounds an expression, which changes how it breaks. */
type Surrounding =
  "plain" | "indented" | "condition" | "parenthesized" | "lastArgument" | "operand";

// A last argument is laid out in two ways, which would double the work at each level of nesting.
const docs = new WeakMap<Expr, Map<Surrounding, Doc>>();

export function exprDoc(expr: Expr, position: Surrounding = "plain"): Doc {
  if (
    expr.kind !== "arrow" &&
    expr.kind !== "object" &&
    expr.kind !== "array" &&
    expr.kind !== "call"
  )
    return buildDoc(expr, position);
  return cached(
    cached(docs, expr, () => new Map<Surrounding, Doc>()),
    position,
    () => buildDoc(expr, position),
  );
}

function buildDoc(expr: Expr, position: Surrounding): Doc {
  switch (expr.kind) {
    case "member":
      return [operandDoc(expr.object), expr.access];
    case "call":
      return [exprDoc(expr.callee), argumentsDoc(expr.args)];
    case "arrow":
      return arrowDoc(expr, position === "lastArgument");
    case "object":
      if (expr.entries.length === 0) return "{}";
      return group([
        "{",
        indent([line, join([",", line], expr.entries.map(entryDoc)), ifBreak(",")]),
        line,
        "}",
      ]);
    case "array":
      return arrayDoc(expr.items);
    case "binary":
      return binaryDoc(expr, position);
    case "prefix":
      if (expr.operator === "..." && isCompound(expr.operand))
        return ["...(", exprDoc(expr.operand), ")"];
      return [expr.operator, operandDoc(expr.operand, position)];
    case "conditional":
      return group(ternaryDoc(expr, position === "plain" ? "plain" : "indented"));
    case "cast":
      return [
        expr.operand.kind === "cast" ? exprDoc(expr.operand) : operandDoc(expr.operand),
        " as ",
        typeDoc(expr.type),
      ];
    case "name":
    case "string":
    case "number":
    case "keyword":
    case "regex":
      return expr.flat;
  }
}

function operandDoc(expr: Expr, position?: Surrounding): Doc {
  if (!isCompound(expr)) return exprDoc(expr, position);
  return ["(", exprDoc(expr, "parenthesized"), ")"];
}

export function entryDoc({ key, value }: Entry): Doc {
  return key === undefined ? exprDoc(value) : assignmentDoc(key, ":", value, key.length < 5);
}

export function assignmentDoc(left: Doc, operator: string, right: Expr, shortKey = false): Doc {
  const doc = exprDoc(right, "indented");
  const breaksFirst =
    (right.kind === "binary" && !endsInLiteral(right)) ||
    (right.kind === "conditional" && right.test.kind === "binary") ||
    (!shortKey && (right.kind === "string" || isShortChain(right)));
  if (breaksFirst) return group([group(left), operator, group(indent([line, doc]))]);
  if (shortKey || right.kind === "number" || right.flat === "true" || right.flat === "false") {
    return group([group(left), operator, " ", doc]);
  }
  return fluid(left, operator, doc);
}

/** Breaks after the operator only if not even the start of the right side fits. */
export function fluid(left: Doc, operator: string, right: Doc): Doc {
  const groupId = Symbol("assignment");
  return group([
    group(left),
    operator,
    group(indent(line), { id: groupId }),
    indentIfBreak(right, { groupId }),
  ]);
}

function isShortChain(expr: Expr, inner = false): boolean {
  if (expr.kind === "member") return isShortChain(expr.object, true);
  if (expr.kind !== "call") return inner && expr.kind === "name";
  const isShort = (arg: Expr): boolean =>
    ["name", "string", "number", "keyword"].includes(arg.kind) && arg.flat.length <= WIDTH / 4;
  return expr.args.length <= 1 && expr.args.every(isShort) && isShortChain(expr.callee, true);
}

function isFilledLiteral(expr: Expr | undefined): boolean {
  return (expr?.kind === "object" || expr?.kind === "array") && expr.flat.length > 2;
}

function endsInLiteral(expr: Expr & { kind: "binary" }): boolean {
  return isLogical(expr.operator) && isFilledLiteral(expr.operands.at(-1));
}

function argumentsDoc(args: readonly Expr[]): Doc {
  const last = args.at(-1);
  if (!last) return "()";
  const plain = args.map((arg) => exprDoc(arg));
  const spread = (shouldBreak: boolean): Doc =>
    group(["(", indent([softline, join([",", line], plain), ifBreak(",")]), softline, ")"], {
      shouldBreak,
    });
  if (isComposition(args)) return spread(true);
  if (!canHug(last) || args.at(-2)?.kind === last.kind || (args.length > 1 && isNumberList(last)))
    return spread(false);
  const head = plain.slice(0, -1).map((doc) => [doc, ", "]);
  const hugged = exprDoc(last, "lastArgument");
  return conditionalGroup([
    ["(", head, hugged, ")"],
    ["(", head, group(hugged, { shouldBreak: true }), ")"],
    spread(true),
  ]);
}

/** Whether an expression takes several lines even where it would fit on one. */
export function forcesBreak(expr: Expr): boolean {
  if (!/=>|[}\]], [{[]/.test(expr.flat)) return false;
  if (expr.kind === "array" && isMatrix(expr.items)) return true;
  return (expr.kind === "call" && isComposition(expr.args)) || operandsOf(expr).some(forcesBreak);
}

/** An object literal that breaks while the text around it stays put: alone, or as a last argument. */
export function huggedObject(
  expr: Expr,
): { before: string; entries: readonly Entry[]; after: string } | undefined {
  const [args, last] = expr.kind === "call" ? [expr.args, expr.args.at(-1)] : [[], expr];
  if (last?.kind !== "object" || last.entries.length === 0) return undefined;
  const others = args.slice(0, -1);
  if (isComposition(args) || others.some((arg) => arg.kind === "object" || forcesBreak(arg)))
    return undefined;
  const after = last === expr ? "" : ")";
  return { before: expr.flat.slice(0, -(last.flat + after).length), entries: last.entries, after };
}

/** A call that breaks in one way only: each of its arguments gets a line. */
export function isPlainCall(expr: Expr): expr is Expr & { kind: "call" } {
  const last = expr.kind === "call" && expr.callee.kind === "name" && expr.args.at(-1);
  return !!last && !canHug(last) && !isShortChain(expr) && !forcesBreak(expr);
}

function isComposition(args: readonly Expr[]): boolean {
  return (
    args.length > 1 &&
    (args.filter((arg) => arg.kind === "arrow").length > 1 || args.some(passesFunction))
  );
}

function passesFunction(arg: Expr): boolean {
  return arg.kind === "call" && arg.args.some((inner) => inner.kind === "arrow");
}

function canHug(arg: Expr): boolean {
  if (arg.kind === "cast") return canHug(arg.operand);
  return arg.kind === "arrow"
    ? ["object", "array", "call", "conditional"].includes(arg.body.kind)
    : isFilledLiteral(arg);
}

function arrowDoc({ params, body }: Expr & { kind: "arrow" }, isLastArgument: boolean): Doc {
  const doc = exprDoc(body, "indented");
  if (body.kind === "array") return group([params, " => ", doc]);
  if (body.kind === "object") return group([params, " => (", doc, ")"]);
  const wrapped = body.kind === "conditional" ? [ifBreak("", "("), doc, ifBreak("", ")")] : doc;
  return group([
    params,
    " =>",
    group([indent([line, wrapped]), isLastArgument ? [ifBreak(","), softline] : ""]),
  ]);
}

function isNumberList(expr: Expr): boolean {
  return (
    expr.kind === "array" &&
    expr.items.length > 1 &&
    expr.items.every((item) => item.kind === "number")
  );
}

/** Prettier always breaks a list of objects or arrays that have several members each. */
function isMatrix(items: readonly Expr[]): boolean {
  const size = (item: Expr): number =>
    item.kind === "object" ? item.entries.length : item.kind === "array" ? item.items.length : 0;
  return items.length > 1 && items.every((item) => item.kind === items[0]?.kind && size(item) > 1);
}

function arrayDoc(items: readonly Expr[]): Doc {
  if (items.length === 0) return "[]";
  const groupId = Symbol("array");
  const comma = ifBreak(",", "", { groupId });
  const list =
    items.length > 1 && items.every((item) => item.kind === "number")
      ? fill(
          join(
            line,
            items.map((item, index) => [item.flat, index < items.length - 1 ? "," : comma]),
          ),
        )
      : [
          join(
            [",", line],
            items.map((item) =>
              group(exprDoc(item, item.kind === "conditional" ? "indented" : "plain")),
            ),
          ),
          comma,
        ];
  return group(["[", indent([softline, list]), softline, "]"], {
    id: groupId,
    shouldBreak: isMatrix(items),
  });
}

/** Operands that `&&` or `||` joins, and that get a line each unless all fit on one. */
export function isChain(expr: Expr): expr is Expr & { kind: "binary" } {
  if (expr.kind !== "binary") return false;
  return isLogical(expr.operator) && expr.operands.length > 2 && !endsInLiteral(expr);
}

/** One operand of a binary expression. */
export function linkDoc(expr: Expr, operator: Operator): Doc {
  const doc = exprDoc(expr, "operand");
  return group(needsParentheses(expr, operator) ? ["(", doc, ")"] : doc);
}

function binaryDoc(expr: Expr & { kind: "binary" }, position: Surrounding): Doc {
  const { operator } = expr;
  const [head = "", ...rest] = expr.operands.map((each) => linkDoc(each, operator));
  const gap = endsInLiteral(expr) ? " " : line;
  const parts = rest.map((doc) => [" ", operator, gap, doc]);
  const isInChain =
    position === "condition" ||
    position === "operand" ||
    expr.operands.some((each) => each.kind === "binary" && isLogical(each.operator));
  const tail = parts.length === 1 && !(isLogical(operator) && isInChain) ? group(parts) : parts;
  if (position === "condition") return [head, tail];
  if (position === "parenthesized") return group([indent([softline, head, tail]), softline]);
  return group([head, position === "indented" || endsInLiteral(expr) ? tail : indent(tail)]);
}

function ternaryDoc(
  { test, then, otherwise }: Expr & { kind: "conditional" },
  position: Surrounding,
  isNested = false,
): Doc {
  const part = (expr: Expr): Doc => {
    const doc =
      expr.kind === "conditional" ? ternaryDoc(expr, "indented", true) : exprDoc(expr, position);
    return needsParenthesesInTernary(expr) ? ["(", doc, ")"] : doc;
  };
  const chosen =
    then.kind === "conditional"
      ? [ifBreak("", "("), align(2, part(then)), ifBreak("", ")")]
      : align(2, part(then));
  const branches = [line, "? ", chosen, line, ": ", align(2, part(otherwise))];
  return [isNested ? align(2, part(test)) : part(test), isNested ? branches : indent(branches)];
}
