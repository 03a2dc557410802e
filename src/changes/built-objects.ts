import { ts } from "ts-morph";
import { keysPassed, memberOf } from "./key-access.js";
import { keyText, literalText } from "./type.js";

/** An object that a decoder or an encoder builds: one literal, and what is assigned to it later. */
export interface BuiltObject {
  readonly entries: readonly (readonly [key: string, value: ts.Node])[];
  readonly spreads: readonly ts.Expression[];
  /** The type of its variable, if it has one. */
  readonly annotation: ts.TypeNode | undefined;
  /** The labels of the `case` that it is in. */
  readonly labels: readonly string[];
}

export function builtObjects(body: ts.Node): BuiltObject[] {
  const found: BuiltObject[] = [];
  const visit = (node: ts.Node): void => {
    const isResult = ts.isReturnStatement(node) || ts.isVariableDeclaration(node);
    if (!isResult) return ts.isExpression(node) ? undefined : ts.forEachChild(node, visit);
    const value = ts.isReturnStatement(node) ? node.expression : node.initializer;
    if (!value || !ts.isObjectLiteralExpression(value)) return;
    const variable = ts.isVariableDeclaration(node) ? node : undefined;
    found.push({
      entries: [...value.properties.flatMap(entryOf), ...(variable ? assignedTo(variable) : [])],
      spreads: value.properties.filter(ts.isSpreadAssignment).map((each) => each.expression),
      annotation: variable?.type,
      labels: labelsAround(node),
    });
  };
  ts.forEachChild(body, visit);
  return found;
}

function entryOf(property: ts.ObjectLiteralElementLike): [string, ts.Node][] {
  if (ts.isShorthandPropertyAssignment(property)) return [[property.name.text, property.name]];
  if (!ts.isPropertyAssignment(property)) return [];
  const key = keyText(property.name);
  return key === undefined ? [] : [[key, property.initializer]];
}

function assignedTo(variable: ts.VariableDeclaration): [string, ts.Node][] {
  const name = variable.name.getText();
  const entries: [string, ts.Node][] = [];
  const visit = (node: ts.Node): void => {
    if (!ts.isExpressionStatement(node))
      return ts.isExpression(node) ? undefined : ts.forEachChild(node, visit);
    const { expression } = node;
    if (ts.isBinaryExpression(expression)) {
      const key = memberOf(expression.left, name);
      if (key !== undefined) entries.push([key, expression.right]);
    } else if (ts.isCallExpression(expression) && /^put/.test(expression.expression.getText())) {
      const [key] = keysPassed(expression) ?? [];
      if (key !== undefined) entries.push([key, expression]);
    }
  };
  const scope = variable.parent.parent.parent;
  ts.forEachChild(scope, visit);
  return entries;
}

/** Those of the nearest `case`, and of the empty ones that fall into it. */
function labelsAround(node: ts.Node): string[] {
  const clause = ts.findAncestor(node, ts.isCaseClause);
  if (!clause) return [];
  const before = clause.parent.clauses.slice(0, clause.parent.clauses.indexOf(clause));
  const start = before.findLastIndex((each) => each.statements.length > 0) + 1;
  return [...before.slice(start), clause]
    .filter(ts.isCaseClause)
    .flatMap((each) => literalText(each.expression) ?? []);
}
