// Prints code as JavaScript for running it: without types, and without any care for layout.

import type { Expr } from "./expression.js";
import type { Block, FunctionNode, Statement } from "./statement.js";

export function functionScript(name: string, { params, body }: FunctionNode): string {
  const names = params.map(([each]) => each.replace("?", ""));
  return `function ${name}(${names.join(", ")}) {\n${blockScript(body)}\n}`;
}

function blockScript(block: Block): string {
  return block.map(statementScript).join("\n");
}

function statementScript(statement: Statement): string {
  switch (statement.kind) {
    case "run":
      return `${exprScript(statement.value)};`;
    case "return":
      return `return ${exprScript(statement.value)};`;
    case "assign":
      return `${statement.left} = ${exprScript(statement.value)};`;
    case "if":
      return `if (${exprScript(statement.test)}) {${blockScript(statement.then)}} else {${blockScript(statement.otherwise)}}`;
    case "for":
      return `for (const ${statement.binding} of ${exprScript(statement.over)}) {${blockScript(statement.body)}}`;
    case "callback":
      return `${statement.callee.flat}(() => {${blockScript(statement.body)}});`;
    case "switch": {
      const cases = statement.cases.map(
        ({ labels, body }) =>
          `${labels.map((label) => `case ${label.flat}:`).join("") || "default:"} {${blockScript(body)}}`,
      );
      return `switch (${exprScript(statement.subject)}) {${cases.join("\n")}}`;
    }
  }
}

export function exprScript(expr: Expr): string {
  const list = (items: readonly Expr[]): string => items.map(exprScript).join(", ");
  switch (expr.kind) {
    case "name":
    case "string":
    case "number":
    case "keyword":
    case "regex":
      return expr.flat;
    case "member":
      return exprScript(expr.object) + expr.access;
    case "call":
      return `${exprScript(expr.callee)}(${list(expr.args)})`;
    case "arrow":
      return `(${expr.params} => ${exprScript(expr.body)})`;
    case "object": {
      const entries = expr.entries.map(
        ({ key, value }) => (key === undefined ? "" : `${key}: `) + exprScript(value),
      );
      return `({ ${entries.join(", ")} })`;
    }
    case "array":
      return `[${list(expr.items)}]`;
    case "binary":
      return `(${expr.operands.map(exprScript).join(` ${expr.operator} `)})`;
    case "prefix":
      return expr.operator + exprScript(expr.operand);
    case "conditional":
      return `(${exprScript(expr.test)} ? ${exprScript(expr.then)} : ${exprScript(expr.otherwise)})`;
    case "cast":
      return exprScript(expr.operand);
  }
}
