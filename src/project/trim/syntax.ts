// Walks the user's code, and tells the ledger of each read, flow and escape in it.

import { ts } from "ts-morph";
import { followCall, followJsx } from "./calls.js";
import { Flows } from "./flows.js";
import type { Ledger } from "./ledger.js";
import {
  isAmbient,
  isLibraryType,
  isReference,
  literalKeys,
  membersOf,
  symbolAt,
  typeArgumentsOf,
} from "./types.js";

const Kind = ts.SyntaxKind;
const ASSIGNING = [
  Kind.EqualsToken,
  Kind.QuestionQuestionEqualsToken,
  Kind.BarBarEqualsToken,
  Kind.AmpersandAmpersandEqualsToken,
];
const CHOOSING = [Kind.QuestionQuestionToken, Kind.BarBarToken];

export class SyntaxWalker {
  private readonly ledger: Ledger;
  private readonly checker: ts.TypeChecker;
  private readonly flows: Flows;

  constructor(ledger: Ledger) {
    this.ledger = ledger;
    this.checker = ledger.checker;
    this.flows = new Flows(ledger);
  }

  walk(file: ts.SourceFile): void {
    // A long chain of operators would overflow the stack of a recursive walk.
    const pending: ts.Node[] = [file];
    for (let node = pending.pop(); node; node = pending.pop()) {
      this.visitRead(node);
      this.visitFlow(node);
      this.visitEscape(node);
      this.visitType(node);
      const children: ts.Node[] = [];
      ts.forEachChild(node, (child) => void children.push(child));
      for (const child of children.reverse()) pending.push(child);
    }
  }

