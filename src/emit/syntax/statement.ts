import { builders, fitsLine, indented, isTooLong, layOut, type Doc } from "./doc.js";
import {
  isLogical,
  mentions,
  needsParentheses,
  negate,
  type Entry,
  type Expr,
} from "./expression.js";
import {
  assignmentDoc,
  entryDoc,
  exprDoc,
  forcesBreak,
  huggedObject,
  isChain,
  isPlainCall,
  linkDoc,
} from "./layout.js";
import { typeDoc, type TypeNode } from "./type.js";

const { group, ifBreak, indent, join, line, softline } = builders;

export type Statement =
  | { readonly kind: "run"; readonly value: Expr }
  | { readonly kind: "return"; readonly value: Expr; readonly expand?: boolean }
  | {
      readonly kind: "assign";
      readonly left: string;
      readonly type?: TypeNode | undefined;
      readonly value: Expr;
      readonly expand?: boolean;
    }
  | { readonly kind: "if"; readonly test: Expr; readonly then: Block; readonly otherwise: Block }
  | { readonly kind: "for"; readonly binding: string; readonly over: Expr; readonly body: Block }
  | { readonly kind: "callback"; readonly callee: Expr; readonly body: Block }
  | { readonly kind: "switch"; readonly subject: Expr; readonly cases: readonly Case[] };

export type Block = readonly Statement[];

/** Without labels, the default. */
export interface Case {
  readonly labels: readonly Expr[];
  readonly body: Block;
}

export const run = (value: Expr): Statement => ({ kind: "run", value });
export const returns = (value: Expr, expand = false): Statement => ({
  kind: "return",
  value,
  expand,
});
export const assign = (target: Expr, value: Expr): Statement => ({
  kind: "assign",
  left: target.flat,
  value,
});

export function constant(name: string, value: Expr, type?: TypeNode, expand = false): Statement {
  return { kind: "assign", left: `const ${name}`, type, value, expand };
}

export function when(test: Expr, then: Block, otherwise: Block = []): Block {
  if (test.kind === "keyword") return test.flat === "true" ? then : otherwise;
  if (then.length > 0) return [{ kind: "if", test, then, otherwise }];
  return otherwise.length > 0 ? when(negate(test), otherwise) : [];
}

/** The expressions and blocks directly inside a statement. */
export function contentOf(statement: Statement): {
  expressions: readonly Expr[];
  blocks: readonly Block[];
} {
  switch (statement.kind) {
    case "if":
      return { expressions: [statement.test], blocks: [statement.then, statement.otherwise] };
    case "for":
      return { expressions: [statement.over], blocks: [statement.body] };
    case "callback":
      return { expressions: [statement.callee], blocks: [statement.body] };
    case "switch":
      return { expressions: [statement.subject], blocks: statement.cases.map(({ body }) => body) };
    case "run":
    case "return":
    case "assign":
      return { expressions: [statement.value], blocks: [] };
  }
}

/** Whether a variable is read, since compilers object to one that is not. */
export function uses(block: Block, name: string): boolean {
  return block.some((statement) => {
    const { expressions, blocks } = contentOf(statement);
    return (
      expressions.some((expr) => mentions(expr, name)) || blocks.some((inner) => uses(inner, name))
    );
  });
}

export function printBlock(block: Block, depth: number): string[] {
  // `flatMap` takes several times as long.
  const lines: string[] = [];
  for (const statement of block)
    for (const text of printStatement(statement, depth)) lines.push(text);
  return lines;
}

function printStatement(statement: Statement, depth: number): string[] {
  switch (statement.kind) {
    case "if":
      return printIf(statement, depth);
    case "for":
      return [
        indented(`for (const ${statement.binding} of ${statement.over.flat}) {`, depth),
        ...printBlock(statement.body, depth + 1),
        indented("}", depth),
      ];
    case "callback":
      return [
        indented(`${statement.callee.flat}(() => {`, depth),
        ...printBlock(statement.body, depth + 1),
        indented("});", depth),
      ];
    case "switch":
      return [
        printHead("switch", statement.subject, depth),
        ...statement.cases.flatMap(({ labels, body }) => [
          ...(labels.length > 0 ? labels.map((label) => `case ${label.flat}:`) : ["default:"]).map(
            (text) => indented(text, depth + 1),
          ),
          ...printBlock(body, depth + 2),
        ]),
        indented("}", depth),
      ];
    case "run":
    case "return":
    case "assign":
      return printSimple(statement, depth);
  }
}

type Simple = Statement & { kind: "run" | "return" | "assign" };

function openingOf(statement: Simple): string {
  if (statement.kind !== "assign") return statement.kind === "return" ? "return " : "";
  return `${statement.left}${statement.type ? `: ${statement.type.flat}` : ""} = `;
}

function printSimple(statement: Simple, depth: number): string[] {
  const { value } = statement;
  const opening = openingOf(statement);
  const text = `${opening}${value.flat};`;
  const hasEntries = value.kind === "object" && value.entries.length > 0;
  const isExpanded = statement.kind !== "run" && statement.expand && hasEntries;
  if (!isExpanded && isOneLine(text, value, depth)) return [indented(text, depth)];

  // The commonest long statements are laid out here, in a fraction of the engine's time.
  const hugged = huggedObject(value);
  if (hugged && fitsLine(`${opening}${hugged.before}{`, depth)) {
    return [
      indented(`${opening}${hugged.before}{`, depth),
      ...hugged.entries.map((entry) => printEntry(entry, depth + 1)),
      indented(`}${hugged.after};`, depth),
    ];
  }
  if (statement.kind === "return" && isChain(value) && isTooLong(value.flat, depth + 1))
    return [indented("return (", depth), ...printChain(value, depth + 1), indented(");", depth)];
  const isTyped = statement.kind === "assign" && statement.type !== undefined;
  const lines = isTyped ? undefined : printPlainCall(opening, value, ";", depth);
  return [lines ?? layOut([simpleDoc(statement), ";"], depth)];
}

