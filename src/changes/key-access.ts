import { ts } from "ts-morph";

/** The variable in which generated code holds the wire object. */
const WIRE_OBJECT = "json";

function isVariable(node: ts.Node | undefined, name: string): boolean {
  return node !== undefined && ts.isIdentifier(node) && node.text === name;
}

/** The key of `holder.key` or `holder["key"]`. */
export function memberOf(node: ts.Node, holder: string): string | undefined {
  if (ts.isPropertyAccessExpression(node))
    return isVariable(node.expression, holder) ? node.name.text : undefined;
  return ts.isElementAccessExpression(node) &&
    isVariable(node.expression, holder) &&
    ts.isStringLiteralLike(node.argumentExpression)
    ? node.argumentExpression.text
    : undefined;
}

/** The first answer for a node or one inside it. Callbacks are about other values, so not those. */
export function firstIn<T>(node: ts.Node, find: (node: ts.Node) => T | undefined): T | undefined {
  if (ts.isFunctionLike(node) && node.parameters.length > 0) return undefined;
  return find(node) ?? ts.forEachChild(node, (child) => boxed(firstIn(child, find)))?.value;
}

/** `forEachChild` would pass over the empty key. */
function boxed<T>(value: T | undefined): { value: T } | undefined {
  return value === undefined ? undefined : { value };
}

/** The wire key that an expression reads, and then its aliases. */
export function keysRead(expression: ts.Node): string[] | undefined {
  return firstIn(expression, (node) => {
    const key = memberOf(node, WIRE_OBJECT);
    if (key !== undefined) return [key];
    if (ts.isCallExpression(node)) return keysPassed(node);
    const isValue = ts.isIdentifier(node) && node.text !== WIRE_OBJECT && !isMemberName(node);
    const initializer = isValue ? initializerOf(node) : undefined;
    return initializer && keysRead(initializer);
  });
}

/** The keys of a call such as `own(json, "key")` or `findKey(json, "key", "alias")`. */
export function keysPassed({
  arguments: [holder, ...others],
}: ts.CallExpression): string[] | undefined {
  if (!isVariable(holder, WIRE_OBJECT)) return undefined;
  const keys = others.filter(ts.isStringLiteralLike).map((literal) => literal.text);
  return keys.length > 0 ? keys : undefined;
}

function isMemberName(node: ts.Identifier): boolean {
  const { parent } = node;
  return (
    (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) &&
    parent.name === node
  );
}

/** What a local constant was given, further up in its function. */
function initializerOf(name: ts.Identifier): ts.Expression | undefined {
  for (let scope = name.parent; !ts.isSourceFile(scope); scope = scope.parent) {
    if (!ts.isBlock(scope) && !ts.isCaseClause(scope)) continue;
    for (const statement of scope.statements) {
      if (statement.end > name.pos) break;
      if (!ts.isVariableStatement(statement)) continue;
      const [declaration] = statement.declarationList.declarations;
      if (isVariable(declaration?.name, name.text)) return declaration?.initializer;
    }
  }
  return undefined;
}