  private visitRead(node: ts.Node): void {
    if (ts.isPropertyAccessExpression(node)) {
      const type = this.typeOf(node.expression);
      this.ledger.read(type, node.name.text);
      this.bindTypeArguments(type, node);
      if (node.name.text === "hasOwnProperty")
        this.ledger.escapeKeys(type, node, "asked for its keys");
    } else if (ts.isElementAccessExpression(node)) {
      this.readKeys(this.typeOf(node.expression), this.typeOf(node.argumentExpression), node);
    } else if (ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.InKeyword) {
      this.readKeys(this.typeOf(node.right), this.typeOf(node.left), node);
    } else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      const type = this.typeOf(node.parent);
      if (node.dotDotDotToken) this.ledger.escapeKeys(type, node, "copied by a rest pattern");
      else this.readNamed(type, node.propertyName ?? node.name);
    }
  }

  private visitFlow(node: ts.Node): void {
    const { checker, ledger, flows } = this;
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      followCall(ledger, flows, node);
      this.bindTypeArguments(this.typeOf(node), node);
      this.bindThis(node);
    } else if (hasInitializer(node)) {
      if (node.initializer) this.flow(node.initializer, this.typeOf(node.name));
    } else if (ts.isBinaryExpression(node)) {
      const { left, right, operatorToken } = node;
      if (ASSIGNING.includes(operatorToken.kind)) this.assign(left, this.typeOf(right), right);
      // The type of a choice may be just the wider of its sides.
      if (CHOOSING.includes(operatorToken.kind))
        for (const side of [left, right]) this.flow(side, this.typeOf(node));
    } else if (ts.isConditionalExpression(node)) {
      for (const side of [node.whenTrue, node.whenFalse]) this.flow(side, this.typeOf(node));
    } else if (ts.isArrayLiteralExpression(node)) {
      const element = this.typeOf(node).getNumberIndexType();
      if (element) for (const each of node.elements) this.flow(each, element);
    } else if (ts.isReturnStatement(node) || ts.isYieldExpression(node)) {
      if (node.expression) this.giveBack(node.expression, node);
    } else if (ts.isArrowFunction(node)) {
      if (!ts.isBlock(node.body)) this.giveBack(node.body, node.body);
    } else if (ts.isForOfStatement(node) && !ts.isVariableDeclarationList(node.initializer)) {
      const element = this.typeOf(node.expression).getNumberIndexType();
      if (element) this.assign(node.initializer, element, node.expression);
      else this.escape(node.expression, "iterated into an outer variable");
    } else if (ts.isSatisfiesExpression(node)) {
      this.flow(node.expression, checker.getTypeFromTypeNode(node.type));
    } else if (ts.isHeritageClause(node)) {
      for (const base of node.types) {
        const type = this.typeOf(base);
        flows.add(this.typeOf(node.parent), type, base);
        this.bindTypeArguments(type, base);
      }
    } else if (ts.isJsxExpression(node) && node.expression) {
      const { parent, expression } = node;
      if (ts.isJsxAttribute(parent))
        followJsx(ledger, flows, parent.parent.parent, parent.name.getText(), expression);
      else if (ts.isJsxElement(parent))
        followJsx(ledger, flows, parent.openingElement, "children", expression);
    }
  }

  private visitEscape(node: ts.Node): void {
    const { ledger } = this;
    if (ts.isSpreadAssignment(node)) {
      ledger.escapeKeys(this.typeOf(node.expression), node, "spread");
    } else if (ts.isJsxSpreadAttribute(node)) {
      this.escape(node.expression, "spread");
    } else if (ts.isForInStatement(node)) {
      ledger.escapeKeys(this.typeOf(node.expression), node.expression, "walked by for...in");
    } else if (ts.isThrowStatement(node)) {
      this.escape(node.expression, "thrown");
    } else if (ts.isTaggedTemplateExpression(node) && ts.isTemplateExpression(node.template)) {
      for (const span of node.template.templateSpans)
        this.escape(span.expression, "passed to a template's tag");
    } else if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) {
      this.cast(node.expression, this.typeOf(node));
    } else if (ts.isIdentifier(node) && node.text === "arguments") {
      const owner = ts.findAncestor(
        node,
        (each) => ts.isFunctionLike(each) && !ts.isArrowFunction(each),
      );
      for (const parameter of owner && ts.isFunctionLike(owner) ? owner.parameters : [])
        ledger.escape(this.typeOf(parameter), node, "read through arguments");
    }
  }

  private visitType(node: ts.Node): void {
    const { checker, ledger } = this;
    if (ts.isIdentifier(node) && /^[^a-z]/.test(node.text)) {
      const symbol = symbolAt(checker, node);
      if (symbol) ledger.name(symbol);
    } else if (ts.isIndexedAccessTypeNode(node)) {
      const keys = literalKeys(this.typeOf(node.indexType)) ?? [];
      for (const key of keys) ledger.read(this.typeOf(node.objectType), key);
    } else if (ts.isQualifiedName(node) && ts.findAncestor(node, ts.isTypeQueryNode)) {
      ledger.read(this.typeOf(node.left), node.right.text);
    } else if (ts.isTypeOperatorNode(node) && node.operator === Kind.KeyOfKeyword) {
      for (const type of membersOf(this.typeOf(node.type)))
        if (ledger.isGenerated(type)) ledger.escape(type, node, "listed by keyof");
    } else if (ts.isConditionalTypeNode(node)) {
      this.readMentioned([node.checkType, node.extendsType]);
    } else if (ts.isTypePredicateNode(node) && node.type) {
      // The guard's caller goes on with the same value under this type.
      const guarded = ts.isFunctionLike(node.parent)
        ? node.parent.parameters.find(({ name }) => name.getText() === node.parameterName.getText())
        : undefined;
      if (guarded) this.narrow(this.typeOf(guarded), this.typeOf(node.type), node);
    } else if (ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node)) {
      const name = ts.isTypeReferenceNode(node) ? node.typeName : node.expression;
      if (name.getText() !== "Omit") this.readMentioned(node.typeArguments ?? []);
    }
  }

  /** As in `Pick<Order, "id">` and `Extract<Event, { card: object }>`. */
  private readMentioned(nodes: readonly ts.TypeNode[]): void {
    if (nodes.length < 2) return;
    const types = nodes.map((node) => this.typeOf(node));
    const keys = types.flatMap((type) =>
      membersOf(type).flatMap(
        (each) =>
          literalKeys(each) ??
          (this.ledger.isGenerated(each) ||
          !each.getSymbol()?.declarations?.some(ts.isTypeLiteralNode)
            ? []
            : each.getProperties().map(({ name }) => name)),
      ),
    );
    for (const type of types) for (const key of keys) this.ledger.read(type, key);
  }

  private readNamed(type: ts.Type, name: ts.PropertyName | ts.BindingName): ts.Type[] {
    if (ts.isComputedPropertyName(name))
      return this.readKeys(type, this.typeOf(name.expression), name);
    return "text" in name ? this.ledger.read(type, name.text) : [];
  }

  private readKeys(type: ts.Type, keyType: ts.Type, at: ts.Node): ts.Type[] {
    const { ledger } = this;
    const keys = literalKeys(keyType);
    for (const key of keys ?? []) if (!type.getProperty(key)) ledger.probe(type, key, at);
    if (keys) return keys.flatMap((key) => ledger.read(type, key));
    const values = ledger
      .objectsOf(type)
      .map((each) => each.getStringIndexType() ?? each.getNumberIndexType());
    const isCollection = values.length > 0 && values.every((each) => each !== undefined);
    ledger.escape(type, at, "read with a computed key", isCollection);
    return values.flatMap((each) => each ?? []);
  }

  /** The target may be a pattern, as in `({ id } = order)`. */
  private assign(target: ts.Expression, type: ts.Type, at: ts.Node): void {
    if (ts.isArrayLiteralExpression(target))
      return this.ledger.escape(type, at, "assigned to a pattern");
    if (ts.isPropertyAccessExpression(target) || ts.isIdentifier(target)) {
      const declaration = this.checker.getSymbolAtLocation(target)?.valueDeclaration;
      if (declaration && isAmbient(declaration))
        this.ledger.escape(type, at, "handed to a library");
    }
    if (ts.isBinaryExpression(target)) return this.assign(target.left, type, at);
    if (!ts.isObjectLiteralExpression(target)) return this.flows.add(type, this.typeOf(target), at);
    for (const property of target.properties) {
      if (ts.isSpreadAssignment(property)) {
        this.ledger.escape(type, property, "copied by a rest pattern");
        continue;
      }
      for (const inner of this.readNamed(type, property.name)) {
        if (ts.isPropertyAssignment(property)) this.assign(property.initializer, inner, at);
        const variable = this.checker.getShorthandAssignmentValueSymbol(property);
        if (variable) this.flows.add(inner, this.checker.getTypeOfSymbol(variable), at);
      }
    }
  }

  private giveBack(value: ts.Expression, statement: ts.Node): void {
    const { checker } = this;
    const owner = ts.findAncestor(statement.parent, ts.isFunctionLike);
    const result = owner && checker.getSignatureFromDeclaration(owner)?.getReturnType();
    if (!owner || !result) return;
    const type = this.typeOf(value);
    const awaited = (each: ts.Type): ts.Type => checker.getAwaitedType(each) ?? each;
    if ("asteriskToken" in owner && owner.asteriskToken) {
      const isYield = ts.isYieldExpression(statement);
      const target =
        isYield && statement.asteriskToken
          ? result
          : typeArgumentsOf(checker, result)[isYield ? 0 : 1];
      this.flows.add(awaited(type), target ?? checker.getAnyType(), value);
    } else if (ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async) {
      this.flows.add(awaited(type), awaited(result), value);
    } else {
      this.flows.add(type, result, value);
    }
  }

  private cast(value: ts.Expression, target: ts.Type): void {
    const { ledger } = this;
    const source = this.typeOf(value);
    const [from, to] = [ledger.objectsOf(source), ledger.objectsOf(target)];
    // Choosing among the members of a union hides nothing.
    if (to.length > 0 && to.every((each) => from.includes(each))) return;
    const isEmptyList = ts.isArrayLiteralExpression(value) && value.elements.length === 0;
    if (isEmptyList) return;
    ledger.escape(source, value, "cast to another type");
    ledger.escape(target, value, "made by a cast");
    this.flows.add(source, target, value);
  }

  private narrow(source: ts.Type, target: ts.Type, at: ts.Node): void {
    const from = this.ledger.objectsOf(source);
    for (const each of this.ledger.objectsOf(target))
      if (!from.includes(each)) this.flows.add(source, each, at);
  }

  /** The methods of `Box<Order>` see an order as `T`. */
  private bindTypeArguments(type: ts.Type, at: ts.Node): void {
    for (const each of membersOf(type)) {
      if (!isReference(each) || isLibraryType(this.checker, each)) continue;
      for (const [index, argument] of typeArgumentsOf(this.checker, each).entries()) {
        const parameter = each.target.typeParameters?.[index];
        if (parameter) this.flows.add(argument, parameter, at);
      }
    }
  }

  /** A method that declares `this` takes its receiver as an argument. */
  private bindThis(call: ts.CallExpression | ts.NewExpression): void {
    if (!ts.isPropertyAccessExpression(call.expression)) return;
    const parameter = this.checker.getResolvedSignature(call)?.thisParameter;
    if (parameter) this.flow(call.expression.expression, this.checker.getTypeOfSymbol(parameter));
  }

  private flow(value: ts.Expression, target: ts.Type): void {
    this.flows.add(this.typeOf(value), target, value);
  }

  private escape(value: ts.Expression, reason: string): void {
    this.ledger.escape(this.typeOf(value), value, reason);
  }

  private typeOf(node: ts.Node): ts.Type {
    return this.checker.getTypeAtLocation(node);
  }
}

function hasInitializer(
  node: ts.Node,
): node is
  ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration | ts.BindingElement {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isBindingElement(node)
  );
}