function printChain({ operands, operator }: Expr & { kind: "binary" }, depth: number): string[] {
  return operands.map((each, index) => {
    const end = index < operands.length - 1 ? ` ${operator}` : "";
    const text = (needsParentheses(each, operator) ? `(${each.flat})` : each.flat) + end;
    return isOneLine(text, each, depth)
      ? indented(text, depth)
      : layOut([linkDoc(each, operator), end], depth);
  });
}

/** For a call that does not fit on one line, if each of its arguments does. */
function printPlainCall(
  before: string,
  value: Expr,
  after: string,
  depth: number,
): string | undefined {
  if (!isPlainCall(value) || !isTooLong(before + value.flat + after, depth)) return undefined;
  const head = `${before}${value.callee.flat}(`;
  const args = value.args.map((arg) => `${arg.flat},`);
  if (!fitsLine(head, depth) || !args.every((arg) => fitsLine(arg, depth + 1))) return undefined;
  const lines = args.map((arg) => indented(arg, depth + 1));
  return [indented(head, depth), ...lines, indented(`)${after}`, depth)].join("\n");
}

function printEntry(entry: Entry, depth: number): string {
  const opening = entry.key === undefined ? "" : `${entry.key}: `;
  const text = `${opening}${entry.value.flat},`;
  if (isOneLine(text, entry.value, depth)) return indented(text, depth);
  return printPlainCall(opening, entry.value, ",", depth) ?? layOut([entryDoc(entry), ","], depth);
}

/** Most statements fit, and need not go through the layout engine. */
function isOneLine(text: string, value: Expr, depth: number): boolean {
  return fitsLine(text, depth) && !forcesBreak(value);
}

function simpleDoc(statement: Simple): Doc {
  const { value } = statement;
  if (statement.kind === "assign") {
    return assignmentDoc(
      [statement.left, statement.type ? [": ", typeDoc(statement.type)] : ""],
      " =",
      value,
    );
  }
  if (statement.kind === "run") return exprDoc(value);
  if (value.kind !== "binary") return ["return ", exprDoc(value)];
  return [
    "return ",
    group([ifBreak("("), indent([softline, exprDoc(value, "indented")]), softline, ifBreak(")")]),
  ];
}

function printIf({ test, then, otherwise }: Statement & { kind: "if" }, depth: number): string[] {
  const [only] = then;
  if (otherwise.length === 0 && then.length === 1 && only && "value" in only) {
    const text = `if (${test.flat}) ${openingOf(only)}${only.value.flat};`;
    if (isOneLine(text, only.value, depth) && !forcesBreak(test)) return [indented(text, depth)];
  }
  const alternative =
    otherwise.length > 0 ? [indented("} else {", depth), ...printBlock(otherwise, depth + 1)] : [];
  return [
    printHead("if", test, depth),
    ...printBlock(then, depth + 1),
    ...alternative,
    indented("}", depth),
  ];
}

function printHead(keyword: string, test: Expr, depth: number): string {
  const text = `${keyword} (${test.flat}) {`;
  if (isOneLine(text, test, depth)) return indented(text, depth);
  const hugs =
    test.kind === "prefix" && test.operand.kind === "binary" && isLogical(test.operand.operator);
  const doc = exprDoc(test, hugs ? "plain" : "condition");
  return layOut(
    [`${keyword} (`, hugs ? doc : group([indent([softline, doc]), softline]), ") {"],
    depth,
  );
}

export interface FunctionNode {
  readonly params: readonly (readonly [name: string, type: TypeNode])[];
  readonly result: TypeNode;
  readonly body: Block;
}

/** Prints the body at once, and the signature when its opening, such as `export function f`, is known. */
export function functionPrinter({
  params,
  result,
  body,
}: FunctionNode): (opening: string) => string {
  const named = params.map(
    ([name, type]) => [uses(body, name.replace("?", "")) ? name : `_${name}`, type] as const,
  );
  const rest = body.length === 0 ? "}" : `\n${printBlock(body, 1).join("\n")}\n}`;
  return (opening) => printSignature(opening, named, result) + rest;
}

function printSignature(opening: string, named: FunctionNode["params"], result: TypeNode): string {
  const params = named.map(([name, type]) => `${name}: ${type.flat}`);
  const [head, tail] = [`${opening}(`, `): ${result.flat} {`];
  const flat = head + params.join(", ") + tail;
  if (fitsLine(flat, 0)) return flat;
  const lines = [head, ...params.map((param) => indented(`${param},`, 1)), tail];
  if (params.length > 0 && lines.every((text) => fitsLine(text, 0))) return lines.join("\n");
  const list = join(
    [",", line],
    named.map(([name, type]) => [name, ": ", typeDoc(type)]),
  );
  const signature = group([
    ["(", indent([softline, list, ifBreak(",")]), softline, ")"],
    ": ",
    typeDoc(result),
  ]);
  return layOut([opening, signature, " {"], 0);
}
