// Collects the symbols that a piece of code refers to.

import { operandsOf, type Expr } from "./expression.js";
import { contentOf, type Block, type FunctionNode } from "./statement.js";
import type { CodeSymbol } from "./symbol.js";
import { typesIn, type TypeNode } from "./type.js";

export function addExprSymbols(expr: Expr, found: Set<CodeSymbol>): void {
  if (expr.kind === "name" && expr.symbol) found.add(expr.symbol);
  if (expr.kind === "cast") addTypeSymbols(expr.type, found);
  for (const operand of operandsOf(expr)) addExprSymbols(operand, found);
}

export function addTypeSymbols(type: TypeNode, found: Set<CodeSymbol>): void {
  for (const symbol of type.symbols ?? []) found.add(symbol);
  for (const inner of typesIn(type)) addTypeSymbols(inner, found);
}

export function addBlockSymbols(block: Block, found: Set<CodeSymbol>): void {
  for (const statement of block) {
    const { expressions, blocks } = contentOf(statement);
    if (statement.kind === "assign" && statement.type) addTypeSymbols(statement.type, found);
    for (const expr of expressions) addExprSymbols(expr, found);
    for (const inner of blocks) addBlockSymbols(inner, found);
  }
}

export function addFunctionSymbols(
  { params, result, body }: FunctionNode,
  found: Set<CodeSymbol>,
): void {
  for (const [, type] of params) addTypeSymbols(type, found);
  addTypeSymbols(result, found);
  addBlockSymbols(body, found);
}
